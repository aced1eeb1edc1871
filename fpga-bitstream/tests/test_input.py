"""What comes before the window: the built-in source, the choice of input, and the counting of samples."""

import numpy as np
import pytest
from scipy import stats
from vectors import as_complex, random_signed, simulate

SOURCE_OUTPUTS = ["out_i", "out_q", "saturated_i", "saturated_q"]


def ideal_tone(steps, amplitudes):
    return amplitudes * np.exp(2j * np.pi * (np.cumsum(steps) - steps) / 2**32)


def test_tone_follows_its_settings_sample_by_sample(rng):
    steps = rng.integers(0, 1 << 32, 3000)
    amplitudes = np.where(rng.random(3000) < 0.5, 8191, rng.integers(0, 8192, 3000))
    inputs = {"step": steps, "amplitude": amplitudes}
    out = as_complex(*simulate("skua_tone", inputs, ["out_re", "out_im"], latency=10, signed=True)) / 16
    assert np.abs(out - ideal_tone(steps, amplitudes)).max() <= 0.20 + 0.04 + 0.09 + 0.08


def test_noise_is_white_and_nearly_gaussian():
    count = 20000
    (out,) = simulate("skua_noise", {"rms": [2047] * count}, ["out"], latency=10, signed=True)
    normal = out.astype(float) / 32 / 2047
    margin = 4 / np.sqrt(count)
    assert abs(normal.mean()) < margin
    assert abs(normal.std() - 1) < margin / np.sqrt(2)
    assert abs(stats.skew(normal)) < margin * np.sqrt(6)
    assert abs(stats.kurtosis(normal) + 0.1) < margin * np.sqrt(24)
    assert max(abs(np.mean(normal[lag:] * normal[:-lag])) for lag in range(1, 130)) < margin


def test_noise_takes_the_level_of_its_sample(rng):
    rms = rng.integers(0, 2048, 200)
    unit, scaled = (simulate("skua_noise", {"rms": r}, ["out"], latency=10, signed=True)[0] for r in ([1] * 200, rms))
    assert list(scaled) == list(unit * rms)


def test_source_adds_independent_noises_to_the_tone():
    steps = np.full(4000, 123456789)
    inputs = {"tone_step": steps, "tone_amplitude": 3000, "noise_rms": 16}
    i, q, *saturated = simulate("skua_test_source", inputs, SOURCE_OUTPUTS, latency=13, signed=True)
    noise = (as_complex(i, q) - ideal_tone(steps, 3000)) / 16
    np.testing.assert_allclose(np.cov(noise.real, noise.imag), np.eye(2), atol=4 * np.sqrt(2 / 4000))
    assert not np.any(saturated)


def test_source_saturates_and_says_so():
    inputs = {"tone_step": [1 << 31] * 1000, "tone_amplitude": 8191, "noise_rms": 1000}
    i, _, saturated, _ = simulate("skua_test_source", inputs, SOURCE_OUTPUTS, latency=13, signed=True)
    assert min(i[0::2]) > 0 > max(i[1::2])
    assert set(i[saturated == 1]) == {8191, -8192}
    assert 400 < saturated.sum() < 600


def test_input_switches_on_the_sample(rng):
    i, q = random_signed(rng, 14, 300), random_signed(rng, 14, 300)
    is_complex, use_test_source, tag = rng.integers(0, 2, (3, 300))
    inputs = {"sample_i": i, "sample_q": q, "is_complex": is_complex, "use_test_source": use_test_source, "in_tag": tag}
    inputs |= {"tone_step": 1 << 30, "tone_amplitude": 100, "noise_rms": 0}
    outputs = ["out_valid", "out_i", "out_q", "saturated", "out_tag"]
    valid, out_i, out_q, saturated, out_tag = simulate("skua_input", inputs, outputs, latency=14, signed=True)
    assert list(out_i) == list(np.where(use_test_source, np.resize([100, 0, -100, 0], 300), i))
    assert list(out_q) == list(np.where(use_test_source, np.resize([0, 100, 0, -100], 300), q) * is_complex)
    assert (set(valid), set(saturated), list(out_tag)) == ({1}, {0}, list(tag))


def test_clip_counter_counts_within_the_cell(rng):
    i, q = rng.choice([8191, 8190, 0, -8191, -8192], (2, 6, 50))
    position = np.tile(np.arange(50), 6)
    lengths = np.repeat([50, 50, 40, 40, 50, 40], 50)
    saturated = np.isin(np.arange(300), [49, 145, 150])
    inputs = {"sample_i": i.ravel(), "sample_q": q.ravel(), "saturated": saturated}
    inputs |= {"first": position == 0, "last": position == lengths - 1}
    count, overflowed = simulate("skua_clip_counter", inputs, ["clipped_samples", "overflowed"], latency=3)
    clipped = (np.isin(i, [8191, -8192]) | np.isin(q, [8191, -8192])) & (position < lengths).reshape(6, 50)
    assert list(count[49::50]) == list(clipped.sum(axis=1))
    assert list(overflowed[49::50]) == [1, 0, 0, 1, 0, 0]


@pytest.mark.parametrize("cells", [[(8, 0), (8, 0)], [(8, 1), (9, 0), (8, 8), (10, 3)]])
def test_sequencer_marks_cells_and_gaps(cells):
    spectra = [(m, gap, k) for m, gap in cells for k in range(m + gap)]
    m, gap, k = np.repeat(spectra, 256, axis=0).T
    position = np.arange(len(k)) % 256
    outputs = ["cell_start", "cell_end", "border", "opened", "closed"]
    start, end, border, opened, closed = simulate(
        "skua_sequencer", {"accumulation": m, "gap": gap}, outputs, FFT_LOG2=8
    )
    assert list(start) == list((k == 0) & (position == 0))
    assert list(end) == list((k == m - 1) & (position == 255))
    assert list(border) == list((k == m + gap - 1) & (position == 255))
    assert list(opened) == [0] * 256 + list(k == 0)[:-256]
    assert list(closed) == [0] * 256 + list(k == m - 1)[:-256]
