package org.skua.internal.product;

import java.util.Arrays;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Flags;
import org.skua.detect.Frame;
import org.skua.internal.support.Scan;
import org.skua.statistics.SpectralKurtosis;

/**
 * Sums a product's spectra and gathers its flags, without allocating for each frame. One thread at a time may call it.
 */
final class CellAccumulator {
    private final CleanRule rule;
    private final int channels;
    private final int maxFrames;
    private final FlagPacker packer;
    private final Scan scan;

    // Kept and removed power are summed apart. If the kept power were found by subtracting a strong carrier from the
    // total, only rounding error would be left.
    private final double[] keptS1;
    private final double[] removedS1;
    private final int[] removedCells;
    private final int[] unusableCells;
    private final float[] sk;
    private boolean hasSk;
    private int frames;
    private int lostFrames;
    private int clippedFrames;

    CellAccumulator(CleanRule rule, int maxFrames) {
        this.rule = rule;
        this.maxFrames = maxFrames;
        channels = rule.config().channels();
        packer = new FlagPacker(maxFrames, channels);
        scan = new Scan(0, channels);
        keptS1 = new double[channels];
        removedS1 = new double[channels];
        removedCells = new int[channels];
        unusableCells = new int[channels];
        sk = new float[channels];
        clear();
    }

    int frames() {
        return frames;
    }

    boolean isFull() {
        return frames == maxFrames;
    }

    void add(Frame frame, byte[] flags) {
        float[] s1 = frame.s1();
        double scale = Math.scalb(1.0, frame.powerExponent());
        int channel = 0;
        while (channel < channels) {
            if (flags[channel] == Flags.CLEAN) {
                int end = scan.nextSet(flags, channel, channels);
                addClean(s1, scale, channel, end);
                channel = end;
            } else {
                addFlagged(channel, flags[channel], s1[channel], scale);
                channel++;
            }
        }
        if (frame.quality() == Frame.Quality.UNUSABLE) {
            lostFrames++;
        } else if (!hasSk) {
            sampleSk(frame);
        }
        if (frame.quality() == Frame.Quality.CLIPPED) {
            clippedFrames++;
        }
        frames++;
    }

    PackedFlags takeFlags() {
        return packer.pack(frames);
    }

    Product.Spectra spectra() {
        double spectraPerCell = rule.config().accumulationLength();
        float[] raw = new float[channels];
        float[] clean = new float[channels];
        int[] weight = new int[channels];
        for (int c = 0; c < channels; c++) {
            weight[c] = frames - removedCells[c];
            // Where a channel has no cell to average, the division is 0 / 0, which gives the NaN that means "unknown".
            raw[c] = (float) ((keptS1[c] + removedS1[c]) / (spectraPerCell * (frames - unusableCells[c])));
            clean[c] = (float) (keptS1[c] / (spectraPerCell * weight[c]));
        }
        return new Product.Spectra(raw, clean, weight, sk.clone());
    }

    Product.Faults faults(double clockStepSeconds, Shedding shed) {
        return new Product.Faults(lostFrames, clippedFrames, clockStepSeconds, shed);
    }

    /** Starts the next product. Call {@link #takeFlags} first, since that is what empties the flags. */
    void clear() {
        Arrays.fill(keptS1, 0);
        Arrays.fill(removedS1, 0);
        Arrays.fill(removedCells, 0);
        Arrays.fill(unusableCells, 0);
        Arrays.fill(sk, Float.NaN);
        hasSk = false;
        frames = 0;
        lostFrames = 0;
        clippedFrames = 0;
    }

    private void addClean(float[] s1, double scale, int from, int to) {
        double[] kept = keptS1;
        for (int c = from; c < to; c++) {
            kept[c] += s1[c] * scale;
        }
    }

    private void addFlagged(int channel, byte flag, float s1, double scale) {
        packer.set(frames, channel, flag);
        if (rule.keeps(channel, flag, s1)) {
            keptS1[channel] += s1 * scale;
            return;
        }
        removedCells[channel]++;
        if (s1 > 0) {
            removedS1[channel] += s1 * scale;
        } else {
            unusableCells[channel]++;
        }
    }

    private void sampleSk(Frame frame) {
        DetectorConfig config = rule.config();
        int m = config.accumulationLength();
        for (int c = 0; c < channels; c++) {
            sk[c] = (float) SpectralKurtosis.estimate(frame.s1()[c], frame.s2()[c], m, config.shape(c));
        }
        hasSk = true;
    }
}
