package org.skua.internal.fabric.rtl;

import java.io.IOException;
import org.skua.internal.fabric.TestSignal;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.ZeroFill;
import org.tinylog.Logger;

/**
 * Makes 14-bit samples of a source, as an ADC would: the source's full scale becomes the ADC's. An invalid sample
 * becomes 0 and is noted. One thread at a time may call it.
 */
final class Converter {
    /**
     * The source is read in blocks of this many samples, which is enough to tell a stretch filled with zeros from quiet
     * noise.
     */
    private static final int BLOCK_STEPS = 1 << 15;

    /** Below this rms, rounding to whole LSB is no longer like noise. */
    private static final double FAINT_LSB = 1;

    private final SampleSource source;
    private final SignalInfo info;
    private final Holes holes;
    private final double lsbPerUnit;
    private final float[] block;
    private int blockSteps = BLOCK_STEPS;
    private int taken = BLOCK_STEPS;
    private long position;

    Converter(SampleSource source, Holes holes) {
        this.source = source;
        this.holes = holes;
        info = source.info();
        block = new float[BLOCK_STEPS * info.valuesPerStep()];
        // A sample reaches the ADC's last code exactly when the source counts it as clipped, or passes its full scale.
        lsbPerUnit = info.clipLevel() <= info.fullScale()
                ? TestSignal.FULL_SCALE_LSB / info.clipLevel()
                : (TestSignal.FULL_SCALE_LSB - 1) / info.fullScale();
    }

    double unitsPerLsb() {
        return 1 / lsbPerUnit;
    }

    /** The samples converted so far. */
    long position() {
        return position;
    }

    /** Fills the start of an array with I and Q, and returns the count of samples: 0 at the end of the source. */
    int convert(short[] iq) throws IOException {
        if (taken == BLOCK_STEPS) {
            readBlock();
        }
        int samples = Math.min(iq.length / 2, blockSteps - taken);
        for (int n = 0; n < samples; n++, taken++, position++) {
            float i = block[taken * info.valuesPerStep()];
            float q = info.complex() ? block[2 * taken + 1] : 0;
            boolean valid = Float.isFinite(i) && Float.isFinite(q);
            iq[2 * n] = valid ? code(i) : 0;
            iq[2 * n + 1] = valid ? code(q) : 0;
            if (!valid) {
                holes.add(position);
            }
        }
        return samples;
    }

    private void readBlock() throws IOException {
        blockSteps = source.read(block, 0, BLOCK_STEPS);
        taken = 0;
        ZeroFill.mark(block, blockSteps, info);
        if (position == 0) {
            warnIfFaint();
        }
    }

    private void warnIfFaint() {
        int values = blockSteps * info.valuesPerStep();
        double power = 0;
        for (int i = 0; i < values; i++) {
            power += (double) block[i] * block[i];
        }
        if (power > 0 && Math.sqrt(power / values) * lsbPerUnit < FAINT_LSB) {
            Logger.warn("The input starts below 1 LSB of a 14-bit converter, too faint for the rtl fabric's SK to be"
                    + " trusted. Scale it up, or use the sim fabric");
        }
    }

    private short code(float value) {
        double lsb = Math.rint(value * lsbPerUnit);
        return (short) Math.max(-TestSignal.FULL_SCALE_LSB - 1, Math.min(TestSignal.FULL_SCALE_LSB, lsb));
    }
}
