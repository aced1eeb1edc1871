package org.skua.statistics;

/**
 * From the sums of one cell to the transient in it. With xₙ = Sₙ / (M·μⁿ), the excess η = x₁ − 1 has the mean δρ, and
 * w = x₂ − 4x₁ + 2 has the mean k·δρ², where k is the model's peakedness. So ρ = w / (k·η) and δ = η / ρ.
 */
final class Inversion {
    private Inversion() {}

    static Measurement measure(TransientModel model, double s1, double s2, long m, Background background) {
        Require.length(m);
        double x1 = s1 / background.power() / m;
        double x2 = s2 / background.power() / background.power() / m;
        double eta = x1 - 1;
        double w = x2 - 4 * x1 + 2;
        double snr = w / (model.peakedness() * eta);
        double duty = eta / snr;
        if (!(eta > 0 && w > 0 && Double.isFinite(snr) && Double.isFinite(duty))) {
            return Measurement.NONE;
        }
        CellMoments cell = new CellMoments(model, Math.min(duty, 1), Math.max(snr, eta));
        double snrError = error(cell, -4 / w - 1 / eta, 1 / w, m, background);
        double dutyError = error(cell, 4 / w + 2 / eta, -1 / w, m, background);
        return new Measurement(duty, duty * dutyError, snr, snr * snrError);
    }

    /** The error of a quantity that changes by a·dx₁ + b·dx₂. An error in μ moves x₁ once and x₂ twice. */
    private static double error(CellMoments cell, double a, double b, long m, Background background) {
        double perBackground = a * cell.mean(1) + 2 * b * cell.mean(2);
        return Math.sqrt(cell.variance(a, b) / m + perBackground * perBackground / background.spectra());
    }
}
