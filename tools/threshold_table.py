"""Computes the exact law of SK on noise, and prints the table that `Thresholds.exact` interpolates.

    python tools/threshold_table.py > firmware/src/main/resources/org/skua/statistics/exact-quantiles.csv

V = M·S2/S1² - 1 is independent of S1. Split the M spectra into shares w and 1 - w, and let B be the share of S1 in the
first part. Then B is beta distributed and independent of each part's own V, and

    V = (B - w)² / (w(1 - w)) + B²·V1/w + (1 - B)²·V2/(1 - w).

Short accumulations grow by one spectrum at a time (V1 = 0, one integral); long ones double (two integrals).
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import interpolate, special, stats

Array = NDArray[np.float64]

SHAPES = (0.5, 0.7, 1, 1.5, 2, 4, 8, 16, 32, 64, 256, 1024)
SHORT = (2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 23, 27, 32, 38, 45, 54)
DOUBLED = tuple(m << k for k in range(15) for m in (64, 91))
PFAS = np.array([0.5, 0.35, 0.2, 0.1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, *10.0 ** -np.arange(4, 17)])

# Normal scores: the coarse ones are where a law is computed, the fine ones where it is looked up.
COARSE = np.linspace(-9, 9, 121)
FINE = np.linspace(-10, 10, 8001)


def log_odds(score: Array) -> Array:
    return np.asarray(special.log_ndtr(score) - special.log_ndtr(-score))


def sk_sigma(m: float, shape: float) -> float:
    return float(np.sqrt(2 * (1 + 1 / shape) / ((m - 1) * (1 + 2 / (m * shape)) * (1 + 3 / (m * shape)))))


@dataclass(frozen=True)
class Law:
    """The law of V over m spectra, as y = logit(V / (m - 1)) at each of the FINE scores."""

    m: int
    shape: float
    y: Array

    @staticmethod
    def through(m: int, shape: float, y: Array, below: Array, above: Array) -> "Law":
        """From both tail probabilities at some y. Beyond them, tails go on as power laws."""
        odds = np.log(below) - np.log(above)
        wanted = log_odds(FINE)
        inside = np.clip(wanted, odds[0], odds[-1])
        first, last = (y[2] - y[0]) / (odds[2] - odds[0]), (y[-1] - y[-3]) / (odds[-1] - odds[-3])
        beyond = (wanted - inside) * np.where(wanted < 0, first, last)
        return Law(m, shape, interpolate.CubicSpline(odds, y)(inside) + beyond)

    def v(self, score: Array = FINE) -> Array:
        return np.asarray((self.m - 1) * special.expit(np.interp(score, FINE, self.y)))

    def below(self, v: Array) -> Array:
        return np.asarray(np.interp(v, self.v(), special.ndtr(FINE), left=0))

    def above(self, v: Array) -> Array:
        return np.asarray(np.interp(v, self.v(), special.ndtr(-FINE), right=0))

    def standardised(self, score: Array) -> Array:
        """What the table holds: the distance of y from its value at SK = 1, in units of the spread of SK."""
        return np.asarray((np.interp(score, FINE, self.y) + np.log(self.m * self.shape)) / sk_sigma(self.m, self.shape))

    def guess(self, m: int) -> Array:
        """Where the law over m spectra should be computed. V is resolved no nearer than e^-13 to its largest value."""
        y = self.standardised(COARSE) * sk_sigma(m, self.shape) - np.log(m * self.shape)
        return np.asarray(y[y < 13])

    def rescaled(self) -> "Law":
        """With the known mean and spread put back: doubling would amplify their rounding errors."""
        weights = stats.norm.pdf(FINE) * (FINE[1] - FINE[0])
        sk = self.v() * (self.m * self.shape + 1) / (self.m - 1)
        mean = weights @ sk
        stretch = sk_sigma(self.m, self.shape) / np.sqrt(weights @ (sk - mean) ** 2)
        if abs(stretch - 1) > 1e-3 or abs(mean - 1) > 1e-3:
            raise ArithmeticError(f"M = {self.m}, shape {self.shape}: mean {mean}, spread off by {stretch}")
        return Law(self.m, self.shape, special.logit((1 + (sk - mean) * stretch) / (self.m * self.shape + 1)))


def of_two(shape: float) -> Law:
    """V over two spectra is beta distributed."""
    below = special.betaincinv(0.5, shape, special.ndtr(FINE))
    above = special.betaincinv(shape, 0.5, special.ndtr(-FINE))
    return Law(2, shape, np.where(FINE < 0, special.logit(below), -special.logit(above)))


def add_one(law: Law) -> Law:
    m, w = law.m + 1, 1 / (law.m + 1)
    y = law.guess(m)
    v = (m - 1) * special.expit(y)[:, None]
    share = stats.beta(law.shape, law.m * law.shape)

    # Outside these bounds B alone takes V past v. The nodes crowd towards them, where the integrand is steep.
    reach = np.sqrt(v * w * (1 - w))
    down, up = np.minimum(reach, w), reach
    t = (np.arange(1500) + 0.5) / 1500
    once = np.sin(np.pi / 2 * t) ** 2
    offset = (up + down) * np.sin(np.pi / 2 * once) ** 2 - down
    b = w - down + (up + down) * np.sin(np.pi / 2 * once) ** 2
    log_density = (law.shape - 1) * np.log(b) + (law.m * law.shape - 1) * np.log1p(-b) - special.betaln(*share.args)
    weights = np.exp(log_density) * (up + down) * np.pi**2 / 4 * np.sin(np.pi * once) * np.sin(np.pi * t) / len(t)

    rest = (v - offset**2 / (w * (1 - w))) * (1 - w) / (1 - b) ** 2
    outside = (share.cdf(w - down) + share.sf(w + up))[:, 0]
    below = (weights * law.below(rest)).sum(axis=1)
    above = (weights * law.above(rest)).sum(axis=1) + outside
    return Law.through(m, law.shape, y, below, above)


def double(law: Law) -> Law:
    m = 2 * law.m
    y = law.guess(m)
    v = (m - 1) * special.expit(y)[:, None, None]

    # A lattice over the scores of B and V1, its rows staggered so that no steep edge meets them all alike.
    score_b = np.linspace(-9.5, 9.5, 39)[:, None]
    score_1 = np.arange(-9.5, 9.5, 0.04) + 0.04 * (np.arange(39)[:, None] * 0.618 % 1)
    weights = np.exp(-(score_b**2 + score_1**2) / 2)
    weights /= weights.sum()
    smaller = special.betaincinv(law.m * law.shape, law.m * law.shape, special.ndtr(-abs(score_b)))
    b = np.where(score_b < 0, smaller, 1 - smaller)

    rest = (v - (2 * b - 1) ** 2 - 2 * b**2 * law.v(score_1)) / (2 * (1 - b) ** 2)
    below, above = np.tensordot(law.below(rest), weights), np.tensordot(law.above(rest), weights)
    kept = np.minimum(below, above) > 1e-19
    return Law.through(m, law.shape, y[kept], below[kept], above[kept]).rescaled()


def laws(shape: float, lengths: tuple[int, ...]) -> Iterator[Law]:
    """The laws at ascending lengths, each reached by doubling where its half is known and not short."""
    known = {2: of_two(shape)}
    for m in lengths:
        if m % 2 == 0 and m // 2 >= DOUBLED[0] and m // 2 in known:
            known[m] = double(known[m // 2])
        for shorter in range(max(known), m):
            known[shorter + 1] = add_one(known[shorter])
        yield known[m]


def rows(shape: float) -> Iterator[str]:
    """For each length, the standardised quantiles of the lower tail and then of the upper."""
    scores = np.concatenate([special.ndtri(PFAS), -special.ndtri(PFAS)])
    if np.isinf(shape):
        # The powers are then normal, and SK is a reduced chi-square.
        quantiles = [
            np.log(np.concatenate([stats.chi2.ppf(PFAS, m - 1), stats.chi2.isf(PFAS, m - 1)]) / (m - 1))
            / sk_sigma(m, shape)
            for m in SHORT + DOUBLED
        ]
    else:
        quantiles = [law.standardised(scores) for law in laws(shape, SHORT + DOUBLED)]
    for m, row in zip((*SHORT, *DOUBLED, np.inf), (*quantiles, scores), strict=True):
        yield ",".join([f"{shape:g}", f"{m}", *(f"{q:.4f}" for q in row)]).replace("inf", "Infinity")


def main() -> None:
    print("# Made by tools/threshold_table.py. Standardised quantiles of SK: the lower tail, then the upper.")
    print(",".join(["shape", "m", *(f"{pfa:g}" for pfa in np.tile(PFAS, 2))]))
    for shape in (*SHAPES, np.inf):
        print("\n".join(rows(shape)), flush=True)


if __name__ == "__main__":
    main()
