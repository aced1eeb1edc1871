"""From the FFT's output to S1, S2 and S3, in exact fractions."""

from fractions import Fraction

import numpy as np
from vectors import random_signed, simulate


def value_of(wide_float):
    exponent, mantissa = wide_float >> 40 & 0xFF, wide_float & (1 << 40) - 1
    assert mantissa >> 39 == 1 or exponent == mantissa == 0
    return mantissa * Fraction(2) ** (exponent - 127 - 39)


def random_wide_floats(rng, count, exponents):
    mantissas = np.where(rng.random(count) < 0.1, (1 << 40) - 1, rng.integers(1 << 39, 1 << 40, count))
    return ((rng.choice(exponents, count) << 40 | mantissas) * (rng.random(count) > 0.05)).astype(object)


def as_float32(words):
    return np.array([word & 0xFFFFFFFF for word in words], np.uint32).view(np.float32).astype(float)


def to_17_bits(power):
    unit = 1 << max(power.bit_length() - 17, 0)
    return round(Fraction(power, unit)) * unit


def test_power_is_exact(rng):
    re, im = random_signed(rng, 25, 2000), random_signed(rng, 25, 2000)
    (power,) = simulate("skua_power", {"re": re, "im": im}, ["power"], latency=5)
    allowed = re**2 + im**2 < 1 << 48
    assert allowed.sum() > 1000
    assert list(power[allowed]) == list((re**2 + im**2)[allowed])


def test_moments_are_powers_of_one_rounded_number(rng):
    tops = [(1 << 48) - 1, 1 << 47, *map(int, rng.integers(1 << 47, 1 << 48, 12))]
    powers = [top >> shift for shift in range(49) for top in tops]
    (terms,) = simulate("skua_moments", {"power": powers}, ["terms"], latency=17)
    for power, term in zip(powers, terms, strict=True):
        p = Fraction(to_17_bits(power), 1 << 16)
        assert (value_of(term), value_of(term >> 48)) == (p, p**2)
        assert 0 <= p**3 - value_of(term >> 96) <= p**3 / 2**39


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


def test_sums_come_out_with_the_closing_spectrum(rng):
    re, im = (random_signed(rng, 24, 7 * 256) >> rng.integers(0, 24, 7 * 256).astype(object) for _ in range(2))
    opens, closes = np.repeat([[1, 0, 0, 0, 0, 1, 0], [0, 0, 1, 0, 0, 0, 1]], 256, axis=1)
    inputs = {"in_valid": np.ones(7 * 256, int), "in_re": re, "in_im": im, "opens": opens, "closes": closes}
    valid, sums = simulate("skua_sums", inputs, ["out_valid", "sums"], latency=30, FFT_LOG2=8)
    assert list(valid) == list(closes)

    p = np.array([to_17_bits(power) / 65536 for power in re**2 + im**2]).reshape(7, 256)
    for order in (1, 2, 3):
        expected = np.concatenate([np.sum(p[0:3] ** order, axis=0), np.sum(p[5:7] ** order, axis=0)])
        got = as_float32(sums[closes == 1] >> 32 * (order - 1))
        np.testing.assert_allclose(got, expected, rtol=2**-24 + 4 * 2**-39)
