package org.skua.internal.detect.judge;

/** The best estimate of one quantity from independent measurements of it, each with its own error. An accumulator. */
public final class Estimate {
    private double weights;
    private double weighted;

    /** Adds a measurement, unless it or its error is not a number. */
    public void add(double value, double sigma) {
        double weight = 1 / (sigma * sigma);
        if (Double.isFinite(value * weight)) {
            weights += weight;
            weighted += weight * value;
        }
    }

    void addAll(Estimate other) {
        weights += other.weights;
        weighted += other.weighted;
    }

    double value() {
        return weighted / weights;
    }

    /** How far it lies above a value, in σ; NaN while there is no measurement. */
    double sigmasAbove(double value) {
        return (value() - value) * Math.sqrt(weights);
    }
}
