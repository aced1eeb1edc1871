package org.skua.internal.fabric.sim;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.TestSignal;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.ZeroFill;

/** One thread of the signal path. Workers take turns to read a piece, and each sums its own while it is in cache. */
final class Worker implements Runnable {
    private final SimCore core;
    private final SampleSource source;
    private final SignalInfo info;
    private final Object readLock;
    private float[] samples = {};
    private double[] bins = {};
    private double[] spareBins = {};
    private @Nullable Setup latestSetup;
    private Optional<BatchSummer> batchSummer = Optional.empty();
    private boolean needsDoubles;

    /** @param readLock shared by the workers of one source, and held while it is read */
    Worker(SimCore core, SampleSource source, Object readLock) {
        this.core = core;
        this.source = source;
        this.readLock = readLock;
        info = source.info();
    }

    @Override
    public void run() {
        try {
            for (Piece piece = readPiece(); piece != null; piece = readPiece()) {
                if (piece.setup != null) {
                    sum(piece, piece.setup);
                }
                core.complete(piece);
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** The next piece, with its samples read; null at the end. */
    private @Nullable Piece readPiece() throws InterruptedException {
        synchronized (readLock) {
            Piece piece = core.awaitPiece();
            if (piece == null) {
                return null;
            }
            if (samples.length < piece.steps * info.valuesPerStep()) {
                samples = new float[piece.steps * info.valuesPerStep()];
            }
            try {
                int steps = source.read(samples, 0, piece.steps);
                if (steps == piece.steps) {
                    return piece;
                }
                core.endInput(piece, steps, null);
            } catch (IOException | RuntimeException failure) {
                core.endInput(piece, 0, failure);
            }
            return null;
        }
    }

    private void sum(Piece piece, Setup setup) {
        Optional<TestSignal> signal = setup.settings().testSignal();
        if (signal.isPresent()) {
            BuiltInSource.fill(samples, piece, signal.get(), info.complex());
        } else {
            ZeroFill.mark(samples, piece.steps, info);
        }
        if (!setup.equals(latestSetup)) {
            latestSetup = setup;
            batchSummer =
                    info.pair().isPresent() ? Optional.empty() : BatchSummer.of(setup.settings(), info.channels());
        }
        float clipLevel = signal.isPresent() ? TestSignal.FULL_SCALE_LSB : (float) info.clipLevel();
        if (batchSummer.isPresent()) {
            sumInFloatsIfSound(batchSummer.get(), piece, setup, clipLevel);
        } else {
            sumInDoubles(piece, setup, clipLevel);
        }
    }

    /**
     * Sums in floats where they are precise enough, and otherwise in doubles. What the last piece needed is tried
     * first. That saves time but never changes the result, so frames do not depend on which worker got which piece.
     */
    private void sumInFloatsIfSound(BatchSummer summer, Piece piece, Setup setup, float clipLevel) {
        if (needsDoubles) {
            sumInDoubles(piece, setup, clipLevel);
            needsDoubles = BatchSummer.wouldDecline(piece.sums);
        }
        int spectra = piece.steps / setup.settings().fftSize();
        if (!needsDoubles && !summer.sum(samples, spectra, clipLevel, piece.sums)) {
            sumInDoubles(piece, setup, clipLevel);
            needsDoubles = BatchSummer.wouldDecline(piece.sums);
        }
    }

    private void sumInDoubles(Piece piece, Setup setup, float clipLevel) {
        int channels = setup.layout().channels();
        if (bins.length != 2 * channels) {
            bins = new double[2 * channels];
            spareBins = new double[info.pair().isPresent() ? bins.length : 0];
        }
        piece.sums.clear(channels, setup.layout().bandSums());
        int values = setup.channeliser().valuesPerSpectrum();
        for (int offset = 0; offset < piece.steps * info.valuesPerStep(); offset += values) {
            if (setup.channeliser().transform(samples, offset, bins, spareBins)) {
                piece.sums.addSpectrum(bins);
                piece.sums.clippedSamples += countClipped(offset, offset + values, clipLevel);
            }
        }
        // The driver divides the count by the samples of one polarisation, so it is given the mean over them.
        piece.sums.clippedSamples = (piece.sums.clippedSamples + info.polarisations() - 1) / info.polarisations();
    }

    private int countClipped(int from, int to, float level) {
        if (level == Float.POSITIVE_INFINITY || peak(from, to) < level) {
            return 0;
        }
        int last = info.complex() ? 1 : 0;
        int clipped = 0;
        for (int i = from; i < to; i += last + 1) {
            if (Math.abs(samples[i]) >= level || Math.abs(samples[i + last]) >= level) {
                clipped++;
            }
        }
        return clipped;
    }

    /**
     * The largest magnitude. The JIT vectorises this loop but not the count of clipped samples, which this mostly
     * spares.
     */
    private float peak(int from, int to) {
        float peak = 0;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        return peak;
    }
}
