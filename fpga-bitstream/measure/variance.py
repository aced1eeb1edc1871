"""Measures how well the core's band sums agree with its S1, and prints the table of docs/fabric.md.

The detector takes the variance of a group's power as the small difference between its band sum and the square of its
S1. The longest cells take minutes, and 6 GB of memory.
"""

from dataclasses import dataclass

import numpy as np
import verilated
from contract import Settings
from numpy.typing import NDArray

NOISE_LSB = 500
NOISE_BESIDE_TONE_LSB = 20


@dataclass(frozen=True)
class Agreement:
    """Of the widest group in each cell, as shares of its band sum."""

    variance: NDArray[np.float64]
    error: NDArray[np.float64]


def measure(fft_log2: int, accumulation: int, cells: int, tone_lsb: float = 0) -> Agreement:
    """Runs I/Q with no window, where the widest group is the whole spectrum.

    By Parseval's theorem its power is then N times the energy of the samples, which whole numbers give exactly. So the
    error is that of the whole core, the FFT included.
    """
    size = 1 << fft_log2
    random = np.random.default_rng(accumulation)
    noise_lsb = NOISE_BESIDE_TONE_LSB if tone_lsb else NOISE_LSB
    signal = random.normal(0, noise_lsb, 2 * cells * accumulation * size).view(complex)
    if tone_lsb:
        signal += tone_lsb * np.exp(0.7j * np.arange(signal.size))
    samples = verilated.digitise(signal)
    power = size * np.square(samples.view(float)).reshape(cells, accumulation, -1).sum(axis=2)
    exact = accumulation * power.var(axis=1)

    frames = verilated.run(Settings(fft_log2, accumulation, window="rect", with_band_sums=True), samples)
    band_sums = np.array([frame.band_sums[size - fft_log2 - 2] for frame in frames])
    s1 = np.array([frame.sums[0].sum() for frame in frames])
    return Agreement(exact / band_sums, (band_sums - s1**2 / accumulation - exact) / band_sums)


def main() -> None:
    print("| signal | N | M | cells | variance | mean error | worst error |")
    print("|---|---|---|---|---|---|---|")
    for fft_log2, accumulation, cells, tone_lsb in [(12, 97, 100, 0), (10, 65535, 2, 0), (10, 97, 100, 8000)]:
        found = measure(fft_log2, accumulation, cells, tone_lsb)
        row = ["tone" if tone_lsb else "noise", 1 << fft_log2, accumulation, cells]
        row += [f"{figure:.1e}" for figure in (found.variance.mean(), found.error.mean(), np.abs(found.error).max())]
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


if __name__ == "__main__":
    main()
