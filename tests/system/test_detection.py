"""The detector on voltages, where the FFT spreads every signal over its neighbours, and against the outside scorer."""

import csv
import subprocess
import sys

import numpy as np
import pytest
from harness import SKUA, shared, skua

N, M, CELLS = 128, 97, 220
CELL = N * M


def noise(rng, samples=CELLS * CELL):
    return (rng.standard_normal(samples) + 1j * rng.standard_normal(samples)) / np.sqrt(2)


def tone(channel, snr):
    """A carrier that has this SNR in a channel under a Hann window, when it is centred on it."""
    return np.sqrt(1.5 * snr / N) * np.exp(2j * np.pi * (channel - N // 2) / N * np.arange(CELLS * CELL))


def band(rng, first, last, snr):
    spectrum = np.fft.fft(noise(rng))
    channel = np.fft.fftfreq(spectrum.size) * N + N // 2
    return np.sqrt(snr) * np.fft.ifft(np.where((channel >= first) & (channel <= last), spectrum, 0))


def during(first_cell, last_cell):
    cell = np.arange(CELLS * CELL) / CELL
    return (cell >= first_cell) & (cell < last_cell)


def analyze(folder, samples, *options):
    samples.astype(np.complex64).tofile(folder / "sky.cf32")
    skua("analyze", folder / "sky.cf32", "--fft-size", N, "--out", folder / "out", *options)
    with open(folder / "out" / "events.csv", newline="", encoding="utf-8") as table:
        return list(csv.DictReader(table)), np.load(folder / "out" / "flags.npy")


@pytest.mark.parametrize(("snr", "window"), [(30, "hann"), (1e4, "hann"), (1e7, "hann"), (1e3, "rect")])
def test_a_tone_between_two_bins_is_one_event(tmp_path, snr, window):
    samples = noise(np.random.default_rng(1)) + tone(40.5, snr) * during(80.437, 160.771)
    events, flags = analyze(tmp_path, samples, "--window", window)
    assert [(e["class"], e["channel"] in ("40", "41")) for e in events] == [("coherent", True)]
    assert float(events[0]["duration_spectra"]) == pytest.approx(80.334 * M, abs=10)
    assert (flags[81:160, 40:42] == 2).all()
    assert (flags[165:] != 0).mean() < 0.006


@pytest.mark.parametrize("last_cell", [CELLS, 150.437])
@pytest.mark.parametrize("snr", [20, 1e6])
def test_a_carrier_from_the_first_sample_is_counted_once(tmp_path, snr, last_cell):
    events, flags = analyze(tmp_path, noise(np.random.default_rng(2)) + tone(90.4, snr) * during(0, last_cell))
    assert [(e["class"], e["channel"]) for e in events] == [("coherent", "90")]
    assert (flags[: int(last_cell), 90] == 2).all()


def test_bursts_of_both_kinds_keep_their_class_and_strength(tmp_path):
    rng = np.random.default_rng(3)
    samples = noise(rng) + band(rng, 20, 50, 4) * during(70.3, 100.9) + tone(100, 4) * during(85.6, 115.2)
    samples += band(rng, 70, 72, 60) * during(150.2, 150.7) + tone(10, 90) * during(180.3, 180.6)
    events, _ = analyze(tmp_path, samples)
    assert [e["class"] for e in events] == ["gaussian", "coherent", "gaussian", "coherent"]
    assert [float(e["snr"]) for e in events] == pytest.approx([4, 4, 60, 90], rel=0.3)


def test_a_zero_filled_stretch_is_suspect_and_no_event(tmp_path):
    events, flags = analyze(tmp_path, noise(np.random.default_rng(4)) * ~during(100.3, 130.9))
    assert events == []
    assert (flags[100:131] == 3).all()
    assert (flags[131:] != 0).mean() < 0.005


@pytest.mark.parametrize("options", [[], ["--s3"]])
def test_the_outside_scorer_is_met(options):
    command = [sys.executable, shared("tools/score.py"), "--command", SKUA, *options]
    done = subprocess.run(command, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
