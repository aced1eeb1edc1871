package org.skua.internal.host.validation;

import java.util.Locale;
import org.skua.statistics.TransientModel;

/** What the paper's figures share. */
final class Paper {
    /** The accumulation lengths of its two instruments, FST and EST. */
    static final int SHORT_M = 97;

    static final int LONG_M = 9766;

    /** The tail of a normal law beyond three σ. */
    static final double PFA = 0.0013499;

    static final double ONE_SIGMA_PERCENT = 68.27;

    static final Axis DUTY = Axis.linear("true duty cycle δ (%)", 0, 100);

    private Paper() {}

    /** The model's name within a sentence. */
    static String name(TransientModel model) {
        return model == TransientModel.GAUSSIAN ? "Gaussian" : "coherent";
    }

    /** The model's colour, as a class of the page. */
    static String ink(TransientModel model) {
        return model.name().toLowerCase(Locale.ROOT);
    }
}
