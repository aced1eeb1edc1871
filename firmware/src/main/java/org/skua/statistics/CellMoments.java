package org.skua.statistics;

/** The means and covariances of xₙ = Sₙ / (M·μⁿ), for n = 1 and 2, in a cell that holds a transient. */
record CellMoments(TransientModel model, double duty, double snr) {
    CellMoments {
        Require.duty(duty);
        Require.snr(snr);
    }

    double mean(int n) {
        return duty * model.moment(n, snr) + (1 - duty) * model.moment(n, 0);
    }

    /** M times the covariance of xᵢ and xⱼ. The count of spectra that hold the transient is fixed, and adds nothing. */
    double covariance(int i, int j) {
        return duty * covarianceAt(snr, i, j) + (1 - duty) * covarianceAt(0, i, j);
    }

    /** M times the variance of a·x₁ + b·x₂. */
    double variance(double a, double b) {
        return a * a * covariance(1, 1) + 2 * a * b * covariance(1, 2) + b * b * covariance(2, 2);
    }

    /** ∂SK/∂x₁, where SK = x₂ / x₁² − 1. */
    double skPerMean1() {
        return -2 * mean(2) * skPerMean2() / mean(1);
    }

    /** ∂SK/∂x₂. */
    double skPerMean2() {
        return 1 / (mean(1) * mean(1));
    }

    private double covarianceAt(double level, int i, int j) {
        return model.moment(i + j, level) - model.moment(i, level) * model.moment(j, level);
    }
}
