package org.skua.statistics;

/** The ranges of the parameters that many functions share. NaN is in none of them. */
final class Require {
    private Require() {}

    static void length(long m) {
        that(m >= 2, "M must be at least 2", (double) m);
    }

    static void shape(double shape) {
        that(shape >= 0.5 && Double.isFinite(shape), "the shape N·d must be finite and at least 0.5", shape);
    }

    static void pfa(double pfa) {
        that(pfa > 0 && pfa < 0.5, "pfa is a probability on one side, and must be above 0 and below 0.5", pfa);
    }

    static void duty(double duty) {
        that(duty >= 0 && duty <= 1, "the duty cycle must be from 0 to 1", duty);
    }

    static void snr(double snr) {
        that(snr >= 0 && Double.isFinite(snr), "the SNR must be finite and not negative", snr);
    }

    static void cell(long m, double duty, double snr) {
        length(m);
        duty(duty);
        snr(snr);
    }

    static void that(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + plain(value));
        }
    }

    /** A number as a person would write it: 8 and not 8.0. */
    static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }
}
