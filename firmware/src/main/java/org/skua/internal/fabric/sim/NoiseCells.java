package org.skua.internal.fabric.sim;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.skua.detect.Frame;

/**
 * Fills frames with the sums of a quiet sky of unit power, for a {@link ReplayFabric}. Cells are drawn from a seeded
 * pool, so that a long M costs no more than a short one. One thread at a time may call it.
 */
public final class NoiseCells implements Consumer<Frame> {
    private static final int POOL_SPECTRA = 1 << 22;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Frame pool;

    public NoiseCells(int accumulationLength) {
        pool = new Frame(POOL_SPECTRA / accumulationLength, true);
        for (int cell = 0; cell < pool.channels(); cell++) {
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int spectrum = 0; spectrum < accumulationLength; spectrum++) {
                double power = random.nextExponential();
                s1 += power;
                s2 += power * power;
                s3 += power * power * power;
            }
            pool.s1()[cell] = (float) s1;
            pool.s2()[cell] = (float) s2;
            pool.s3()[cell] = (float) s3;
        }
    }

    /** Fills a frame that has S3. */
    @Override
    public void accept(Frame frame) {
        for (int c = 0; c < frame.channels(); c++) {
            int cell = random.nextInt(pool.channels());
            frame.s1()[c] = pool.s1()[cell];
            frame.s2()[c] = pool.s2()[cell];
            frame.s3()[c] = pool.s3()[cell];
        }
    }
}
