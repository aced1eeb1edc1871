"""What the fabric should give, in double precision, and how far its rounding may take it from that."""

import numpy as np
from scipy.signal import get_window

SCIPY_WINDOWS = {
    "rect": "boxcar",
    "hann": "hann",
    "hamming": "hamming",
    "blackman": "blackman",
    "blackman_harris": "blackmanharris",
}

# A coefficient is rounded to 2^-16, so its error has this variance; a phasor has two of them.
COEFFICIENT_VARIANCE = 2.0**-32 / 12


def window(name, size):
    return get_window(SCIPY_WINDOWS[name], size, fftbins=True)


def fft_error_rms(fft_log2, output_rms):
    """A bound on the rms modulus of the FFT's error over a spectrum, in its output's units.

    The twiddle after stage s rounds two components to its own unit, and the later stages raise that noise by the root
    of their length. Its coefficients' errors scale with the signal.
    """
    variance = 0.0
    for stage in range(2, fft_log2, 2):
        later_stages = fft_log2 - stage
        bits = min(18 + stage, 25 - min(2, later_stages))
        unit = 2.0 ** (25 - bits - later_stages)
        variance += 2 * unit**2 / 12 * 2**later_stages + 2 * COEFFICIENT_VARIANCE * output_rms**2
    return np.sqrt(variance)


def spectra(settings, samples):
    """Returns the moduli of the spectra as [cell, spectrum, channel], in LSB, and a bound on their rms error."""
    size = 1 << settings.fft_log2
    period = settings.accumulation + settings.gap
    samples = samples if settings.is_complex else samples.real
    cells = (len(samples) // size + settings.gap) // period
    padded = np.resize(samples, (cells, period, size))[:, : settings.accumulation]
    moduli = np.abs(np.fft.fft(padded * window(settings.window, size)))

    unit = 2.0 ** (settings.fft_log2 - 10)
    fft_error = unit * fft_error_rms(settings.fft_log2, np.sqrt(np.mean(moduli**2)) / unit)
    window_variance = size * (2 / 8**2 / 12 + COEFFICIENT_VARIANCE * np.mean(np.abs(padded) ** 2))
    ordered = np.fft.fftshift(moduli, -1) if settings.is_complex else moduli[..., : size // 2]
    return ordered, np.sqrt(fft_error**2 + window_variance)


def band_groups(channels):
    """The channels of each group, in the contract's order, for a count that is a power of two."""
    halves = [2**n for n in range(1, channels.bit_length() - 1)]
    return [slice(first, first + 2 * half) for half in halves for first in range(0, channels - half, half)]


def band_powers(powers):
    """B of each group, from powers whose last axis is the channel."""
    return np.stack([powers[..., group].sum(axis=-1) for group in band_groups(powers.shape[-1])], axis=-1)


def assert_sums_match(frames, settings, samples):
    """Each sum lies between those of spectra that are all 5 deviations too small, and all 5 too large."""
    moduli, error = spectra(settings, samples)
    assert len(frames) == len(moduli) > 0
    for frame, cell in zip(frames, moduli, strict=True):
        assert frame.sums.shape == (3 if settings.with_s3 else 2, cell.shape[1])
        for order, sums in enumerate(frame.sums, start=1):
            rounding = order * 2.0**-17 + 2.0**-22
            least = np.sum(np.maximum(cell - 5 * error, 0) ** (2 * order), axis=0) * (1 - rounding)
            most = np.sum((cell + 5 * error) ** (2 * order), axis=0) * (1 + rounding)
            assert np.all((least <= sums) & (sums <= most)), f"S{order} of frame {frame.header['SEQUENCE']}"
        assert frame.band_sums.size == settings.with_band_sums * cell.shape[1]
        if settings.with_band_sums:
            rounding = 2 * 2.0**-17 + 2.0**-21
            least = np.sum(band_powers(np.maximum(cell - 5 * error, 0) ** 2) ** 2, axis=0) * (1 - rounding)
            most = np.sum(band_powers((cell + 5 * error) ** 2) ** 2, axis=0) * (1 + rounding)
            sums, padding = np.split(frame.band_sums, [len(least)])
            assert np.all((least <= sums) & (sums <= most)), f"band sums of frame {frame.header['SEQUENCE']}"
            assert not padding.any()
