package org.skua.internal.scene;

import java.util.Optional;
import java.util.SplittableRandom;

/**
 * One burst while it sounds: its waveform at baseband, swept, mixed up to its frequency, shaped and keyed. Amplitudes
 * are in units of the rms of one component of the receiver's noise. One thread at a time may call it.
 */
final class Voice {
    /** The envelope is computed at this many points or more over the burst, and interpolated linearly between them. */
    private static final int ENVELOPE_POINTS = 512;

    private static final double RADIANS_PER_PHASE_UNIT = 2 * Math.PI * 0x1p-64;

    private final Burst burst;
    private final double amplitude;
    private final Baseband baseband;
    private final Optional<Sweeper> sweeper;
    private final Gate gate;
    private final Block rotation = new Block();

    /** Phases are in units of 2⁻⁶⁴ turn, so that they wrap exactly and never lose precision. */
    private final long firstPhase;

    private final long phaseStep;

    Voice(Burst burst, Grid grid) {
        this.burst = burst;
        Emitter emitter = burst.emitter();
        SplittableRandom random = new SplittableRandom(burst.seed());
        baseband = Baseband.of(emitter, grid, random);
        amplitude = emitter.fillsBand(grid)
                ? Math.sqrt(emitter.snr())
                : Math.sqrt(emitter.snr() / 2) * grid.amplitudeForUnitSnr(burst.channel(), emitter.bandwidthChannels());
        sweeper = emitter.sweep().moves() ? Optional.of(new Sweeper(emitter.sweep(), grid)) : Optional.empty();
        firstPhase = random.nextLong();
        gate = new Gate(emitter, random.split());
        phaseStep = (long) (grid.cyclesPerSample(burst.channel()) * 0x1p63) << 1;
        for (int k = 0; k < Block.SAMPLES; k++) {
            rotation.i[k] = (float) StrictMath.cos(k * phaseStep * RADIANS_PER_PHASE_UNIT);
            rotation.q[k] = (float) StrictMath.sin(k * phaseStep * RADIANS_PER_PHASE_UNIT);
        }
    }

    boolean endedBy(long sample) {
        return burst.end() <= sample;
    }

    /** Adds its part of the block that starts at that sample. Blocks must come in order. */
    void addTo(Block sky, long blockStart, Block scratch) {
        Emitter emitter = burst.emitter();
        long age = blockStart - burst.start();
        int from = (int) Math.max(0, -age);
        int to = (int) Math.min(Block.SAMPLES, emitter.duration() - age);
        // Nothing carries over from one pulse to the next, so the long silence between them need not be made.
        if (emitter.modulation().waveform().isPulsed() && gate.nextOpening(age + from) >= age + to) {
            return;
        }
        baseband.fill(scratch, from, to, age);
        if (sweeper.isPresent()) {
            sweeper.get().shift(scratch, from, to, age);
        }
        double phase = (firstPhase + age * phaseStep) * RADIANS_PER_PHASE_UNIT;
        mix(scratch, from, to, (float) StrictMath.cos(phase), (float) StrictMath.sin(phase));

        long stride = emitter.shape() == Shape.FLAT ? Block.SAMPLES : 1 + emitter.duration() / ENVELOPE_POINTS;
        for (int k = from; k < to; ) {
            long wait = gate.nextOpening(age + k) - (age + k);
            int count = (int) Math.min(to - k, wait > 0 ? wait : Math.min(stride, gate.closing() - (age + k)));
            if (wait <= 0) {
                double first = envelope(age + k);
                double slope = (envelope(age + k + count) - first) / count;
                addScaled(sky.i, scratch.i, k, k + count, (float) (first - k * slope), (float) slope);
                addScaled(sky.q, scratch.q, k, k + count, (float) (first - k * slope), (float) slope);
            }
            k += count;
        }
    }

    private double envelope(long age) {
        Emitter emitter = burst.emitter();
        return amplitude * Math.sqrt(emitter.shape().power((double) age / emitter.duration()));
    }

    /** Multiplies by the oscillator: its phasor at the start of the block, then its rotation since. */
    private void mix(Block signal, int from, int to, float cos, float sin) {
        float[] i = signal.i;
        float[] q = signal.q;
        for (int k = from; k < to; k++) {
            float turnedI = i[k] * cos - q[k] * sin;
            q[k] = i[k] * sin + q[k] * cos;
            i[k] = turnedI;
        }
        float[] rotationI = rotation.i;
        float[] rotationQ = rotation.q;
        for (int k = from; k < to; k++) {
            float turnedI = i[k] * rotationI[k] - q[k] * rotationQ[k];
            q[k] = i[k] * rotationQ[k] + q[k] * rotationI[k];
            i[k] = turnedI;
        }
    }

    private static void addScaled(float[] sum, float[] term, int from, int to, float intercept, float slope) {
        for (int k = from; k < to; k++) {
            sum[k] += term[k] * (intercept + slope * Block.RAMP[k]);
        }
    }
}
