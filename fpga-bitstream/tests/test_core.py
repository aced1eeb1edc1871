"""The whole core under Verilator, from samples to frames."""

import subprocess

import levels
import numpy as np
import pytest
import reference
import variance
import verilated
from contract import RTL, Settings, bits


def noise_and_tone(rng, count):
    tone = 3000 * np.exp(2j * np.pi * 0.1234 * np.arange(count))
    return verilated.digitise(tone + rng.normal(0, 500, 2 * count).view(complex))


def lint(fft_log2, *options):
    command = ["verilator", "--lint-only", "-Wall", "--default-language", "1364-2005", "-y", RTL, *options]
    return subprocess.run([*command, f"-GFFT_LOG2={fft_log2}", RTL / "skua_core.v"], capture_output=True, text=True)


@pytest.mark.parametrize(("fft_log2", "multiplier_bits"), [(8, 25), (9, 25), (10, 18), (11, 25), (12, 25)])
def test_verilator_has_no_warning(fft_log2, multiplier_bits):
    result = lint(fft_log2, "-GBAND_SUMS=1", f"-DSKUA_MULTIPLIER_BITS={multiplier_bits}")
    assert (result.returncode, result.stderr) == (0, "")


def test_verilator_has_no_warning_without_band_sums():
    result = lint(12, "-GBAND_SUMS=0")
    assert (result.returncode, result.stderr) == (0, "")


def test_a_size_out_of_range_does_not_build():
    result = lint(7)
    assert result.returncode != 0
    assert "FFT_LOG2_must_be_from_8_to_12" in result.stderr


@pytest.mark.parametrize("fft_log2", [8, 10, 12])
@pytest.mark.parametrize(
    "options",
    [
        {"accumulation": 8, "with_band_sums": True},
        {"accumulation": 8, "is_complex": False, "with_band_sums": True, "window": "rect"},
        {"accumulation": 9, "gap": 1, "with_band_sums": True, "with_s3": False, "window": "hamming"},
        {"accumulation": 13, "gap": 5, "is_complex": False, "with_s3": False, "window": "blackman"},
        {"accumulation": 16, "window": "blackman_harris"},
    ],
    ids=lambda options: options.get("window", "hann"),
)
def test_frames_match_numpy(rng, fft_log2, options):
    settings = Settings(fft_log2, **options)
    period = (settings.accumulation + settings.gap) << fft_log2
    samples = noise_and_tone(rng, 4 * period - (settings.gap << fft_log2))
    frames = verilated.run(settings, samples)
    reference.assert_sums_match(frames, settings, samples)
    for k, frame in enumerate(frames):
        expected = {"SEQUENCE": k, "FIRST_SAMPLE_LOW": k * period, "SPECTRA": settings.accumulation, "MARKS": 0}
        assert frame.header.items() >= expected.items()


def test_silence_gives_zeros():
    (frame,) = verilated.run(Settings(8, 8, with_band_sums=True), np.zeros(8 * 256, complex))
    assert not frame.sums.any() and not frame.band_sums.any()


