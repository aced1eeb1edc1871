package org.skua.internal.host.validation;

import java.util.SplittableRandom;
import org.skua.statistics.TransientModel;

/** A buffer for ΣP and ΣP² of the first n simulated spectra, for every n from 0. */
final class RunningSums {
    final double[] s1;
    final double[] s2;

    RunningSums(int spectra) {
        s1 = new double[spectra + 1];
        s2 = new double[spectra + 1];
    }

    /** Fills the buffer anew, with a transient that is on throughout. */
    void draw(TransientModel model, double snr, SplittableRandom random) {
        draw(model, snr, 0, s1.length, random);
    }

    /**
     * Fills the buffer anew, with a transient that is on from the spectrum {@code start} until just before {@code end}.
     */
    void draw(TransientModel model, double snr, int start, int end, SplittableRandom random) {
        for (int n = 0; n + 1 < s1.length; n++) {
            double power = model.drawPower(n >= start && n < end ? snr : 0, random);
            s1[n + 1] = s1[n] + power;
            s2[n + 1] = s2[n] + power * power;
        }
    }
}
