"""A wide transmitter and noise of the same spectrum, from samples to a verdict, on each simulated fabric."""

import shutil

import numpy as np
import pytest
from harness import skua
from results import read_table

N, M, CELLS = 256, 97, 160
ON_CELLS = range(100, 120)
SYMBOL_SAMPLES = 12
ROLL_OFF = 0.35
CENTRE_CHANNEL = 170


def noise(random, count):
    return random.standard_normal(2 * count).view(complex) / np.sqrt(2)


def link(symbols):
    """Symbols of unit power under a root-raised-cosine filter, at a density of 1 in the middle of their band."""
    impulses = np.zeros(len(symbols) * SYMBOL_SAMPLES, complex)
    impulses[::SYMBOL_SAMPLES] = symbols * np.sqrt(SYMBOL_SAMPLES)
    into_slope = (np.abs(np.fft.fftfreq(impulses.size)) * SYMBOL_SAMPLES - (1 - ROLL_OFF) / 2) / ROLL_OFF
    baseband = np.fft.ifft(np.fft.fft(impulses) * np.cos(np.pi / 2 * np.clip(into_slope, 0, 1)))
    return baseband * np.exp(2j * np.pi * (CENTRE_CHANNEL / N - 0.5) * np.arange(impulses.size))


def write_sky(path, kind, snr):
    random = np.random.default_rng(3)
    samples = noise(random, CELLS * M * N)
    count = len(ON_CELLS) * M * N // SYMBOL_SAMPLES
    signal = link(1j ** random.integers(0, 4, count) if kind == "qpsk" else noise(random, count))
    samples[ON_CELLS.start * M * N :][: signal.size] += np.sqrt(snr) * signal
    np.rint(1000 * samples.view(float)).astype("<i2").tofile(path)


@pytest.mark.parametrize("fabric", ["sim", "rtl"])
@pytest.mark.parametrize(("kind", "verdict"), [("qpsk", "coherent"), ("noise", "gaussian")])
def test_a_qpsk_link_is_coherent_and_noise_of_its_width_is_gaussian(tmp_path, fabric, kind, verdict):
    if fabric == "rtl" and not shutil.which("verilator"):
        pytest.skip("Verilator is absent; ./check hil installs it")
    write_sky(tmp_path / "sky.cs16", kind, snr=5)

    options = ["--fft-size", N, "-M", M, "--fabric", fabric, "--out", tmp_path / "out"]
    skua("analyze", tmp_path / "sky.cs16", *options, timeout=900)

    (event,) = read_table(tmp_path / "out/events.csv")
    assert event["class"] == verdict
    flags = np.load(tmp_path / "out/flags.npy")
    assert (flags[ON_CELLS, CENTRE_CHANNEL - 7 : CENTRE_CHANNEL + 8] == (2 if kind == "qpsk" else 1)).all()


@pytest.mark.parametrize(("window", "options"), [("hann", ["--window", "hann"]), ("rect", [])])
@pytest.mark.parametrize(("kind", "verdict"), [("qpsk", "coherent"), ("noise", "gaussian")])
def test_the_sums_of_a_faint_signal_are_judged_by_the_window_that_made_them(tmp_path, window, options, kind, verdict):
    write_sky(tmp_path / "sky.cs16", kind, snr=2)
    skua("analyze", tmp_path / "sky.cs16", "--fft-size", N, "--window", window, "--save-cells", "--out", tmp_path / "a")
    np.savez(tmp_path / "sums.npz", **{name: np.load(tmp_path / f"a/{name}.npy") for name in ("s1", "s2", "b2")})

    skua("analyze", tmp_path / "sums.npz", *options, "--out", tmp_path / "b")

    assert [event["class"] for event in read_table(tmp_path / "b/events.csv")] == [verdict]
