package org.skua.internal.fabric.rtl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.Contract.Control;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.FabricInput;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SampleClock;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.InputException;

/**
 * The project's Verilog, driven over its AXI ports. Samples go in only while the driver waits for the interrupt, so a
 * slow driver slows the simulation and loses nothing. It closes its source. One thread at a time may call it.
 */
public final class RtlFabric implements SimulatedFabric {
    private static final int MIN_FFT_SIZE = 256;
    private static final int MAX_FFT_SIZE = 4096;

    /** A cell leaves the core's pipeline once this many more spectra have gone in. */
    private static final int PIPELINE_SPECTRA = 3;

    /**
     * Samples are fed this many spectra at a time. That is a quarter of the shortest cell, so no feed completes two
     * frames.
     */
    private static final int FEED_SPECTRA = 2;

    /**
     * The clocks allowed for writing a frame. It has four words a channel and takes a clock a word, and as many again
     * are left for stalls.
     */
    private static final int FRAME_CLOCKS_PER_CHANNEL = 8;

    private final SampleSource source;
    private final int fftSize;
    private final Pacing pacing;
    private final SampleClock clock;
    private final Holes holes;
    private final Converter converter;
    private final Harness harness;
    private final FabricInput input = new Input();
    private final short[] iq;

    private boolean running;
    private boolean everRan;
    private boolean ended;
    private @Nullable Exception failure;
    private long resetSample;

    /**
     * The sample of the source that the frames in the ring count from. A reset moves it only at the next start, since
     * the ring may still hold older frames.
     */
    private long originSample;

    private RtlFabric(SampleSource source, int fftSize, boolean bandSums, Pacing pacing) throws IOException {
        if (fftSize < MIN_FFT_SIZE || fftSize > MAX_FFT_SIZE || Integer.bitCount(fftSize) != 1) {
            throw new InputException("the rtl fabric cannot have an FFT size of " + fftSize + ". Choose a power of two"
                    + " from " + MIN_FFT_SIZE + " to " + MAX_FFT_SIZE + ", or use the sim fabric.");
        }
        if (source.info().channels() != 1) {
            throw new InputException("the rtl fabric takes one stream of samples, but this input has "
                    + source.info().channels() + " coarse channels. Use the sim fabric.");
        }
        if (source.info().pair().isPresent()) {
            throw new InputException(
                    "the rtl fabric cannot add two polarisations. Choose one stream, or use the sim fabric.");
        }
        this.source = source;
        this.fftSize = fftSize;
        this.pacing = pacing;
        clock = new SampleClock(source.info(), pacing);
        holes = new Holes((long) FabricSettings.MIN_ACCUMULATION * fftSize);
        converter = new Converter(source, holes);
        iq = new short[2 * FEED_SPECTRA * fftSize];
        harness = new Harness(HarnessBuild.fromEnvironment().executable(fftSize, bandSums), iq.length / 2);
    }

    /**
     * Starts the simulation, and first builds it if this size has not been built from these sources. The source is
     * closed if that fails.
     *
     * @throws InputException if the Verilog cannot take this size or this source
     */
    public static RtlFabric open(SampleSource source, int fftSize, Pacing pacing) throws IOException {
        return open(source, fftSize, true, pacing);
    }

    /** The same with a choice of core. One that is built without band sums stands for a bitstream that has none. */
    static RtlFabric open(SampleSource source, int fftSize, boolean bandSums, Pacing pacing) throws IOException {
        try {
            return new RtlFabric(source, fftSize, bandSums, pacing);
        } catch (IOException | RuntimeException failure) {
            try (source) {
                throw failure;
            }
        }
    }

    @Override
    public int read(int register) throws IOException {
        return harness.read(register);
    }

    @Override
    public void write(int register, int value) throws IOException {
        harness.write(register, value);
        if (register == Register.CONTROL) {
            running = Fields.isSet(value, Control.RUN);
            everRan |= running;
            originSample = running ? resetSample : originSample;
        }
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) {
        return harness.memory();
    }

    @Override
    public long ringBusAddress() {
        return Harness.BUS_ADDRESS;
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) throws IOException {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        while (!harness.interrupt()) {
            if (ended && running) {
                rethrowFailure();
                break;
            }
            advance(deadlineNanos);
            if (deadlineNanos - System.nanoTime() <= 0) {
                break;
            }
        }
        return harness.interrupt();
    }

    /** Feeds the next samples if they are due. Otherwise it lets the DMA finish, and sleeps. */
    private void advance(long deadlineNanos) throws IOException {
        boolean inputFlows = !ended && (running || (everRan && pacing != Pacing.BACK_PRESSURE));
        long dueNanos = inputFlows ? clock.nanosUntil(converter.position()) : Long.MAX_VALUE;
        if (dueNanos <= 0) {
            feed();
            return;
        }
        harness.idle(FRAME_CLOCKS_PER_CHANNEL * fftSize);
        if (!harness.interrupt()) {
            LockSupport.parkNanos(Math.min(dueNanos, deadlineNanos - System.nanoTime()));
        }
    }

    private void feed() throws IOException {
        int samples = 0;
        try {
            samples = converter.convert(iq);
        } catch (IOException | RuntimeException cause) {
            failure = cause;
        }
        if (samples > 0) {
            harness.feed(iq, samples);
            return;
        }
        Arrays.fill(iq, (short) 0);
        for (int spectrum = 0; spectrum < PIPELINE_SPECTRA; spectrum++) {
            harness.feed(iq, fftSize);
        }
        harness.idle(FRAME_CLOCKS_PER_CHANNEL * fftSize);
        ended = true;
    }

    private void rethrowFailure() throws IOException {
        if (failure instanceof IOException io) {
            throw io;
        }
        if (failure instanceof RuntimeException unchecked) {
            throw unchecked;
        }
    }

    @Override
    public FabricInput input() {
        return input;
    }

    @Override
    public void reset() throws IOException {
        harness.reset();
        running = false;
        resetSample = converter.position();
    }

    @Override
    public void failNextWrite() throws IOException {
        harness.failNextWrite();
    }

    @Override
    public void overrun() throws IOException {
        int dropped = read(Register.DROPPED);
        while (running && !ended && read(Register.DROPPED) == dropped) {
            feed();
        }
    }

    @Override
    public void hang() throws IOException {
        harness.stallBus();
    }

    @Override
    public void close() throws IOException {
        harness.close();
        source.close();
    }

    private final class Input implements FabricInput {
        @Override
        public long elapsedSamples() {
            return converter.position();
        }

        @Override
        public double unitsPerLsb() {
            return converter.unitsPerLsb();
        }

        @Override
        public boolean spoiled(long firstSample, long samples) {
            return holes.touch(originSample + firstSample, samples);
        }

        @Override
        public boolean ended() {
            return ended && failure == null;
        }

        @Override
        public long endSample() {
            return ended ? converter.position() - originSample : Long.MAX_VALUE;
        }
    }
}
