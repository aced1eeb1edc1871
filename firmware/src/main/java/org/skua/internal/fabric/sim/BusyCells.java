package org.skua.internal.fabric.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Window;

/**
 * Fills frames with the sums of a seeded, crowded sky, for a {@link ReplayFabric}: noise, one steady carrier, and bursts
 * of both classes in many lengths, widths and strengths, some of which drift. It works on FFT bins and takes its noise
 * from a pool, so a frame costs far less than one of a scene. One thread at a time may call it.
 */
public final class BusyCells implements Consumer<Frame> {
    private static final int POOL_BINS = 1 << 16;

    /** No burst begins in so many first frames, from which a detector learns the background. */
    private static final int QUIET_FRAMES = 128;

    private static final double BURSTS_PER_CELL = 1e-3;

    /** Its start and end count spectra, and its drift is in channels a spectrum. */
    private record Burst(boolean coherent, long start, long end, double channel, double drift, int width, double snr) {}

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] pool = new double[2 * POOL_BINS];
    private final List<Burst> bursts = new ArrayList<>();
    private final Sums sums = new Sums();
    private final int accumulationLength;
    private long spectrum;

    public BusyCells(int accumulationLength, Window window) {
        this.accumulationLength = accumulationLength;
        new NoiseBins(window, 2).fill(pool);
        bursts.add(new Burst(true, 0, Long.MAX_VALUE, 9, 0, 1, 10));
    }

    /** Fills a frame of far fewer channels than the pool has bins. */
    @Override
    public void accept(Frame frame) {
        int channels = frame.channels();
        bursts.removeIf(burst -> burst.end() <= spectrum);
        if (spectrum >= (long) QUIET_FRAMES * accumulationLength && random.nextDouble() < BURSTS_PER_CELL * channels) {
            bursts.add(drawBurst(channels));
        }
        double[] bins = new double[2 * channels];
        sums.clear(channels, frame.hasBandSums());
        for (int i = 0; i < accumulationLength; i++, spectrum++) {
            System.arraycopy(pool, 2 * random.nextInt(POOL_BINS - channels), bins, 0, bins.length);
            for (Burst burst : bursts) {
                if (burst.start() <= spectrum && spectrum < burst.end()) {
                    add(burst, bins);
                }
            }
            sums.addSpectrum(bins);
        }
        sums.copyTo(frame);
    }

    private Burst drawBurst(int channels) {
        long start = spectrum + random.nextInt(accumulationLength);
        long spectra = Math.round(logUniform(0.2, 80) * accumulationLength);
        int width = random.nextBoolean() ? 1 : (int) logUniform(2, 48);
        double drift = random.nextInt(4) == 0 ? random.nextDouble(-1, 1) / accumulationLength : 0;
        return new Burst(
                random.nextBoolean(),
                start,
                start + spectra,
                random.nextInt(channels),
                drift,
                width,
                logUniform(0.5, 50));
    }

    private double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private void add(Burst burst, double[] bins) {
        int first = (int) (burst.channel() + burst.drift() * (spectrum - burst.start()));
        double gain = burst.coherent() ? 1 : Math.sqrt(1 + burst.snr());
        double amplitude = burst.coherent() ? Math.sqrt(burst.snr()) : 0;
        for (int c = Math.max(0, first); c < Math.min(bins.length / 2, first + burst.width()); c++) {
            bins[2 * c] = gain * bins[2 * c] + amplitude;
            bins[2 * c + 1] *= gain;
        }
    }
}
