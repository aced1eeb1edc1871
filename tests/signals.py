"""Voltages of transmitters and natural bursts, made with numpy alone, for tests of the detector on wide signals.

Frequencies and widths are in channels from the middle of the band, and times in cells.
"""

import numpy as np


class Sky:
    """Unit noise, to which signals are added. Each signal is kept apart too, so that its energy can be followed."""

    def __init__(self, seed, cells=200, n=128, m=64):
        self.rng = np.random.default_rng(seed)
        self.cells, self.n, self.m = cells, n, m
        self.size = cells * n * m
        self.time = np.arange(self.size) / (n * m)
        self.frequency = np.fft.fftfreq(self.size) * n
        self.parts = {}

    def samples(self, bandpass=None):
        total = self.noise() + sum(self.parts.values())
        if bandpass:
            total = np.fft.ifft(np.fft.fft(total) * np.sqrt(bandpass(self.frequency)))
        return total.astype(np.complex64)

    def power(self, x):
        """The mean power of each cell, over that of the noise."""
        window = np.hanning(self.n + 1)[:-1]
        spectra = np.fft.fftshift(np.fft.fft(x.reshape(self.cells, self.m, self.n) * window), -1)
        return (abs(spectra) ** 2).mean(1) / (window**2).sum()

    def left(self, name, flags):
        """The share of a signal's energy that lies in cells which are kept."""
        energy = self.power(self.parts[name])
        return energy[flags < 2].sum() / energy.sum()

    def add(self, name, x, snr, at=0, during=(0, np.inf)):
        """Adds a signal whose brightest channel has this SNR, on average, while it is on."""
        on = (self.time >= during[0]) & (self.time < during[1])
        x = x * on * np.exp(2j * np.pi * at / self.n * np.arange(self.size))
        self.parts[name] = self.parts.get(name, 0) + x * np.sqrt(snr * on.mean() / self.power(x).mean(0).max())
        return self

    def glow(self, name, snr):
        """Adds Gaussian emission whose SNR is a function of time and frequency."""
        size = 4 * self.n
        starts = np.arange(0, self.size + size // 2, size // 2)
        scale = np.sqrt(snr(starts[:, None] / (self.n * self.m), np.fft.fftfreq(size) * self.n) + np.zeros(size))
        pieces = np.fft.ifft(self.noise(scale.shape) * scale, norm="ortho") * np.sin(np.pi * np.arange(size) / size)
        self.parts[name] = (pieces[:-1, size // 2 :] + pieces[1:, : size // 2]).ravel()
        return self

    def noise(self, shape=None):
        shape = shape or self.size
        return (self.rng.standard_normal(shape) + 1j * self.rng.standard_normal(shape)) / np.sqrt(2)

    def tone(self, frequency=0.0):
        return np.exp(2j * np.pi * np.cumsum(frequency + np.zeros(self.size)) / self.n)

    def symbols(self, values, samples):
        return np.repeat(self.rng.choice(values, self.size // samples + 1), samples)[: self.size]

    def shaped(self, points, samples):
        """Symbols through a root-raised-cosine filter with a roll-off of a quarter."""
        impulses = self.symbols(points, samples) * (np.arange(self.size) % samples == 0)
        edge = np.clip((abs(self.frequency) * samples / self.n - 0.375) * 4, 0, 1)
        return np.fft.ifft(np.fft.fft(impulses) * np.sqrt((1 + np.cos(np.pi * edge)) / 2))

    def programme(self, top):
        sound = np.fft.ifft(np.fft.fft(self.noise()) * (abs(self.frequency) < top)).real
        return sound / sound.std()

    def sparks(self, per_cell):
        starts = self.rng.integers(0, self.size - 8, int(per_cell * self.cells))
        x = np.zeros(self.size, complex)
        x[starts[:, None] + np.arange(8)] = self.noise((len(starts), 8)) * 0.6 ** np.arange(8)
        return x


def bell(x):
    return np.exp(-np.square(x) / 2)


def between(x, low, high):
    return (x >= low) & (x < high)


QPSK = [1, 1j, -1, -1j]
QAM16 = [i + 1j * q for i in (-3, -1, 1, 3) for q in (-3, -1, 1, 3)]
