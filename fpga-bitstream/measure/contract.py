"""The contract as the benches see it: register values to write, and frames to take apart."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

FOLDER = Path(__file__).resolve().parent.parent
RTL = FOLDER / "rtl"
BUILD = FOLDER.parent / "build"
SPEC = tomllib.loads((FOLDER / "contract.toml").read_text(encoding="utf-8"))
CONSTANTS: dict[str, int] = {name: entry["value"] for name, entry in SPEC["constants"].items()}
OFFSETS: dict[str, int] = {name: entry["offset"] for name, entry in SPEC["registers"].items()}


def bits(word: str, **fields: int) -> int:
    """The value of a register or header word with these fields set."""
    layout = {**SPEC["header"], **SPEC["registers"]}[word]["fields"]
    return sum(int(value) << layout[name][0] for name, value in fields.items())


@dataclass(frozen=True)
class Settings:
    """What the staged registers hold."""

    fft_log2: int
    accumulation: int
    gap: int = 0
    is_complex: bool = True
    with_s3: bool = True
    window: str = "hann"
    test_source: bool = False
    tone_step: int = 0
    tone_amplitude: int = 0
    noise_rms: int = 0
    with_band_sums: bool = False

    def registers(self) -> dict[str, int]:
        window = CONSTANTS["WINDOW_" + self.window.upper()]
        sums = bits("MODE", S3=self.with_s3, BAND_SUMS=self.with_band_sums)
        return {
            "FFT_LOG2": self.fft_log2,
            "ACCUMULATION": self.accumulation,
            "GAP": self.gap,
            "MODE": sums | bits("MODE", COMPLEX=self.is_complex, TEST_SOURCE=self.test_source, WINDOW=window),
            "TONE_STEP": self.tone_step,
            "TONE_AMPLITUDE": self.tone_amplitude,
            "NOISE_RMS": self.noise_rms,
        }


@dataclass(frozen=True)
class Frame:
    """A frame's header words by name, its true sums as [order - 1, channel], and its plane of band sums, if any."""

    header: dict[str, int]
    sums: NDArray[np.float64]
    band_sums: NDArray[np.float64]
    size_bytes: int


def parse_frame(data: bytes | memoryview) -> Frame:
    """Takes apart the frame at the start of `data`. Raises ValueError unless every word is as the contract says."""
    words = np.frombuffer(data, "<u4")
    header = {name: int(words[entry["offset"] // 4]) for name, entry in SPEC["header"].items()}
    if header["MAGIC"] != CONSTANTS["FRAME_MAGIC"]:
        raise ValueError(f"no frame starts here: {header}")
    planes_at = CONSTANTS["HEADER_BYTES"] // 4
    bands_at = planes_at + header["SUMS"] * header["CHANNELS"]
    trailer_at = bands_at + header["BAND_SUMS"] * header["CHANNELS"]

    trailer = np.zeros(CONSTANTS["TRAILER_BYTES"] // 4, "<u4")
    trailer[SPEC["trailer"]["SEQUENCE"]["offset"] // 4] = header["SEQUENCE"]
    trailer[SPEC["trailer"]["CHECKSUM"]["offset"] // 4] = words[:trailer_at].sum(dtype=np.uint32)
    if not np.array_equal(words[trailer_at : trailer_at + len(trailer)], trailer):
        raise ValueError(f"the trailer does not match its frame: {header}")
    if np.count_nonzero(words[:planes_at]) != np.count_nonzero(list(header.values())):
        raise ValueError(f"an unlisted header word is not 0: {header}")

    stored = words[planes_at:bands_at].view("<f4").reshape(header["SUMS"], -1).astype(np.float64)
    orders = np.arange(1, header["SUMS"] + 1)[:, None]
    band_sums = words[bands_at:trailer_at].view("<f4").astype(np.float64) * 4.0 ** header["POWER_EXPONENT"]
    return Frame(
        header, stored * 2.0 ** (orders * header["POWER_EXPONENT"]), band_sums, 4 * (trailer_at + len(trailer))
    )
