"""Runs long streams of samples through the core under Verilator."""

import subprocess
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from contract import BUILD, OFFSETS, RTL, Frame, Settings, bits, parse_frame
from numpy.typing import NDArray


@cache
def build(fft_log2: int) -> Path:
    """Returns the program of stream_core.cpp for one N, with band sums. Verilator skips what is up to date."""
    folder = BUILD / "stream-core" / str(1 << fft_log2)
    folder.mkdir(parents=True, exist_ok=True)
    command = ["verilator", "--cc", "--exe", "--build", "-O3", "-Wall", "--top-module", "skua_core"]
    command += [f"-GFFT_LOG2={fft_log2}", f"-I{RTL}", "--Mdir", str(folder), "-MAKEFLAGS", "OPT_FAST=-O1"]
    command += ["-GBAND_SUMS=1"]
    sources = [*sorted(RTL.glob("*.v")), Path(__file__).with_name("stream_core.cpp")]
    subprocess.run([*command, *map(str, sources)], check=True, stdout=subprocess.DEVNULL)
    return folder / "Vskua_core"


def digitise(signal: NDArray[Any]) -> NDArray[np.complex128]:
    """What an ideal 14-bit ADC makes of a signal in LSB."""
    parts = np.asarray(signal, np.complex128).view(np.float64)
    return np.clip(np.rint(parts), -8192, 8191).view(np.complex128)


def run(settings: Settings, samples: NDArray[np.complex128]) -> list[Frame]:
    """Returns the frames that the core makes of these whole-numbered samples, followed by the 3 N that flush it."""
    writes = {"SLOT_BYTES": 1 << 17, "SLOT_COUNT": 32768, **settings.registers(), "COMMIT": 1}
    writes["CONTROL"] = bits("CONTROL", RUN=1)
    stream = np.concatenate([samples.view(np.float64).astype(np.int16), np.zeros(6 << settings.fft_log2, np.int16)])
    command = [str(build(settings.fft_log2)), *(f"{OFFSETS[name]}={value}" for name, value in writes.items())]
    output = memoryview(subprocess.run(command, input=stream.tobytes(), stdout=subprocess.PIPE, check=True).stdout)

    frames = []
    while output:
        frames.append(parse_frame(output))
        output = output[frames[-1].size_bytes :]
    return frames
