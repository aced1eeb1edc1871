package org.skua.statistics;

/**
 * From the sums of one cell to the transient in it. With xₙ = Sₙ / (M·μⁿ), the excess η = x₁ − 1 has the mean δρ, and
 * w = x₂ − 4x₁ + 2 has the mean k·δρ², where k is the model's peakedness. So ρ = w / (k·η) and δ = η / ρ.
 *
 * <p>An instance propagates errors for a transient that can exist, whose duty cycle is at most 1.
 */
record Inversion(TransientModel model, long m, double duty, double snr, Background background) {
    static Measurement measure(TransientModel model, double s1, double s2, long m, Background background) {
        Require.length(m);
        double x1 = s1 / background.power() / m;
        double x2 = s2 / background.power() / background.power() / m;
        double eta = x1 - 1;
        double snr = (x2 - 4 * x1 + 2) / (model.peakedness() * eta);
        double duty = eta / snr;
        if (!(eta > 0 && snr > 0 && Double.isFinite(snr) && Double.isFinite(duty))) {
            return Measurement.NONE;
        }
        Inversion nearest = new Inversion(model, m, Math.min(duty, 1), Math.max(snr, eta), background);
        return new Measurement(
                duty, duty * nearest.relativeError(2, nearest.narrowing()), snr, snr * nearest.relativeError(1, 1));
    }

    /** The relative error of ηⁿ / w, with the cell's own noise scaled by a factor. The background moves η, not SK. */
    private double relativeError(int n, double factor) {
        double eta = duty * snr;
        double w = model.peakedness() * eta * snr;
        double perSk = -(1 + eta) * (1 + eta) / w;
        double perEta = n / eta - (2 * (1 + eta) * (1 + model.meanSk(duty, snr)) - 4) / w;
        double ofCell = perSk * perSk * model.skVariance(m, duty, snr)
                + 2 * perSk * perEta * model.skEtaCovariance(m, duty, snr)
                + perEta * perEta * model.etaVariance(m, duty, snr);
        double ofBackground = perEta * perEta * (1 + eta) * (1 + eta) / background.spectra();
        return Math.sqrt(factor * factor * ofCell + ofBackground);
    }

    /**
     * The duty cycle of a Gaussian transient that is on for few spectra has long tails, so that its first-order σ holds
     * more than 68 %. This factor, from 0.8 to 1, is fitted to simulations at M from 32 to 500 and SNR from 2 to 50.
     */
    private double narrowing() {
        return model == TransientModel.GAUSSIAN ? 1 - 9 / (duty * m + 45) : 1;
    }
}
