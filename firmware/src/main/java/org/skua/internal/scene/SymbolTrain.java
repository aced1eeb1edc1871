package org.skua.internal.scene;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * A run of symbols, each sent as one pulse times its value. Their sum is worked out at 16 knots a symbol and
 * interpolated linearly between them, so the cost of a sample hardly depends on the pulse. One thread at a time may
 * call it.
 */
final class SymbolTrain {
    private static final int KNOTS = 16;

    private final DoubleSupplier symbols;
    private final double knotsPerSample;

    /** The values whose pulses reach into the present symbol, the newest first. */
    private final float[] recent;

    /** For each of those, its pulse at the knots of the present symbol and at the first knot of the next. */
    private final float[][] pulses;

    private final float[] knots = new float[KNOTS + 1];

    /** Where the next sample lies in {@link #knots}. */
    private double position;

    /**
     * Starts a train. {@code pulse} is a function of the time from the pulse's middle, in symbols, and is cut off to a
     * length of {@code span} symbols.
     */
    SymbolTrain(DoubleSupplier symbols, double symbolsPerSample, DoubleUnaryOperator pulse, int span) {
        this.symbols = symbols;
        knotsPerSample = KNOTS * symbolsPerSample;
        recent = new float[span];
        pulses = new float[span][KNOTS + 1];
        for (int age = 0; age < span; age++) {
            for (int knot = 0; knot <= KNOTS; knot++) {
                pulses[age][knot] = (float) pulse.applyAsDouble(age + (double) knot / KNOTS - span / 2.0);
            }
        }
        for (int age = 0; age < span; age++) {
            nextSymbol();
        }
    }

    /** Writes the next samples. */
    void fill(float[] into, int from, int to) {
        for (int k = from; k < to; k++) {
            while (position >= KNOTS) {
                nextSymbol();
                position -= KNOTS;
            }
            int knot = (int) position;
            into[k] = knots[knot] + (float) (position - knot) * (knots[knot + 1] - knots[knot]);
            position += knotsPerSample;
        }
    }

    private void nextSymbol() {
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = (float) symbols.getAsDouble();
        Arrays.fill(knots, 0);
        for (int age = 0; age < recent.length; age++) {
            float value = recent[age];
            float[] pulse = pulses[age];
            for (int knot = 0; knot <= KNOTS; knot++) {
                knots[knot] += value * pulse[knot];
            }
        }
    }
}
