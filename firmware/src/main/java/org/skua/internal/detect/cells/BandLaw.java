package org.skua.internal.detect.cells;

import org.skua.statistics.BandGroups;
import org.skua.statistics.Thresholds;

/**
 * The statistic V, which finds wide transmitters in the band sums, and its law on noise.
 *
 * <p>Let B be the total power of a {@linkplain BandGroups band group} in one spectrum. V is the variance of B within a
 * cell, divided by the least variance that Gaussian emission can give. That least variance is Σᵢ Σⱼ c(i−j)·rᵢ·rⱼ /
 * shape, where rᵢ is the rms over the cell of channel i's expected power, and c is the correlation between channels
 * that the window causes. Since r comes from the cell's own S2, neither the bandpass nor the background enters. V is 1
 * for steady or sweeping Gaussian emission, higher where its strength changes, and lower only for a transmitter.
 *
 * <p>For a band group that is equivalent to k independent channels, V has a mean of 1 − 1/(kM) and a variance of (2 −
 * 1/k)/M, to first order. As k grows, its law tends to a scaled χ² with M − 1 degrees of freedom, so that law is a safe
 * bound on its lower tail. Immutable.
 */
public final class BandLaw {
    /**
     * A gamma shape so large that the exact law of SK becomes that χ² law. SK thresholds for it therefore serve for V.
     */
    public static final double CHI_SQUARE_SHAPE = 1e6;

    /**
     * A bound on the relative rounding error of the sums, which are floats. The variance is a small difference of two
     * of them, so this share of the band sum is added to keep rounding from making noise look steady.
     */
    private static final double ROUNDING = 2e-6;

    /**
     * If the variance comes out negative by more than this share of the mean square, the band sum and the S1 values
     * cannot be of the same data.
     */
    private static final double IMPOSSIBLE = 1e-3;

    /** The V of real noise may differ from its law by this much, however many cells are pooled. */
    private static final double TOLERANCE = 0.01;

    public final BandGroups groups;

    /** A V below this, in a single cell, proves a transmitter. */
    public final double carrierV;

    private final Channels channels;
    private final int m;
    private final double shape;
    private final int transformChannels;

    BandLaw(Channels channels) {
        this.channels = channels;
        groups = BandGroups.of(channels.setup.hasBandSums() ? channels.count : 0);
        m = channels.usualLaw.m;
        shape = channels.usualLaw.shape;
        carrierV = Math.min(
                        Thresholds.exact(m, NoiseLaw.CARRIER_PFA, CHI_SQUARE_SHAPE)
                                .lower(),
                        1 - 2 * NoiseLaw.LEAST_DEFICIT)
                / (1 + 1.0 / m);
        transformChannels = channels.setup.transformChannels();
    }

    /**
     * The rms r of one channel's expected power, from its S2. A real-valued bin varies more than its r predicts, which
     * is safe, since it can only raise V.
     */
    public double rms(History.Row row, int channel) {
        return Math.sqrt(row.s2[channel] / (m * (1 + 1 / channels.law(channel).shape)));
    }

    /**
     * The measured variance of B in one cell, which is the numerator of V. It is NaN where the frame was lost or
     * clipped, or the band sum is impossible.
     *
     * @param coarseness the share of the squared mean by which coarse sampling lowers the variance; it is added back
     */
    public double variance(History.Row row, int group, double sumOfS1, double coarseness) {
        double squares = row.bandSums[group];
        double deviations = squares - sumOfS1 * sumOfS1 / m;
        return row.good() && squares > 0 && deviations > -IMPOSSIBLE * squares && Double.isFinite(squares)
                ? ((deviations > 0 ? deviations : 0) + ROUNDING * squares) / (m - 1)
                        + coarseness * sumOfS1 * sumOfS1 / m / m
                : Double.NaN;
    }

    /**
     * The variance that B would have if the channels from {@code first} to {@code last} held Gaussian noise of the
     * given powers. With each channel's {@link #rms} as its power, this is the denominator of V.
     */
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
     * The denominator of V for a range of channels, with none of them left out.
     *
     * @param scratch a buffer with one place for each channel, which is overwritten
     */
    public double predictedFromS2(History.Row row, int first, int last, double[] scratch) {
        for (int c = first; c <= last; c++) {
            scratch[c] = rms(row, c);
        }
        return predicted(scratch, first, last);
    }

    /**
     * The cross term of {@link #predicted} for two adjacent runs of channels: the prediction for both together, less
     * the predictions for each alone. The second run starts at {@code middle}.
     */
    public double predictedAcross(double[] powers, int first, int middle, int last) {
        double[] correlation = channels.correlation;
        double sum = 0;
        for (int distance = 1; distance <= correlation.length; distance++) {
            int end = Math.min(middle, last - distance + 1);
            for (int c = Math.max(first, middle - distance); c < end; c++) {
                sum += areCorrelated(c, distance) ? correlation[distance - 1] * powers[c] * powers[c + distance] : 0;
            }
        }
        return 2 * sum / shape;
    }

    private boolean areCorrelated(int channel, int distance) {
        return transformChannels == channels.count || channel % transformChannels + distance < transformChannels;
    }

    /** The standard deviation of one cell's V on noise. */
    public double sigma() {
        return Math.sqrt(2.0 / (m - 1));
    }

    /**
     * How many σ a V lies above an expected value, where V is the mean over the given number of independent cells. The
     * cube root is taken because that of χ² is nearly normal.
     */
    public double sigmasAbove(double v, double expected, double cells) {
        double ninth = (sigma() * sigma() / cells + TOLERANCE * TOLERANCE) / 9;
        // The mean of V is low by 1/(kM). The correction is for the worst case, k = 1.
        return (Math.cbrt(v * (1 + 1.0 / m) / expected) - 1 + ninth) / Math.sqrt(ninth);
    }
}
