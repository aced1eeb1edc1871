"""The window and the FFT."""

import subprocess

import numpy as np
import pytest
import reference
from contract import CONSTANTS, RTL
from vectors import as_complex, bit_reversed, random_signed, simulate

STREAM = ["out_valid", "out_re", "out_im"]


def stream(module, re, im, latency, inputs=None, **parameters):
    """Runs a module with the valid-and-stay ports. Its output must become valid exactly `latency` after its input."""
    idle = 3
    columns = {"in_valid": np.ones(len(re), int), "in_re": re, "in_im": im, **(inputs or {})}
    columns = {name: np.concatenate([[0] * idle, column, [1] * latency]) for name, column in columns.items()}
    valid, out_re, out_im = simulate(module, columns, STREAM, signed=True, **parameters)
    assert list(valid) == [0] * (idle + latency) + [1] * len(re)
    return as_complex(out_re[idle + latency :], out_im[idle + latency :])


def twiddles(span):
    return np.exp(-2j * np.pi * np.outer([0, 2, 1, 3], np.arange(span // 4)).ravel() / span)


@pytest.mark.parametrize("is_twiddles", [False, True])
def test_phasor_table_is_rounded_to_nearest(is_twiddles):
    """At the largest size, which holds the points of every smaller one."""
    index = np.arange(4096)
    options = {"latency": 2, "signed": True, "LOG2": 12, "TWIDDLES": int(is_twiddles)}
    out = as_complex(*simulate("skua_phasor_table", {"index": index}, ["cosine", "sine"], **options))
    assert np.array_equal(out, np.rint(65536 * (twiddles(4096) if is_twiddles else np.exp(2j * np.pi * index / 4096))))


@pytest.mark.parametrize("fft_log2", [8, 12])
def test_window_table_is_rounded_to_nearest(fft_log2):
    size, names = 1 << fft_log2, list(reference.SCIPY_WINDOWS)
    windows = np.repeat([CONSTANTS["WINDOW_" + name.upper()] for name in names], size)
    inputs = {"window": windows, "position": np.tile(np.arange(size), len(names))}
    (weights,) = simulate("skua_window_table", inputs, ["weight"], latency=3, FFT_LOG2=fft_log2)
    expected = 65536 * np.concatenate([reference.window(name, size) for name in names])
    assert np.abs(weights - expected).max() <= 0.5 + 1e-6


@pytest.mark.parametrize(
    ("module", "inputs", "outputs"),
    [
        ("skua_phasor_table", {"index": np.arange(1024)}, ["cosine", "sine"]),
        ("skua_window_table", {"window": np.arange(5 * 1024) // 1024, "position": np.arange(5 * 1024)}, ["weight"]),
    ],
)
def test_yosys_fills_the_roms_as_the_simulators_do(tmp_path, module, inputs, outputs):
    script = f'read_verilog "{RTL / module}.v"; proc; memory -nomap; write_verilog netlist.v'
    subprocess.run(["yosys", "-q", "-p", script], cwd=tmp_path, check=True)
    synthesised = simulate(module, inputs, outputs, latency=3, source=tmp_path / "netlist.v")
    assert np.array_equal(synthesised, simulate(module, inputs, outputs, latency=3))


def test_window_changes_with_its_sample(rng):
    names = ["hann", "rect", "blackman_harris", "hamming", "blackman"]
    re, im = random_signed(rng, 14, 256 * 5), random_signed(rng, 14, 256 * 5)
    windows = np.repeat([CONSTANTS["WINDOW_" + name.upper()] for name in names], 256)
    out = stream("skua_window", re, im, 7, {"window": windows}, FFT_LOG2=8)
    weights = np.rint(65536 * np.concatenate([reference.window(name, 256) for name in names])) / 65536
    assert np.array_equal(out, np.rint(8 * as_complex(re, im) * weights))


@pytest.mark.parametrize("quarter_turn", [0, 1])
@pytest.mark.parametrize("distance_log2", [0, 1, 5])
def test_butterfly_is_exact(rng, distance_log2, quarter_turn):
    re, im = np.maximum(random_signed(rng, 17, 512), -65536 + quarter_turn), random_signed(rng, 17, 512)
    distance = 1 << distance_log2
    out = stream("skua_fft_butterfly", re, im, distance + 2, DISTANCE_LOG2=distance_log2, QUARTER_TURN=quarter_turn)
    turned = as_complex(re, im).reshape(-1, 4, distance) * np.array([1, 1, 1, -1j if quarter_turn else 1])[:, None]
    early, late = turned.reshape(-1, 2, distance).transpose(1, 0, 2)
    assert np.array_equal(out, np.stack([early + late, early - late], axis=1).ravel())


@pytest.mark.parametrize("span_log2", [3, 6])
def test_twiddle(rng, span_log2):
    re, im = random_signed(rng, 19, 256), random_signed(rng, 19, 256)
    out = stream("skua_fft_twiddle", re, im, 7, SPAN_LOG2=span_log2)
    factors = np.resize(np.rint(65536 * twiddles(1 << span_log2)) / 65536, 256)
    assert np.array_equal(out, np.rint(as_complex(re, im) * factors))


def corners(size, channel):
    """The input that makes the real part of one channel as large as it can be."""
    phasor = np.exp(2j * np.pi * channel * np.arange(size) / size)
    return np.where(phasor.real >= 0, 65535, -65536) + 1j * np.where(phasor.imag >= 0, 65535, -65536)


@pytest.mark.parametrize("fft_log2", range(8, 13))
def test_fft_is_within_its_bound_and_never_wraps(rng, fft_log2):
    size = 1 << fft_log2
    quiet = np.rint(rng.normal(0, 8, size) + 1j * rng.normal(0, 8, size))
    blocks = np.array([quiet, corners(size, size // 8 + 1), np.full(size, -65536 - 65536j)])
    latency = size - 1 + 2 * fft_log2 + 7 * ((fft_log2 - 1) // 2)
    re, im = (part.astype(int).ravel() for part in (blocks.real, blocks.imag))
    out = stream("skua_fft", re, im, latency, FFT_LOG2=fft_log2).reshape(-1, size)[:, bit_reversed(fft_log2)]

    expected = np.fft.fft(blocks) / 2 ** (fft_log2 - 7)
    for got, wanted in zip(out, expected, strict=True):
        bound = reference.fft_error_rms(fft_log2, np.sqrt(np.mean(np.abs(wanted) ** 2)))
        # The bound is of a mean square, and one spectrum is a small sample.
        assert np.sqrt(np.mean(np.abs(got - wanted) ** 2)) <= 1.2 * bound
