package org.skua.internal.host.validation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A summary of some values, of which those that are NaN are left out. */
record Sample(double mean, double deviation, double largest) {
    static Sample of(int count, IntToDoubleFunction value) {
        double[] values = Arrays.stream(Plot.values(count, value))
                .filter(v -> !Double.isNaN(v))
                .toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
        return new Sample(
                mean,
                Math.sqrt(squares / (values.length - 1)),
                Arrays.stream(values).max().orElse(Double.NaN));
    }
}
