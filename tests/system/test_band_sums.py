"""Band sums, from samples and from an .npz, against the numpy recipe of the manual."""

import json
import re

import numpy as np
import pytest
import scipy.signal
from harness import ROOT, skua
from results import read_summary


def manuals_recipe():
    (code,) = re.findall(r"```python\n(def band_sums.*?)```", (ROOT / "docs/recordings.md").read_text(), re.DOTALL)
    names = {"numpy": np}
    exec(code, names)
    return names["band_sums"]


band_sums = manuals_recipe()


def analyze(recording, out, *options):
    skua("analyze", recording, "--save-cells", "--out", out, *options)
    return {path.stem: np.load(path) for path in out.glob("*.npy")}


def analyze_noise(folder, size, m, cells, is_complex, *options):
    """What Skua makes of noise and a tone, and numpy's powers of the same samples."""
    random = np.random.default_rng(size)
    count = cells * m * size
    samples = random.standard_normal(2 * count).view(complex) + np.exp(0.7j * np.arange(count))
    samples = samples.astype(np.complex64) if is_complex else samples.real.astype(np.float32)
    samples.tofile(folder / "in")
    kind = "cf32_le" if is_complex else "rf32_le"
    arrays = analyze(folder / "in", folder / "out", "--format", kind, "--fft-size", size, "-M", m, *options)
    spectra = np.fft.fft(samples.reshape(cells, m, size) * scipy.signal.get_window("hann", size))
    return arrays, np.abs(np.fft.fftshift(spectra, axes=-1) if is_complex else spectra[..., : size // 2]) ** 2


@pytest.mark.parametrize(("size", "is_complex"), [(64, True), (1024, True), (1024, False)])
def test_saved_band_sums_and_cubes_are_numpys(tmp_path, size, is_complex):
    arrays, power = analyze_noise(tmp_path, size, 40, 3, is_complex)
    np.testing.assert_allclose(arrays["b2"], band_sums(power), rtol=1e-5)
    np.testing.assert_allclose(arrays["s3"], (power**3).sum(axis=1), rtol=1e-4)


def test_single_precision_keeps_the_variance_of_the_widest_group(tmp_path):
    """Rounding to float32 leaves at most 2^-24 of the band sum, and twice that of the square of S1."""
    arrays, power = analyze_noise(tmp_path, 4096, 97, 8, True)
    b2 = arrays["b2"][:, -1]
    variance = b2 - arrays["s1"].sum(axis=1) ** 2 / 97
    assert (np.abs(variance - 97 * power.sum(axis=2).var(axis=1)) < 3 * 2**-24 * b2).all()


def test_band_sums_can_be_turned_off(tmp_path):
    arrays, _ = analyze_noise(tmp_path, 64, 40, 3, True, "--set", "fabric.band_sums=false")
    assert set(arrays) == {"flags", "s1", "s2", "s3", "sk"}


def save_sums(path, channels, scale=1.0, **changes):
    power = scale * np.random.default_rng(1).exponential(size=(5, 97, channels))
    sums = {"s1": power.sum(axis=1), "s2": (power**2).sum(axis=1), "b2": band_sums(power)} | changes
    np.savez(path, **{name: array for name, array in sums.items() if array is not None})
    return sums


@pytest.mark.parametrize(("channels", "scale"), [(3, 1), (11, 1e-60), (64, 1e60)])
def test_band_sums_of_an_npz_reach_the_detector(tmp_path, channels, scale):
    sums = save_sums(tmp_path / "sums.npz", channels, scale)
    arrays = analyze(tmp_path / "sums.npz", tmp_path / "out")
    np.testing.assert_allclose(arrays["b2"], sums["b2"], rtol=1e-7)
    assert "s3" not in arrays
    assert read_summary(tmp_path / "out")["settings"]["fabric.band_sums"] == "true"
    assert json.loads(skua("info", tmp_path / "sums.npz", "--json").stdout)["has_band_sums"]
    assert f"5 cells of {sums['b2'].shape[1]} groups" in skua("info", tmp_path / "sums.npz").stdout


def test_an_npz_needs_no_band_sums(tmp_path):
    save_sums(tmp_path / "sums.npz", 16, b2=None)
    assert "b2" not in analyze(tmp_path / "sums.npz", tmp_path / "out")
    assert read_summary(tmp_path / "out")["settings"]["fabric.band_sums"] == "false"


@pytest.mark.parametrize(
    ("shape", "cure"), [((5, 16), "shape (5, 11)"), ((4, 11), "shape (5, 11)"), ((11,), "[cells, groups]")]
)
def test_band_sums_of_another_shape_are_refused_with_the_right_one(tmp_path, shape, cure):
    save_sums(tmp_path / "sums.npz", 16, b2=np.ones(shape))
    refusal = skua("analyze", tmp_path / "sums.npz", "--out", tmp_path / "out", status=2).stderr
    assert "b2 has" in refusal and cure in refusal
