package org.skua.internal.host.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Watches for samples too coarsely quantised, or too often clipped, for SK to be trusted. It goes by the values and not
 * by their type, so it also sees through 12 bits stored in 16, and bytes that were saved as floats. One thread feeds it,
 * and any may ask for its warnings.
 */
final class LevelCheck {
    private static final int BLOCK_VALUES = 256;

    /**
     * The first {@code WHOLE_BLOCKS} blocks are all inspected, and after them one in {@code SPARSE_STRIDE}. The stride
     * is a prime, so that it visits every channel of channelised input.
     */
    private static final int WHOLE_BLOCKS = 1 << 13;

    private static final int SPARSE_STRIDE = 127;

    /** Below this rms, in steps of the converter, rounding is no longer a small noise of its own. */
    private static final double MIN_RMS_STEPS = 0.7;

    private static final int FEW_LEVELS = 4;
    private static final double MAX_CLIPPED_SHARE = 1e-3;

    /** Fewer values than this may lie at the extremes by chance. */
    private static final int MIN_CLIPPED_VALUES = 32;

    /** The top bits of a float make a histogram of 16 bins an octave. */
    private static final int RMS_BIN_SHIFT = 19;

    private final int bits;
    private final Optional<MisreadingCheck> misreading;
    private final float[] block = new float[BLOCK_VALUES];
    private final long[] rmsHistogram = new long[1 << (31 - RMS_BIN_SHIFT)];
    private int filled;
    private boolean sawNonFinite;
    private long toSkip;
    private long blocks;
    private long weightedValues;
    private float smallestStep = Float.POSITIVE_INFINITY;
    private final Extreme highest = new Extreme();
    private final Extreme lowest = new Extreme();

    /**
     * The greatest value so far. {@code seen} counts it in the inspected blocks; {@code weighted} estimates its count
     * in all blocks.
     */
    private static final class Extreme {
        float value = Float.NEGATIVE_INFINITY;
        long seen;
        long weighted;

        void offer(float candidate, int weight) {
            if (candidate > value) {
                value = candidate;
                seen = 0;
                weighted = 0;
            }
            if (candidate == value) {
                seen++;
                weighted += weight;
            }
        }
    }

    LevelCheck(int bits) {
        this(bits, Optional.empty());
    }

    /** Also passes each inspected block to {@code misreading}, and reports its warnings. */
    LevelCheck(int bits, Optional<MisreadingCheck> misreading) {
        this.bits = bits;
        this.misreading = misreading;
    }

    void inspect(float[] values, int offset, int count) {
        int done = 0;
        while (done < count) {
            int skipped = (int) Math.min(toSkip, count - done);
            int taken = Math.min(BLOCK_VALUES - filled, count - done - skipped);
            System.arraycopy(values, offset + done + skipped, block, filled, taken);
            toSkip -= skipped;
            filled += taken;
            done += skipped + taken;
            if (filled == BLOCK_VALUES) {
                int stride = blocks++ < WHOLE_BLOCKS ? 1 : SPARSE_STRIDE;
                measure(stride);
                toSkip = (stride - 1L) * BLOCK_VALUES;
                filled = 0;
            }
        }
    }

    /** Even and odd values have a mean each, since I and Q have their own offsets. */
    private synchronized void measure(int weight) {
        double evenSum = 0;
        double oddSum = 0;
        double squares = 0;
        for (int i = 0; i < BLOCK_VALUES; i += 2) {
            double even = block[i] - block[0];
            double odd = block[i + 1] - block[1];
            evenSum += even;
            oddSum += odd;
            squares += even * even + odd * odd;
        }
        double variance = (squares - (evenSum * evenSum + oddSum * oddSum) * 2 / BLOCK_VALUES) / BLOCK_VALUES;
        if (!Double.isFinite(variance)) {
            sawNonFinite = true;
            return;
        }
        rmsHistogram[Float.floatToIntBits((float) Math.sqrt(Math.max(0, variance))) >> RMS_BIN_SHIFT] += weight;
        if (misreading.isPresent()) {
            misreading.get().inspect(block);
        }
        weightedValues += (long) weight * BLOCK_VALUES;
        for (int i = 0; i < BLOCK_VALUES; i++) {
            highest.offer(block[i], weight);
            lowest.offer(-block[i], weight);
            float step = Math.abs(block[i] - block[(i + 2) % BLOCK_VALUES]);
            if (step < smallestStep && step > 0) {
                smallestStep = step;
            }
        }
    }

    synchronized List<String> warnings() {
        Optional<String> wrongSign =
                misreading.flatMap(check -> check.wrongSign(-lowest.value, highest.value, lowest.seen + highest.seen));
        if (wrongSign.isPresent()) {
            // The levels of misread codes mean nothing, and advice on the gain would mislead.
            return List.of(wrongSign.get());
        }
        List<String> warnings = new ArrayList<>(levelWarnings());
        misreading.flatMap(MisreadingCheck::oneSignal).ifPresent(warnings::add);
        misreading.flatMap(check -> check.detected(-lowest.value)).ifPresent(warnings::add);
        if (sawNonFinite && bits >= Float.SIZE) {
            warnings.add("Some samples are NaN or infinite. Cells that touch them are marked unusable.");
        }
        return warnings;
    }

    private List<String> levelWarnings() {
        double levels = bits <= 2 ? 1 << bits : Math.rint((highest.value + lowest.value) / smallestStep) + 1;
        if (bits > 2 && weightedValues == 0) {
            return List.of();
        }
        if (levels == 1) {
            return List.of("The samples do not vary, so SK means nothing. Check the receiver and the format.");
        }
        if (levels <= FEW_LEVELS) {
            return List.of("The samples are coarsely quantised, to " + (int) levels + " levels. That biases SK, most"
                    + " with a short FFT or none, and hides the power of strong signals. Use more bits if you can.");
        }
        List<String> warnings = new ArrayList<>();
        double rmsSteps = medianRms() / smallestStep;
        if (rmsSteps < MIN_RMS_STEPS) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The samples are coarsely quantised: the noise is only %.1f of a converter step (rms), so SK"
                            + " cannot be trusted. Raise the receiver's gain.",
                    rmsSteps));
        }
        double clipped = (double) (highest.weighted + lowest.weighted) / weightedValues;
        if (clipped > MAX_CLIPPED_SHARE && highest.seen + lowest.seen >= MIN_CLIPPED_VALUES) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The samples are clipped: %.1f %% lie at the ends of their range, and SK cannot be trusted where"
                            + " they do. Lower the receiver's gain.",
                    100 * clipped));
        }
        return warnings;
    }

    private double medianRms() {
        long below = Arrays.stream(rmsHistogram).sum() / 2;
        int bin = 0;
        while (below >= rmsHistogram[bin]) {
            below -= rmsHistogram[bin++];
        }
        return Float.intBitsToFloat(bin << RMS_BIN_SHIFT | 1 << (RMS_BIN_SHIFT - 1));
    }
}
