"""The small parts that the rest is made of."""

from fractions import Fraction

import numpy as np
import pytest
from vectors import random_signed, simulate


@pytest.mark.parametrize("depth", [0, 1, 16, 17, 31, 32, 33, 249])
def test_delay(rng, depth):
    words = rng.integers(0, 4096, 600)
    (out,) = simulate("skua_delay", {"in": words}, ["out"], latency=depth, WIDTH=12, DEPTH=depth)
    assert list(out) == list(words)


def test_valid_delay_is_emptied_by_clear():
    (out,) = simulate("skua_valid_delay", {"in": 1, "clear": [0, 0, 0, 0, 0, 1, 0, 0, 0, 0]}, ["out"], DEPTH=3)
    assert list(out[:5]) == [0, 0, 0, 1, 1]
    assert list(out[6:]) == [0, 0, 0, 1]


def test_round_sends_ties_to_even():
    values = np.arange(-2048, 2040)
    (out,) = simulate("skua_round", {"in": values}, ["out"], latency=1, signed=True, IN_BITS=12, DROP_BITS=3)
    assert list(out) == [round(Fraction(int(value), 8)) for value in values]


@pytest.mark.parametrize(
    ("a_bits", "b_bits", "multiplier_bits"), [(25, 18, 25), (25, 18, 18), (25, 8, 18), (35, 18, 25)]
)
def test_multiply_is_exact(rng, a_bits, b_bits, multiplier_bits):
    a, b = random_signed(rng, a_bits, 1000), random_signed(rng, b_bits, 1000)
    options = {"defines": [f"SKUA_MULTIPLIER_BITS={multiplier_bits}"], "A_BITS": a_bits, "B_BITS": b_bits}
    (product,) = simulate("skua_multiply", {"a": a, "b": b}, ["product"], latency=3, signed=True, **options)
    assert list(product) == list(a * b)


@pytest.mark.parametrize("drop_bits", [0, 2])
def test_rotate_rounds_the_exact_product(rng, drop_bits):
    re, im = random_signed(rng, 25, 1000), random_signed(rng, 25, 1000)
    angles = rng.integers(0, 64, 1000) * np.pi / 32
    cosine, sine = (np.rint(65536 * f(angles)).astype(int).astype(object) for f in (np.cos, np.sin))
    inputs = {"in_re": re, "in_im": im, "cosine": cosine, "sine": sine}
    widths = {"IN_BITS": 25, "DROP_BITS": drop_bits, "OUT_BITS": 26 - drop_bits}
    out_re, out_im = simulate("skua_rotate", inputs, ["out_re", "out_im"], latency=5, signed=True, **widths)
    assert list(out_re) == [round(Fraction(x, 65536 << drop_bits)) for x in re * cosine - im * sine]
    assert list(out_im) == [round(Fraction(x, 65536 << drop_bits)) for x in re * sine + im * cosine]


def test_normalise(rng):
    values = [int(x) >> shift for shift in range(49) for x in rng.integers(1 << 47, 1 << 48, 4)]
    out, shift = simulate("skua_normalise", {"in": values}, ["out", "shift"], latency=6)
    assert list(shift) == [48 - value.bit_length() if value else 63 for value in values]
    assert list(out) == [value << places for value, places in zip(values, shift, strict=True)]
