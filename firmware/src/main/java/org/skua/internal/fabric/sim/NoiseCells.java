package org.skua.internal.fabric.sim;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Window;
import org.skua.statistics.BandGroups;

/**
 * Fills frames with the sums of a quiet sky of unit power, for a {@link ReplayFabric}. Cells are drawn from a seeded
 * pool, so that a long M costs no more than a short one. One thread at a time may call it.
 *
 * <p>The pool is one circle of powers, cut into M spectra. A frame is a run of adjacent channels from a random one on, so
 * its band sums are those of its own powers. A run that passes the end of a spectrum goes on in the next.
 */
public final class NoiseCells implements Consumer<Frame> {
    private static final int POOL_POWERS = 1 << 22;

    private final SplittableRandom random = new SplittableRandom(1);
    private final float[] powers;
    private final Frame pool;

    /** For each width that was asked for, the band sum of the group that starts at each channel of the pool. */
    private final Map<Integer, float[]> bandSums = new HashMap<>();

    /** Noise under a Hann window. */
    public NoiseCells(int accumulationLength) {
        this(accumulationLength, Window.HANN);
    }

    public NoiseCells(int accumulationLength, Window window) {
        int channels = POOL_POWERS / accumulationLength;
        powers = new float[channels * accumulationLength];
        NoiseBins noise = new NoiseBins(window, 2);
        double[] bins = new double[2 * channels];
        Sums sums = new Sums();
        sums.clear(channels, false);
        for (int spectrum = 0; spectrum < accumulationLength; spectrum++) {
            noise.fill(bins);
            sums.addSpectrum(bins);
            for (int c = 0; c < channels; c++) {
                powers[spectrum * channels + c] =
                        (float) (bins[2 * c] * bins[2 * c] + bins[2 * c + 1] * bins[2 * c + 1]);
            }
        }
        pool = new Frame(channels, true);
        sums.copyTo(pool);
    }

    /** Fills a frame that has S3. */
    @Override
    public void accept(Frame frame) {
        int start = random.nextInt(pool.channels());
        for (int c = 0; c < frame.channels(); c++) {
            int cell = (start + c) % pool.channels();
            frame.s1()[c] = pool.s1()[cell];
            frame.s2()[c] = pool.s2()[cell];
            frame.s3()[c] = pool.s3()[cell];
        }
        BandGroups groups = BandGroups.of(frame.channels());
        for (int group = 0; group < frame.bandSums().length; group++) {
            int first = groups.firstChannel(group);
            float[] sums = bandSums.computeIfAbsent(groups.lastChannel(group) - first + 1, this::sumBands);
            frame.bandSums()[group] = sums[(start + first) % pool.channels()];
        }
    }

    /** Slides a group of this width once round the circle. */
    private float[] sumBands(int width) {
        double band = 0;
        for (int i = 0; i < width; i++) {
            band += powers[i];
        }
        double[] squares = new double[pool.channels()];
        int entering = width;
        for (int spectrum = 0; spectrum < powers.length; spectrum += squares.length) {
            for (int c = 0; c < squares.length; c++) {
                squares[c] += band * band;
                band += (double) powers[entering] - powers[spectrum + c];
                entering = entering + 1 == powers.length ? 0 : entering + 1;
            }
        }
        float[] sums = new float[squares.length];
        for (int c = 0; c < sums.length; c++) {
            sums[c] = (float) squares[c];
        }
        return sums;
    }
}
