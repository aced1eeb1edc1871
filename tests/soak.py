"""Pipes a busy sky through `skua run` in a 96 MB heap, with every output on, and fails unless its memory stays flat."""

import argparse
import os
import re
import socket
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

import numpy as np
from running import Instrument, eventually

FFT_SIZE = 4096
ACCUMULATION = 8  # the shortest cell, so that the time goes to the firmware and not to the simulated FFT
LOOP_FRAMES = 1024
CHECKPOINTS = 20
MB = 1 << 20
HEAP_GROWTH_MB = 2
RESIDENT_GROWTH_MB = 16
RESIDENT_MB = 200


def sky():
    """Noise with bursts of both classes, as cs8, to be played again and again."""
    generator = np.random.default_rng(1)
    shape = (LOOP_FRAMES * ACCUMULATION, FFT_SIZE)
    spectra = generator.standard_normal((*shape, 2), np.float32).view(np.complex64)[..., 0]
    for burst in range(200):
        start, channel = generator.integers(shape[0] - 800), generator.integers(FFT_SIZE)
        during = slice(start, start + generator.integers(40, 800))
        if burst % 2:
            spectra[during, channel] *= 5
        else:
            spectra[during, channel] += 8
    samples = 16 * np.fft.ifft(spectra, norm="ortho").astype(np.complex64).view(np.float32)
    return samples.round().astype(np.int8).tobytes()


def memory_mb(run):
    """The heap that is live after a full collection, and the resident size of the process."""
    subprocess.run(["jcmd", str(run.process.pid), "GC.run"], check=True, capture_output=True)
    status = Path(f"/proc/{run.process.pid}/status").read_text()
    return run.count("heap-used") / MB, int(re.search(r"VmRSS:\s+(\d+)", status)[1]) / 1024


def visit(run, checkpoint):
    """What an operator and a Prometheus would do now and then."""
    assert run.ask("config-set", "product.events_per_second", 100 + checkpoint) == ["ok"]
    with urllib.request.urlopen(run.logged(r"page on (http://\S+?)/?\n") + "/metrics") as metrics:
        metrics.read()


def soak(run, cells):
    loop = sky()
    loops = -(-cells // (CHECKPOINTS * LOOP_FRAMES * FFT_SIZE))
    began = time.monotonic()
    readings = []
    print("      cells  seconds  live heap MB  resident MB")
    for checkpoint in range(1, CHECKPOINTS + 1):
        for _ in range(loops):
            run.process.stdin.write(loop)
        frames = checkpoint * loops * LOOP_FRAMES
        eventually(lambda frames=frames: run.count("frames-received") >= frames - 1)
        visit(run, checkpoint)
        readings.append(memory_mb(run))
        print("{:11}{:9.0f}{:14.1f}{:13.1f}".format(frames * FFT_SIZE, time.monotonic() - began, *readings[-1]))
    losses = {name: run.count(name) for name in ["frames-lost", "archive-products-lost", "stream-products-dropped"]}
    cutouts = run.count("cutouts-made"), run.count("cutouts-skipped")
    run.process.stdin.close()
    run.wait()
    print(run.log.splitlines()[-1])

    # The first quarter is the compiler warming up.
    quarters = np.array(readings).reshape(4, -1, 2)
    heap_growth, resident_growth = np.median(quarters[3], axis=0) - np.median(quarters[1], axis=0)
    print(f"from the second quarter to the last: heap {heap_growth:+.1f} MB, resident {resident_growth:+.1f} MB")
    print("cut-outs: {} made, {} over the budget".format(*cutouts))
    assert all(cutouts), "the budget for cut-outs was never used up"
    assert not any(losses.values()), losses
    assert heap_growth < HEAP_GROWTH_MB
    assert resident_growth < RESIDENT_GROWTH_MB
    assert quarters[..., 1].max() < RESIDENT_MB


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=float, default=1e9)
    cells = int(parser.parse_args().cells)
    with tempfile.TemporaryDirectory() as folder, socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        settings = {
            "source.input": "-",
            "source.format": "cs8",
            "source.sample_rate": "20M",
            "source.real_time": "false",
            "fabric.fft_size": FFT_SIZE,
            "fabric.accumulation_length": ACCUMULATION,
            "stream.destination": f"127.0.0.1:{receiver.getsockname()[1]}",
            "storage.quota": "10 MB",
        }
        environment = os.environ | {"SKUA_JAVA_OPTS": "-Xmx96m -XX:+ExitOnOutOfMemoryError"}
        with Instrument(Path(folder), settings, stdin=subprocess.PIPE, env=environment) as run:
            soak(run, cells)


if __name__ == "__main__":
    main()
