"""A synthetic recording with known bursts, and readers for what analyze and export write."""

import csv
import json
import struct
from types import SimpleNamespace

import numpy as np

N, M, CELLS, SPARE = 128, 64, 200, 1000
RATE, CENTRE = 1.28e6, 433e6
GAUSSIAN = SimpleNamespace(channel=30, cells=slice(90, 110))
COHERENT = SimpleNamespace(channel=100, cells=slice(140, 160))

METERS = "recordings/rtlsdr_868.950M_1M6_samples2.cu8"
METER_BURST_CELLS = (23, 45)


def synthetic_samples():
    """Complex noise with one burst of each class, each at about ρ = 10, and a partial cell at the end."""
    rng = np.random.default_rng(1)

    def noise(*shape):
        return (rng.standard_normal(shape) + 1j * rng.standard_normal(shape)) / np.sqrt(2)

    cells = noise(CELLS, M, N)
    for burst, amplitude in (GAUSSIAN, noise(20, M, 1)), (COHERENT, 1):
        cells[burst.cells] += (
            np.sqrt(15 / N) * amplitude * np.exp(2j * np.pi * (burst.channel / N - 0.5) * np.arange(N))
        )
    return np.concatenate([cells.ravel(), noise(SPARE)]).astype(np.complex64)


def write_sigmf(stem, samples):
    samples.tofile(f"{stem}.sigmf-data")
    capture = {"core:sample_start": 0, "core:frequency": CENTRE, "core:datetime": "2025-03-14T12:00:00Z"}
    top = {"core:datatype": "cf32_le", "core:version": "1.2.5", "core:sample_rate": RATE}
    with open(f"{stem}.sigmf-meta", "w") as meta:
        json.dump({"global": top, "captures": [capture], "annotations": []}, meta)
    return f"{stem}.sigmf-meta"


def numpy_sums(samples, n, m):
    """S1, S2 and SK of whole cells, under a periodic Hann window."""
    spectra = samples[: samples.size // (n * m) * n * m].astype(complex).reshape(-1, m, n)
    power = np.abs(np.fft.fftshift(np.fft.fft(spectra * np.hanning(n + 1)[:-1]), axes=-1)) ** 2
    s1, s2 = power.sum(1), (power**2).sum(1)
    return s1, s2, (m + 1) / (m - 1) * (m * s2 / s1**2 - 1)


def read_summary(folder):
    def refuse(constant):
        raise ValueError(f"{constant} is not JSON")

    return json.loads((folder / "summary.json").read_text(), parse_constant=refuse)


def read_table(path):
    with open(path, newline="", encoding="utf-8") as table:
        return list(csv.DictReader(table))


def read_mask(path):
    """A PRESTO mask: its header, and `masked[interval, channel]`."""
    with open(path, "rb") as file:

        def ints(count):
            return np.fromfile(file, "<i4", count)

        _, _, mjd, seconds, low_mhz, width_mhz = struct.unpack("<6d", file.read(48))
        channels, intervals, spectra = ints(3)
        always, whole = ints(ints(1)[0]), ints(ints(1)[0])
        masked = np.zeros((intervals, channels), bool)
        for row, count in zip(masked, ints(intervals), strict=True):
            row[slice(None) if count == channels else ints(count)] = True
        assert file.read() == b""
    assert list(always) == list(np.flatnonzero(masked.all(0)))
    assert list(whole) == list(np.flatnonzero(masked.all(1)))
    return SimpleNamespace(
        mjd=mjd, seconds=seconds, low_mhz=low_mhz, width_mhz=width_mhz, spectra=spectra, masked=masked
    )
