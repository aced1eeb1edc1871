"""From the FFT's output to S1, S2, S3 and the band sums, in exact fractions."""

from fractions import Fraction

import numpy as np
import pytest
from reference import band_powers
from vectors import bit_reversed, random_signed, simulate


def value_of(wide_float):
    exponent, mantissa = wide_float >> 40 & 0xFF, wide_float & (1 << 40) - 1
    assert mantissa >> 39 == 1 or exponent == mantissa == 0
    return mantissa * Fraction(2) ** (exponent - 127 - 39)


def random_wide_floats(rng, count, exponents):
    mantissas = np.where(rng.random(count) < 0.1, (1 << 40) - 1, rng.integers(1 << 39, 1 << 40, count))
    return ((rng.choice(exponents, count) << 40 | mantissas) * (rng.random(count) > 0.05)).astype(object)


def as_float32(words):
    return np.array([word & 0xFFFFFFFF for word in words], np.uint32).view(np.float32).astype(float)


def rounded(power, bits):
    unit = 1 << max(power.bit_length() - bits, 0)
    return round(Fraction(power, unit)) * unit


def powers_of_every_size(rng):
    tops = [(1 << 48) - 1, 1 << 47, *map(int, rng.integers(1 << 47, 1 << 48, 12))]
    return [top >> shift for shift in range(49) for top in tops]


def to_float(powers):
    return simulate("skua_to_float", {"power": powers}, ["mantissa", "exponent"], latency=8)


def in_channel_order(powers, is_complex):
    """Puts spectra that came in the FFT's bit-reversed order into the order of a frame."""
    bins = powers[..., bit_reversed(powers.shape[-1].bit_length() - 1)]
    return np.fft.fftshift(bins, -1) if is_complex else bins[..., : bins.shape[-1] // 2]


def test_power_is_exact(rng):
    re, im = random_signed(rng, 25, 2000), random_signed(rng, 25, 2000)
    (power,) = simulate("skua_power", {"re": re, "im": im}, ["power"], latency=5)
    allowed = re**2 + im**2 < 1 << 48
    assert allowed.sum() > 1000
    assert list(power[allowed]) == list((re**2 + im**2)[allowed])


def test_moments_are_powers_of_one_rounded_number(rng):
    powers = powers_of_every_size(rng)
    mantissa, exponent = to_float(powers)
    (terms,) = simulate("skua_moments", {"m": mantissa, "exponent": exponent}, ["terms"], latency=9)
    for power, term in zip(powers, terms, strict=True):
        p = Fraction(rounded(power, 17), 1 << 16)
        assert (value_of(term), value_of(term >> 48)) == (p, p**2)
        assert 0 <= p**3 - value_of(term >> 96) <= p**3 / 2**39


def test_a_float_turns_back_into_its_rounded_power(rng):
    powers = powers_of_every_size(rng)[1:]
    mantissa, exponent = to_float(powers)
    (fixed,) = simulate("skua_to_fixed", {"mantissa": mantissa, "exponent": exponent}, ["power"], latency=3)
    assert list(fixed) == [rounded(power, 17) for power in powers]


@pytest.mark.parametrize("fft_log2", range(8, 13))
def test_band_powers_are_exact_as_the_kind_of_input_changes(rng, fft_log2):
    size, kinds = 1 << fft_log2, [1, 0, 1]
    powers = (rng.integers(0, 1 << 48 - fft_log2, (3, size)) >> rng.integers(0, 8, (3, size))).astype(object)
    # Spectrum k is told its kind with the first power of the next.
    is_complex = rng.integers(0, 2, 4 * size + 8)
    is_complex[size::size][:3] = kinds
    inputs = {"in_valid": 1, "power": [*powers.ravel(), *[0] * (size + 8)], "is_complex": is_complex}
    outputs = simulate("skua_band_powers", inputs, ["band", "is_group"], FFT_LOG2=fft_log2)
    bands, are_groups = (column[size + 8 :].reshape(3, size) for column in outputs)
    for spectrum, kind, band, is_group in zip(powers, kinds, bands, are_groups, strict=True):
        assert list(band[is_group == 1]) == list(band_powers(in_channel_order(spectrum, kind)))
        assert set(band[is_group != 1]) == {0}


def test_a_band_is_rounded_to_24_bits_and_its_square_cut_to_40(rng):
    bands = powers_of_every_size(rng)
    (terms,) = simulate("skua_band_square", {"band": bands}, ["term"], latency=13)
    for band, term in zip(bands, terms, strict=True):
        square = Fraction(rounded(band, 24), 1 << 16) ** 2
        assert 0 <= square - value_of(term) <= square / 2**39


def test_float_add_loses_less_than_its_last_bit(rng):
    a, b = (random_wide_floats(rng, 3000, [*range(79, 150), 239]) for _ in range(2))
    (total,) = simulate("skua_float_add", {"a": a, "b": b}, ["sum"], latency=6)
    for x, y, got in zip(a, b, total, strict=True):
        exact = value_of(x) + value_of(y)
        assert 0 <= exact - value_of(got) <= exact / 2**39


def test_accumulator_keeps_channels_and_cells_apart(rng):
    terms = random_wide_floats(rng, 2 * 5 * 256, range(120, 140))
    restart = np.repeat([1, 0, 0, 0, 0] * 2, 256)
    (sums,) = simulate("skua_accumulator", {"term": terms, "restart": restart}, ["sum"], latency=8, FFT_LOG2=8)
    exact = np.array([value_of(term) for term in terms]).reshape(2, 5, 256).cumsum(axis=1).ravel().astype(float)
    np.testing.assert_allclose(as_float32(sums), exact, rtol=2**-24 + 5 * 2**-39)


@pytest.mark.parametrize(("with_band_sums", "latency"), [(0, 30), (1, 256 + 45)])
def test_sums_come_out_with_the_closing_spectrum(rng, with_band_sums, latency):
    # As from an FFT, each spectrum adds up to less than 2^48.
    re, im = (random_signed(rng, 23, 7 * 256) >> rng.integers(0, 23, 7 * 256).astype(object) for _ in range(2))
    flags = [[1, 0, 0, 0, 0, 1, 0], [0, 0, 1, 0, 0, 0, 1], [1, 1, 1, 1, 1, 0, 0]]
    opens, closes, is_complex = np.repeat(flags, 256, axis=1)
    inputs = {"in_valid": 1, "in_re": re, "in_im": im, "opens": opens, "closes": closes, "is_complex": is_complex}
    outputs = ["out_valid", "sums", "band_sum", "is_group"]
    valid, sums, band_sums, is_group = simulate(
        "skua_sums", inputs, outputs, latency=latency, FFT_LOG2=8, BAND_SUMS=with_band_sums
    )
    assert list(valid) == list(closes)

    p = np.array([rounded(power, 17) / 65536 for power in re**2 + im**2]).reshape(7, 256)
    for order in (1, 2, 3):
        expected = np.concatenate([np.sum(p[0:3] ** order, axis=0), np.sum(p[5:7] ** order, axis=0)])
        got = as_float32(sums[closes == 1] >> 32 * (order - 1))
        np.testing.assert_allclose(got, expected, rtol=2**-24 + 4 * 2**-39)
    if with_band_sums:
        cells = in_channel_order(p[0:3], True), in_channel_order(p[5:7], False)
        expected = np.concatenate([np.sum(band_powers(cell) ** 2, axis=0) for cell in cells])
        got = as_float32(band_sums[(closes == 1) & (is_group == 1)])
        np.testing.assert_allclose(got, expected, rtol=3 * 2**-24 + 4 * 2**-39)
