package org.skua.internal.host.recording;

import java.util.Optional;
import org.skua.internal.host.recording.Layout.Shape;

/**
 * Watches decoded values, of any format, for signs of the wrong signedness, of one signal in both I and Q, or of
 * detected power. Each finding names the {@code --format} that reads them rightly. It is not thread-safe: a {@link
 * LevelCheck} calls it, under its own lock.
 */
final class MisreadingCheck {
    private static final int FEWEST_VALUES = 32;

    /** A value counts as near an end of the range, or near zero, within this share of half the range. */
    private static final double ZONE = 1.0 / 16;

    /**
     * No real signal favours the ends more than a tone at full scale, which is near them 5.7 times as often as near
     * zero.
     */
    private static final double ENDS_OVER_MIDDLE = 8;

    private static final double LEAST_SHARE_AT_ENDS = 0.03;

    /** |Σz²| / Σ|z|² is 0 for I/Q, and 1 where one channel is a multiple of the other. */
    private static final double MOST_IMPROPER = 0.9;

    /** Voltages have no skewness. The power of noise has 2, and its magnitude 0.63. */
    private static final double MOST_SKEWNESS = 0.5;

    /** With fewer values, the skewness and the likeness of two channels are too uncertain. */
    private static final int FEWEST_FOR_MOMENTS = 2048;

    private final Shape shape;
    private final Findings findings;
    private final float zone;
    private final float endLevel;
    private long count;
    private long nearEnds;
    private long nearMiddle;
    private double sum;
    private double squares;
    private double cubes;

    /**
     * The sums of I², Q² and I·Q. They are taken over the changes from one sample to the next, to cancel any DC offset.
     */
    private double inPhase;

    private double quadrature;
    private double cross;

    MisreadingCheck(Shape shape, Findings findings) {
        this.shape = shape;
        this.findings = findings;
        double halfRange =
                shape.encoding().codes().map(Encoding.Codes::halfRange).orElse(Double.NaN);
        // A zone must hold more than the last code, which clipping fills too.
        zone = (float) (halfRange * (shape.encoding().bits() < 8 ? 5 * ZONE : ZONE));
        endLevel = (float) halfRange - zone;
    }

    /** Takes an even count of finite values that starts with a whole sample. */
    void inspect(float[] values) {
        count += values.length;
        for (float value : values) {
            nearEnds += Math.abs(value) >= endLevel ? 1 : 0;
            nearMiddle += Math.abs(value) <= zone ? 1 : 0;
            sum += value;
            squares += (double) value * value;
            cubes += (double) value * value * value;
        }
        for (int at = 2; at < values.length; at += 2) {
            double i = values[at] - values[at - 2];
            double q = values[at + 1] - values[at - 1];
            inPhase += i * i;
            quadrature += q * q;
            cross += i * q;
        }
    }

    /**
     * Signed codes that are read as unsigned, or the reverse, crowd at both ends of the range and shun its middle. Clipping
     * fills only the two extreme values, so those are left out.
     */
    Optional<String> wrongSign(float lowest, float highest, long atExtremes) {
        double ends = (double) (nearEnds - atExtremes);
        if (!(highest >= endLevel && -lowest >= endLevel)
                || ends < FEWEST_VALUES
                || ends < ENDS_OVER_MIDDLE * (double) nearMiddle
                || ends < LEAST_SHARE_AT_ENDS * (double) (count - atExtremes)) {
            return Optional.empty();
        }
        boolean signed = !shape.encoding().codes().orElseThrow().signed();
        String type = (shape.components() == 2 ? "c" : "r")
                + (signed ? "s" : "u")
                + shape.encoding().bits();
        Optional<SampleType> raw = SampleType.parse(findings.format());
        String word = signed ? "signed" : "unsigned";
        String cure = raw.isPresent()
                ? Variants.of(findings).after(raw.get().withSign(signed).shortName())
                : Variants.of(findings).and(word).after(findings.format());
        return Optional.of(
                "The samples look like " + type + ", which is " + word + ". If they are, give --format " + cure + ".");
    }

    /** One real signal in both of the channels that are read as I and Q, or in only one of them. */
    Optional<String> oneSignal() {
        Variants variants = Variants.of(findings);
        boolean alike = Math.hypot(inPhase - quadrature, 2 * cross) > MOST_IMPROPER * (inPhase + quadrature);
        if (shape.components() != 2
                || shape.channels() > 1
                || count < FEWEST_FOR_MOMENTS
                || !alike
                || variants.has("iq")) {
            return Optional.empty();
        }
        String cause =
                "I and Q hold one and the same signal, or one of them is silent, so each frequency shows mirrored. ";
        return Optional.of(cause
                + (Variants.allows(findings.format(), "real")
                        ? "To read them as two real streams, give --format "
                                + variants.and("real").after(findings.format())
                                + (quadrature > 4 * inPhase ? " --stream 1." : ".")
                        : "Check the recorder, and what its header says of complex samples."));
    }

    /** Real values that are never negative and have a long tail. */
    Optional<String> detected(float lowest) {
        double mean = sum / (double) count;
        double variance = squares / (double) count - mean * mean;
        double skewness = (cubes / (double) count - 3 * mean * variance - mean * mean * mean) / Math.pow(variance, 1.5);
        // Far from zero, the values are a converter's with an offset, and the sums above have lost their precision.
        boolean power = lowest >= 0 && variance > 0.01 * mean * mean && skewness > MOST_SKEWNESS;
        return power && count >= FEWEST_FOR_MOMENTS && !Variants.of(findings).has("voltages")
                ? Optional.of(
                        "The samples are never negative, and look like detected power or its root. SK needs voltages;"
                                + " power can be given as sums, in an .npz.")
                : Optional.empty();
    }
}
