package org.skua.internal.host.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.skua.internal.fabric.Window;
import org.skua.internal.signal.Balance;
import org.skua.internal.signal.SignalInfo;

/**
 * Compares the noise of two polarisations, from the first of their samples. The band is cut into a few hundred bins,
 * and time into blocks. A median over the blocks keeps bursts out of the result, and a median over neighbouring bins
 * keeps carriers out.
 */
final class PairSurvey {
    /** A few hundred thousand samples of each polarisation, enough to measure a ratio of powers to a few per cent. */
    static final int LEAD_VALUES = 1 << 22;

    private static final int MOST_BINS = 256;
    private static final int BLOCK_SPECTRA = 16;

    /** The FFT is made shorter until there are this many spectra. */
    private static final int WANTED_SPECTRA = 256;

    /** Half a decibel, as a natural logarithm. It raises SK by 0.3 %, and such powers are added as they are. */
    private static final double NEGLIGIBLE = 0.115;

    private static final double DOUBT_SIGMAS = 4;

    /** SK reads too high by the squared coherence of the two. */
    private static final double MOST_SQUARED_COHERENCE = 0.1;

    private final float[] lead;
    private final SignalInfo info;
    private final int fftSize;
    private final int fineBins;
    private final int blocks;
    private final DoubleFFT_1D fft;

    /** For each bin, the median log of the second power over the first; NaN where either has none. */
    private final double[] logRatios;

    /** For each bin, the median squared coherence. */
    private final double[] coherences;

    PairSurvey(float[] lead, int steps, SignalInfo info) {
        this.lead = lead;
        this.info = info;
        fftSize = Integer.highestOneBit(Math.max(1, Math.min(MOST_BINS / info.channels(), steps / WANTED_SPECTRA)));
        fineBins = info.complex() ? fftSize : Math.max(1, fftSize / 2);
        blocks = steps / fftSize / BLOCK_SPECTRA;
        fft = new DoubleFFT_1D(fftSize);
        logRatios = new double[info.channels() * fineBins];
        coherences = new double[logRatios.length];
        for (int coarse = 0; coarse < info.channels(); coarse++) {
            measure(coarse);
        }
    }

    /**
     * The ratio of the two noise powers in each bin; 1 where the difference is too small or too uncertain to matter. It
     * warns of any other ratio.
     */
    Balance balance(Findings findings) {
        double overall = median(logRatios);
        if (Double.isNaN(overall)) {
            findings.warn(
                    "pair",
                    "The two streams do not both hold a signal at the start, so their gains are taken as equal."
                            + " If one is dead, give --stream the other.");
            return Balance.EVEN;
        }
        if (median(coherences) > MOST_SQUARED_COHERENCE) {
            findings.warn(
                    "pair",
                    "The two streams hold much the same noise, so the SK of their sum reads too high. Give --stream one of them.");
        }
        // A median scatters 1.25 times as much as a mean, and a real sample has half the degrees of freedom.
        double sigma = 1.25 * Math.sqrt(2.0 / (blocks * BLOCK_SPECTRA) * (info.complex() || fftSize > 1 ? 1 : 2));
        double common = isClear(overall, sigma / Math.sqrt(logRatios.length / 2.0)) ? overall : 0;
        // A carrier covers up to four bins of a Hann window, or two coarse channels.
        int reach = fftSize > 1 ? 4 : 2;
        List<Double> ratios = new ArrayList<>();
        for (int bin = 0; bin < logRatios.length; bin++) {
            double local = median(Arrays.copyOfRange(
                    logRatios, Math.max(0, bin - reach), Math.min(logRatios.length, bin + reach + 1)));
            ratios.add(Math.exp(isClear(local - common, sigma / Math.sqrt(reach)) ? local : common));
        }
        if (ratios.stream().anyMatch(ratio -> ratio != 1)) {
            DoubleSummaryStatistics decibels =
                    ratios.stream().mapToDouble(ratio -> 10 * Math.log10(ratio)).summaryStatistics();
            String range = DoubleStream.of(decibels.getMin(), decibels.getMax())
                    .mapToObj(level -> String.format(Locale.ROOT, "%+.1f", level))
                    .distinct()
                    .collect(Collectors.joining(" to "));
            findings.warn(
                    "gains",
                    "The noise of the second stream lies " + range
                            + " dB from that of the first. Their powers are weighted"
                            + " to equal noise before they are added, as the thresholds assume.");
        }
        return new Balance(ratios);
    }

    private static boolean isClear(double logRatio, double sigma) {
        return Math.abs(logRatio) > Math.max(NEGLIGIBLE, DOUBT_SIGMAS * sigma);
    }

    private void measure(int coarse) {
        double[][] ratiosOfBin = new double[fineBins][blocks];
        double[][] coherencesOfBin = new double[fineBins][blocks];
        double[] x = new double[2 * fftSize];
        double[] y = new double[2 * fftSize];
        double[] window = IntStream.range(0, fftSize)
                .mapToDouble(n -> Window.HANN.weight(n, fftSize))
                .toArray();
        for (int block = 0; block < blocks; block++) {
            // For each bin: the two powers, and the real and imaginary part of the cross product.
            double[][] sums = new double[fineBins][4];
            for (int spectrum = block * BLOCK_SPECTRA; spectrum < (block + 1) * BLOCK_SPECTRA; spectrum++) {
                int offset = spectrum * fftSize * info.valuesPerStep() + coarse * info.components();
                transform(offset, window, x);
                transform(offset + info.valuesPerStep() / 2, window, y);
                for (int bin = 0; bin < fineBins; bin++) {
                    int at = 2 * (info.complex() ? (bin + fftSize / 2) % fftSize : bin);
                    sums[bin][0] += x[at] * x[at] + x[at + 1] * x[at + 1];
                    sums[bin][1] += y[at] * y[at] + y[at + 1] * y[at + 1];
                    sums[bin][2] += x[at] * y[at] + x[at + 1] * y[at + 1];
                    sums[bin][3] += x[at + 1] * y[at] - x[at] * y[at + 1];
                }
            }
            for (int bin = 0; bin < fineBins; bin++) {
                double[] sum = sums[bin];
                ratiosOfBin[bin][block] = Math.log(sum[1] / sum[0]);
                // Chance alone gives one part in as many as there are spectra.
                coherencesOfBin[bin][block] =
                        (sum[2] * sum[2] + sum[3] * sum[3]) / (sum[0] * sum[1]) - 1.0 / BLOCK_SPECTRA;
            }
        }
        for (int bin = 0; bin < fineBins; bin++) {
            logRatios[coarse * fineBins + bin] = median(ratiosOfBin[bin]);
            coherences[coarse * fineBins + bin] = median(coherencesOfBin[bin]);
        }
    }

    private void transform(int offset, double[] window, double[] bins) {
        for (int n = 0; n < fftSize; n++) {
            int at = offset + n * info.valuesPerStep();
            bins[2 * n] = lead[at] * window[n];
            bins[2 * n + 1] = info.complex() ? lead[at + 1] * window[n] : 0;
        }
        fft.complexForward(bins);
    }

    /** The median of the finite values; NaN if there are none. */
    private static double median(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
