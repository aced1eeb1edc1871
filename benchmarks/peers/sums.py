"""The numpy and scipy peer of `skua analyze`: S1 and S2 of a cs8 file, and nothing more."""

import sys

import numpy as np
import scipy.fft
import scipy.signal

CELLS_AT_ONCE = 2


def main(path: str, n: int, m: int, out: str) -> None:
    window = scipy.signal.get_window("hann", n).astype(np.float32)
    sums = []
    with open(path, "rb") as file:
        while (raw := np.fromfile(file, np.int8, 2 * n * m * CELLS_AT_ONCE)).size >= 2 * n * m:
            whole = raw[: raw.size - raw.size % (2 * n * m)]
            samples = whole.astype(np.float32).view(np.complex64).reshape(-1, m, n)
            samples *= window
            spectra = scipy.fft.fft(samples, workers=-1, overwrite_x=True)
            power = spectra.real**2 + spectra.imag**2
            sums.append(np.stack([power.sum(1), (power * power).sum(1)], axis=1))
    np.save(out, np.concatenate(sums))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