@pytest.mark.parametrize(("fft_log2", "accumulation"), [(8, 65535), (12, 8)])
def test_the_greatest_sums_fit_and_are_rounded_as_stated(fft_log2, accumulation):
    """The stored numbers are the same at every N, so the longest cell need only be run at the least."""
    size = 1 << fft_log2
    samples = np.full(accumulation * size, -8192 - 8192j)
    (frame,) = verilated.run(Settings(fft_log2, accumulation, window="rect", with_band_sums=True), samples)
    expected = np.zeros((3, size))
    expected[:, size // 2] = accumulation * (2.0 * (8192 * size) ** 2) ** np.arange(1, 4)
    np.testing.assert_allclose(frame.sums, expected, rtol=2**-23 + 2**-24)
    of_groups = reference.band_powers(expected[1])
    np.testing.assert_allclose(frame.band_sums[: len(of_groups)], of_groups, rtol=2**-23 + 2**-24)
    assert frame.header["CLIPPED_SAMPLES"] == len(samples)
    assert frame.header["MARKS"] == bits("MARKS", CLIPPED=1)


@pytest.mark.parametrize("tone_lsb", [0, 8000])
def test_band_sums_and_s1_keep_the_variance_of_the_widest_group(tone_lsb):
    """Rounding to float32 leaves at most 2^-24 of the band sum, and twice that of the square of S1."""
    assert np.abs(variance.measure(10, 97, cells=5, tone_lsb=tone_lsb).error).max() < 3 * 2**-24


@pytest.mark.parametrize(("is_complex", "counts"), [(True, [2, 1, 0]), (False, [1, 1, 0])])
def test_clipping_is_counted_in_its_own_cell(is_complex, counts):
    samples = np.zeros((3, 9 * 256), complex)
    samples[0, [0, 8 * 256 - 1]] = 8191j, -8192
    samples[1, [0, 8 * 256, -1]] = 8191  # the last two are in the gap
    frames = verilated.run(Settings(8, 8, gap=1, is_complex=is_complex), samples.ravel())
    assert [frame.header["CLIPPED_SAMPLES"] for frame in frames] == counts
    assert [frame.header["MARKS"] for frame in frames] == [bits("MARKS", CLIPPED=count > 0) for count in counts]


def test_built_in_source_gives_its_tone_and_gaussian_noise():
    settings = Settings(8, 97, window="rect", test_source=True, tone_step=40 << 24, tone_amplitude=1000, noise_rms=16)
    frames = verilated.run(settings, np.full(40 * 97 * 256, 5000 + 0j))
    s1, s2, _ = np.stack([frame.sums for frame in frames], axis=1)
    assert s1[:, 128 + 40].mean() / 97 == pytest.approx((1000 * 256) ** 2, rel=1e-3)
    s1, s2 = (np.delete(sums, 128 + 40, axis=1) for sums in (s1, s2))
    np.testing.assert_allclose(s1.mean(axis=0) / 97, 2 * 16**2 * 256, rtol=5 / np.sqrt(40 * 97))
    assert levels.spectral_kurtosis(s1, s2).mean() == pytest.approx(1, abs=4 * 2 / np.sqrt(97 * s1.size))


def test_built_in_source_marks_its_overflow():
    settings = Settings(8, 8, test_source=True, tone_amplitude=8191, noise_rms=100)
    (frame,) = verilated.run(settings, np.zeros(8 * 256, complex))
    assert frame.header["MARKS"] == bits("MARKS", CLIPPED=1, OVERFLOW=1)


@pytest.mark.parametrize("fft_log2", [8, 10, 12])
@pytest.mark.parametrize("is_complex", [True, False])
def test_noise_keeps_its_sk_beside_a_tone_near_full_scale(fft_log2, is_complex):
    result = levels.measure(Settings(fft_log2, levels.M, is_complex=is_complex), 20, levels.TONE_LSB, cells=10)
    assert result.clipped_share == 0
    # The ADC's rounding is 1.4 % of this noise, and moves SK by about twice that share of its own deviation, 0.2.
    assert np.std(result.sk - result.ideal_sk) < 0.01
    assert result.sk.mean() == pytest.approx(1, abs=5 * 0.2 / np.sqrt(result.sk.size))


@pytest.mark.parametrize("rms_lsb", [0.5, 2000])
def test_false_alarms_at_the_ends_of_the_stated_range(rms_lsb):
    sk = levels.measure(Settings(10, levels.M), rms_lsb, 0, cells=50).sk
    assert np.mean(levels.false_alarms(sk)) == pytest.approx(1, abs=4 / np.sqrt(2 * levels.PFA * sk.size))
    assert sk.mean() == pytest.approx(1, abs=5 * 0.2 / np.sqrt(sk.size))
