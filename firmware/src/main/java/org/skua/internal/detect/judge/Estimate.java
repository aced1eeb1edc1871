package org.skua.internal.detect.judge;

/** Accumulates the inverse-variance weighted mean of independent measurements of one quantity. */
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

    /** How many σ the mean lies above a value. It is NaN until a measurement has been added. */
    double sigmasAbove(double value) {
        return (value() - value) * Math.sqrt(weights);
    }
}
