"""Measures the core's false-alarm rate on noise of many levels, and prints it as the table of docs/fabric.md."""

import argparse
from dataclasses import dataclass

import numpy as np
import verilated
from contract import Settings
from numpy.typing import NDArray

M = 97
PFA = 0.0013499
# What `skua thresholds -M 97 --pfa 0.0013499` gives.
SK_LOWER, SK_UPPER = 0.57289, 1.90464

LEVELS_LSB = [0.15, 0.2, 0.3, 0.5, 20, 2000, 4000]
# With 20 LSB of noise, this is as near full scale as a tone can stand and not clip.
TONE_LSB = 8050
TONE_CYCLES_PER_SAMPLE = 0.19371
# The tone's skirt is a steady signal, in exact arithmetic too: under a Hann window it reaches 1 % of this noise here.
TONE_SKIRT_CHANNELS = 32
CELLS_A_RUN = 10


@dataclass(frozen=True)
class Result:
    """SK as [cell, channel] from the core, and from double precision on the signal before the ADC."""

    sk: NDArray[np.float64]
    ideal_sk: NDArray[np.float64]
    clipped_share: float


def spectral_kurtosis(s1: NDArray[np.float64], s2: NDArray[np.float64]) -> NDArray[np.float64]:
    return (M + 1) / (M - 1) * (M * s2 / s1**2 - 1)


def measure(settings: Settings, rms_lsb: float, tone_lsb: float, cells: int) -> Result:
    """Leaves out the channels that are not noise: those on the tone's skirt, and DC for real input."""
    size = 1 << settings.fft_log2
    rng = np.random.default_rng([1, round(100 * rms_lsb)])
    bins = np.arange(-size // 2, size // 2) if settings.is_complex else np.arange(1, size // 2)
    if tone_lsb:
        bins = bins[np.abs(bins - TONE_CYCLES_PER_SAMPLE * size) > TONE_SKIRT_CHANNELS]
    channels = bins + size // 2 if settings.is_complex else bins
    time = np.arange(CELLS_A_RUN * M * size)
    tone = tone_lsb * np.exp(2j * np.pi * TONE_CYCLES_PER_SAMPLE * time)

    sk, ideal_sk, clipped = [], [], []
    for _ in range(cells // CELLS_A_RUN):
        signal = rng.normal(0, rms_lsb, 2 * len(time)).view(np.complex128) + tone
        for frame in verilated.run(settings, verilated.digitise(signal)):
            sk.append(spectral_kurtosis(frame.sums[0, channels], frame.sums[1, channels]))
            clipped.append(frame.header["CLIPPED_SAMPLES"] / (M * size))
        blocks = (signal if settings.is_complex else signal.real).reshape(-1, M, size)
        power = np.abs(np.fft.fft(blocks * np.hanning(size + 1)[:-1])[..., bins]) ** 2
        ideal_sk.append(spectral_kurtosis(power.sum(axis=1), (power**2).sum(axis=1)))
    return Result(np.array(sk), np.concatenate(ideal_sk), float(np.mean(clipped)))


def false_alarms(sk: NDArray[np.float64]) -> tuple[float, float]:
    """The shares below and above the thresholds, as multiples of what was asked for."""
    return float(np.mean(sk < SK_LOWER)) / PFA, float(np.mean(sk > SK_UPPER)) / PFA


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fft-log2", type=int, choices=range(8, 13), default=10)
    parser.add_argument("--real", action="store_true", help="real input, not I/Q")
    parser.add_argument("--cells", type=int, default=100, help="along time, for each level")
    parser.add_argument("--levels", type=float, nargs="+", default=LEVELS_LSB, help="rms of a component, in LSB")
    options = parser.parse_args()

    settings = Settings(options.fft_log2, M, is_complex=not options.real, with_s3=False)
    print("| noise, LSB rms | tone, LSB | clipped | mean SK | below | above | ideal below | ideal above |")
    print("|---|---|---|---|---|---|---|---|")
    for rms_lsb, tone_lsb in [*((level, 0) for level in options.levels), (20, TONE_LSB)]:
        result = measure(settings, rms_lsb, tone_lsb, options.cells)
        rates = " | ".join(f"{rate:.2f}" for rate in (*false_alarms(result.sk), *false_alarms(result.ideal_sk)))
        facts = f"{rms_lsb:g} | {tone_lsb} | {100 * result.clipped_share:.2g} % | {result.sk.mean():.4f}"
        print(f"| {facts} | {rates} |", flush=True)


if __name__ == "__main__":
    main()
