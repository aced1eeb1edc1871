package org.skua.internal.scene;

/** Moves one burst along its {@link Sweep}. One thread at a time may call it. */
final class Sweeper {
    /**
     * The frequency is computed at this many points or more along one way of the sweep, and interpolated linearly
     * between them.
     */
    private static final int POINTS = 2048;

    private final Sweep sweep;
    private final int fftSize;
    private final Oscillator oscillator = new Oscillator();
    private final float[] cyclesPerSample = new float[Block.SAMPLES];

    Sweeper(Sweep sweep, Grid grid) {
        this.sweep = sweep;
        fftSize = grid.fftSize();
    }

    /** Shifts the next samples. Sample 0 of the block lies {@code age} samples after the onset. */
    void shift(Block signal, int from, int to, long age) {
        long stride = 1 + sweep.samples() / POINTS;
        for (int k = from; k < to; ) {
            int count = (int) Math.min(to - k, stride);
            double first = sweep.offsetChannels(age + k) / fftSize;
            double slope = (sweep.offsetChannels(age + k + count) / fftSize - first) / count;
            for (int step = 0; step < count; step++) {
                cyclesPerSample[k + step] = (float) first + (float) slope * Block.RAMP[step];
            }
            k += count;
        }
        oscillator.shift(signal, cyclesPerSample, from, to);
    }
}
