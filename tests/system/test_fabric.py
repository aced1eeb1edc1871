"""The sim fabric against numpy in double precision, and the self-test."""

import numpy as np
import pytest
import scipy.signal
from harness import skua

M = 16


def noise(count, rms=1.0):
    random = np.random.default_rng(5)
    return rms * (random.standard_normal(count) + 1j * random.standard_normal(count))


def analyze(tmp_path, samples, size, *options):
    samples.astype(np.complex64).tofile(tmp_path / "in.cf32")
    skua(
        "analyze",
        tmp_path / "in.cf32",
        "--fft-size",
        size,
        "-M",
        M,
        "--save-cells",
        "--out",
        tmp_path / "out",
        *options,
    )
    return np.load(tmp_path / "out/sk.npy"), np.load(tmp_path / "out/flags.npy")


def numpy_sk(samples, size, window):
    blocks = samples.astype(np.complex64).astype(np.complex128).reshape(-1, M, size)
    power = np.abs(np.fft.fftshift(np.fft.fft(blocks * scipy.signal.get_window(window, size)), axes=-1)) ** 2
    return (M + 1) / (M - 1) * (M * (power**2).sum(1) / power.sum(1) ** 2 - 1)


@pytest.mark.parametrize(
    ("size", "window", "scale"),
    [(16, "hamming", 1e-25), (1024, "blackmanharris", 1e25), (65536, "hann", 1)],
)
def test_sk_is_numpys_beside_a_strong_tone_at_any_scale(tmp_path, size, window, scale):
    count = 2 * M * size
    samples = scale * (noise(count) + 1e4 * np.exp(0.7j * np.arange(count)))
    sk, _ = analyze(tmp_path, samples, size, "--window", window)
    np.testing.assert_allclose(sk, numpy_sk(samples, size, window), atol=1e-4)


def test_zero_fill_is_suspect_and_quiet_noise_is_not(tmp_path):
    samples = np.round(noise(8 * M * 256, rms=0.25))
    samples[3 * M * 256 + 100 :][:2500] = 0
    _, flags = analyze(tmp_path, samples, 256)
    assert np.flatnonzero((flags == 3).all(axis=1)).tolist() == [3]


@pytest.mark.parametrize("options", [["--faults"], ["--set", "source.complex=true", "--set", "fabric.fft_size=16"]])
def test_selftest_passes_and_prints_the_headroom(options):
    report = skua("selftest", "--seconds", 0.1, *options).stdout
    assert "FAIL" not in report
    assert report.count("against JTransforms") == 5
    assert report.count("survived") == (11 if "--faults" in options else 0)
    assert "times real time" in report


def test_selftest_names_a_size_that_the_verilog_lacks():
    done = skua("selftest", "--set", "fabric.kind=rtl", "--set", "fabric.fft_size=64", status=2)
    assert "from 256 to 4096" in done.stderr
