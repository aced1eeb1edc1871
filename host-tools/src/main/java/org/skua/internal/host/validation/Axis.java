package org.skua.internal.host.validation;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** The range and label of one side of a plot. */
record Axis(String label, double min, double max, boolean logarithmic) {
    static Axis linear(String label, double min, double max) {
        return new Axis(label, min, max, false);
    }

    static Axis log(String label, double min, double max) {
        return new Axis(label, min, max, true);
    }

    /** Where a value lies: 0 at the minimum, 1 at the maximum. */
    double fraction(double value) {
        return logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    /** Powers of ten, or at most seven steps of 1, 2 or 5 times a power of ten. */
    double[] ticks() {
        if (logarithmic) {
            return multiples(Math.log10(min), Math.log10(max), 1)
                    .map(exponent -> Math.pow(10, exponent))
                    .toArray();
        }
        double least = (max - min) / 7;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * decade)
                .filter(candidate -> candidate >= least)
                .findFirst()
                .orElseThrow();
        return multiples(min, max, step).toArray();
    }

    private static DoubleStream multiples(double from, double to, double step) {
        return LongStream.rangeClosed((long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
                .mapToDouble(i -> i * step);
    }
}
