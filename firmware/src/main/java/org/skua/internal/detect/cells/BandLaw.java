package org.skua.internal.detect.cells;

import org.skua.statistics.BandGroups;
import org.skua.statistics.Thresholds;

/**
 * The test of a band sum. V is the variance that a group's power B shows within a cell, over the least that Gaussian
 * emission can give: Σᵢ Σⱼ c(i−j)·rᵢ·rⱼ / shape, where rᵢ is the rms over the cell of channel i's expected power, and c
 * is the correlation that the window gives. S2 gives r, so neither the bandpass nor the background enters. V is 1 for
 * steady or sweeping Gaussian emission, higher where its strength changes, and lower only for a transmitter.
 *
 * <p>For a group worth k independent channels, V has a mean of 1 − 1/(kM) and a variance of (2 − 1/k)/M, to first
 * order. So χ² with M − 1 degrees of freedom, which it tends to as k grows, bounds its lower tail. Immutable.
 */
public final class BandLaw {
    /** The exact law of SK at this shape is that χ² law. */
    public static final double ENDLESS_SHAPE = 1e6;

    /** The sums are floats, and the variance is a small difference of two of them. This bounds their relative error. */
    private static final double ROUNDING = 2e-6;

    /**
     * A variance that is negative by more than this share of the mean square comes from sums that do not belong
     * together.
     */
    private static final double IMPOSSIBLE = 1e-3;

    /** Real noise has a V within this of its law, however many cells are pooled. */
    private static final double TOLERANCE = 0.01;

    public final BandGroups groups;

    /** One cell with a V below this holds a transmitter. */
    public final double carrierV;

    private final Channels channels;
    private final int m;
    private final double shape;
    private final int transformChannels;

    public BandLaw(Channels channels) {
        this.channels = channels;
        groups = BandGroups.of(channels.setup.hasBandSums() ? channels.count : 0);
        m = channels.usualLaw.m;
        shape = channels.usualLaw.shape;
        carrierV = Math.min(
                        Thresholds.exact(m, NoiseLaw.CARRIER_PFA, ENDLESS_SHAPE).lower(),
                        1 - 2 * NoiseLaw.LEAST_DEFICIT)
                / (1 + 1.0 / m);
        transformChannels = channels.setup.transformChannels();
    }

    /** r of one channel. A real-valued bin varies more than its r says, which only raises V. */
    public double rms(History.Row row, int channel) {
        return Math.sqrt(row.s2[channel] / (m * (1 + 1 / channels.law(channel).shape)));
    }

    /**
     * The variance of B in one cell; NaN where the frame is not good, or the band sum is not possible.
     *
     * @param coarseness the share of the squared mean that coarse samples take from the variance, which is given back
     */
    public double variance(History.Row row, int group, double sumOfS1, double coarseness) {
        double squares = row.bandSums[group];
        double deviations = squares - sumOfS1 * sumOfS1 / m;
        return row.good() && squares > 0 && deviations > -IMPOSSIBLE * squares && Double.isFinite(squares)
                ? (Math.max(deviations, 0) + ROUNDING * squares) / (m - 1) + coarseness * sumOfS1 * sumOfS1 / m / m
                : Double.NaN;
    }

    /** The variance of B where the channels from one to another hold Gaussian noise of these powers. */
    public double predicted(double[] powers, int first, int last) {
        double sum = 0;
        for (int c = first; c <= last; c++) {
            sum += powers[c] * powers[c];
        }
        for (int distance = 1; distance <= channels.correlation.length; distance++) {
            double products = 0;
            for (int c = first; c + distance <= last; c++) {
                products += areCorrelated(c, distance) ? powers[c] * powers[c + distance] : 0;
            }
            sum += 2 * channels.correlation[distance - 1] * products;
        }
        return sum / shape;
    }

    /**
     * What two adjacent runs of channels add to {@link #predicted} by being in one group. The second starts at middle.
     */
    public double predictedAcross(double[] powers, int first, int middle, int last) {
        double sum = 0;
        for (int distance = 1; distance <= channels.correlation.length; distance++) {
            for (int c = Math.max(first, middle - distance); c < middle && c + distance <= last; c++) {
                sum += areCorrelated(c, distance)
                        ? channels.correlation[distance - 1] * powers[c] * powers[c + distance]
                        : 0;
            }
        }
        return 2 * sum / shape;
    }

    private boolean areCorrelated(int channel, int distance) {
        return transformChannels == channels.count || channel % transformChannels + distance < transformChannels;
    }

    /** The scatter of one cell's V on noise. */
    public double sigma() {
        return Math.sqrt(2.0 / (m - 1));
    }

    /**
     * How far the mean V of so many independent cells lies above an expected value, in σ. The cube root of χ² is nearly
     * normal.
     */
    public double sigmasAbove(double v, double expected, double cells) {
        double ninth = (sigma() * sigma() / cells + TOLERANCE * TOLERANCE) / 9;
        // The bias is largest for k = 1.
        return (Math.cbrt(v * (1 + 1.0 / m) / expected) - 1 + ninth) / Math.sqrt(ninth);
    }
}
