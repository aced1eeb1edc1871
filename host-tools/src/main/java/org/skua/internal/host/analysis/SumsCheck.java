package org.skua.internal.host.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.skua.detect.Frame;
import org.skua.internal.host.output.Decimals;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;

/**
 * Checks that sums fit the M and the shape that the user gave, since their file states neither. An error of a few per cent
 * in either would make the detector take plain noise for carriers. For one thread.
 *
 * <p>On noise, the ratio S2 / S1² has a known law for each M and shape. The check compares the median of that law with the
 * median over the first cells. A larger M and a larger shape both lower the median, so the scatter of the ratios decides
 * which of the two is wrong: spectra that were averaged before they were summed scatter less.
 */
final class SumsCheck {
    private static final int MOST_CELLS = 1 << 16;

    /** With fewer, the median scatters too much. */
    private static final int LEAST_CELLS = 100;

    /** The least median SK that passes, as a share of that of noise. At 0.96 the detector starts to report carriers. */
    private static final double LEAST_LEVEL = 0.97;

    /** The greatest that passes. It is more lenient, because impulsive interference raises SK all over the band. */
    private static final double MOST_LEVEL = 1.1;

    /**
     * How far chance may move the median, in units of σ / √n. Its standard error is 1.25 of those, and four are
     * allowed.
     */
    private static final double MEDIAN_DOUBT = 5;

    /** A cell that lies further out in either tail than this share of noise is taken for interference. */
    private static final double OUTLIER_PFA = 1e-3;

    /** The estimates depend only weakly on themselves, so a few rounds of substitution settle them. */
    private static final int ROUNDS = 5;

    private static final double LEAST_SHAPE = 0.5;

    /** A law whose scatter is out by more than this factor does not describe the cells, so its M or shape is no cure. */
    private static final double MOST_MISFIT = Math.log(3);

    private static final String MEANING = "s1 and s2 must be the sums, not the means, of power and of its square.";

    /** The law of S2 / S1² on noise. */
    private record Law(double m, double shape) {
        Law {
            m = Math.max(2, m);
            shape = Math.max(LEAST_SHAPE, shape);
        }

        /** The quantiles of SK that leave this probability in each tail. */
        Thresholds tails(double probability) {
            return Thresholds.exact(Math.round(m), probability, shape);
        }

        double medianSk() {
            return tails(0.4999).lower();
        }

        double skOf(double ratio) {
            return (m * shape + 1) / (m - 1) * (m * ratio - 1);
        }

        double ratioOf(double sk) {
            return (1 + sk * (m - 1) / (m * shape + 1)) / m;
        }

        /** The law of this shape whose median is the given ratio. */
        Law withFittingM(double median) {
            Law law = this;
            for (int round = 0; round < ROUNDS; round++) {
                law = new Law(law.m * law.ratioOf(law.medianSk()) / median, shape);
            }
            return law;
        }

        /** The law of this M whose median is the given ratio, which must exceed 1 / M. */
        Law withFittingShape(double median) {
            Law law = this;
            for (int round = 0; round < ROUNDS; round++) {
                law = new Law(m, (law.medianSk() * (m - 1) / (m * median - 1) - 1) / m);
            }
            return law;
        }
    }

    private final Law given;
    private final double[] ratios = new double[MOST_CELLS];
    private int count;

    SumsCheck(int accumulationLength, double shape) {
        given = new Law(accumulationLength, shape);
    }

    void add(Frame frame) {
        float[] s1 = frame.s1();
        float[] s2 = frame.s2();
        for (int c = 0; c < s1.length && count < MOST_CELLS; c++) {
            double ratio = s2[c] / ((double) s1[c] * s1[c]);
            if (s1[c] > 0 && ratio > 0 && Double.isFinite(ratio)) {
                ratios[count++] = ratio;
            }
        }
    }

    Optional<String> warning() {
        if (count == 0) {
            return Optional.of("No cell is usable: each is zero, negative or not finite. " + MEANING);
        }
        Arrays.sort(ratios, 0, count);
        double median = ratios[count / 2];
        if (median > 1) {
            return Optional.of("Most cells have s2 above s1 squared, which no signal can give. " + MEANING);
        }
        return count < LEAST_CELLS ? Optional.empty() : advice(medianOfNoise(median));
    }

    /**
     * The median without the outliers that interference makes. If the given law is far off it cannot tell outliers, and
     * all cells count.
     */
    private double medianOfNoise(double medianOfAll) {
        double level = levelOf(medianOfAll);
        if (level < 0.5 || level > 2) {
            return medianOfAll;
        }
        Thresholds usual = given.tails(OUTLIER_PFA);
        double[] noise = Arrays.stream(ratios, 0, count)
                .filter(ratio -> usual.contains(given.skOf(ratio) / level))
                .toArray();
        return noise[noise.length / 2];
    }

    /** A median as a share of what the given law expects, on the scale of SK. */
    private double levelOf(double median) {
        return given.skOf(median) / given.medianSk();
    }

    private Optional<String> advice(double median) {
        double level = levelOf(median);
        double doubt = MEDIAN_DOUBT * Math.sqrt(SpectralKurtosis.variance((long) given.m(), given.shape()) / count);
        if (level > LEAST_LEVEL - doubt && level < MOST_LEVEL + doubt) {
            return Optional.empty();
        }
        Law byM = given.withFittingM(median);
        Law byShape = level > 0 ? given.withFittingShape(median) : byM;
        if (Math.min(misfit(byM), misfit(byShape)) > MOST_MISFIT) {
            return Optional.of("Most cells do not look like noise of any M or shape. Unless interference fills them,"
                    + " check the arrays: " + MEANING);
        }
        // Near a shape of 1 the two laws scatter alike, and plain powers are far the likelier.
        boolean plain = given.shape() == 1 && byShape.shape() > 0.75 && byShape.shape() < 1.5;
        boolean mIsRight = Math.round(byM.m()) == Math.round(given.m());
        if (level > 0 && (mIsRight || (!plain && misfit(byShape) < misfit(byM)))) {
            return Optional.of(adviceOnShape(byShape.shape(), doubt));
        }
        return Optional.of("Most cells look like noise summed over about " + Math.round(byM.m()) + " spectra, not "
                + Math.round(given.m()) + ". Unless interference fills them, give -M the count that made the sums.");
    }

    /** Names a whole number, or a half, wherever that is close enough to end the warning. */
    private static String adviceOnShape(double shape, double doubt) {
        double round = shape < 0.75 ? LEAST_SHAPE : Math.rint(shape);
        boolean isRound = Math.abs(round / shape - 1) < 1 - LEAST_LEVEL + doubt;
        String value = Decimals.fixed(isRound ? round : shape, 2);
        String cause = switch (value) {
            case "0.5" -> "the power of real values";
            case "1" -> "plain powers";
            default -> "means of about " + value + " powers each, averaged before they were summed";
        };
        return "Most cells look like noise whose spectra are " + cause
                + ". Unless interference fills them, give --set detector.shape=" + value + ".";
    }

    /** How far a law is from explaining the scatter: the logarithm of one interquartile range over the other. */
    private double misfit(Law law) {
        Thresholds quartiles = law.tails(0.25);
        double expected = law.ratioOf(quartiles.upper()) - law.ratioOf(quartiles.lower());
        return Math.abs(Math.log((ratios[3 * count / 4] - ratios[count / 4]) / expected));
    }
}
