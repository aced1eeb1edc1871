package org.skua.internal.fabric.sim;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.FabricSettings;

/**
 * The fast way from plain I/Q to sums: a batch of spectra at once, in floats, in loops that the JIT vectorises. It
 * declines samples for which floats are not good enough, and leaves them to the {@link Channeliser}.
 *
 * <p>The FFT is Bailey's, in four steps. The samples of a spectrum are a matrix, row after row: transform its columns,
 * multiply by twiddle factors, transpose, and transform the columns again. Column c of spectrum s is the lane {@code c *
 * batch + s}, so the transposition moves runs of adjacent floats. One thread at a time may call it.
 */
final class BatchSummer {
    /** Without vectors, as on a 32-bit ARM, this way is the slower one. */
    private static final boolean VECTORISED = Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

    /**
     * With a smaller FFT or batch, the rows are too short for vector loops to pay. With a larger batch they outgrow the
     * cache.
     */
    private static final int MIN_FFT_SIZE = 256;

    private static final int MIN_BATCH = 7;
    private static final int MAX_BATCH = 32;

    /**
     * The widest range of power that floats resolve. Rounding leaves up to 2^-24 of the strongest amplitude in every
     * channel, which is 1e-4 of the amplitude of a channel that is 60 dB weaker.
     */
    private static final double MAX_POWER_RATIO = 1e6;

    /** Far above the powers at which a float loses bits. */
    private static final double MIN_POWER = 0x1p-80;

    private final int fftSize;
    private final int batch;
    private final LaneFft first;
    private final LaneFft second;

    /** Null without band sums. */
    private final @Nullable BandSummer bands;

    /** The window. Its weights alternate in sign, which moves DC to channel N/2. */
    private final float[] weights;

    /** The twiddle factor for each lane of each row of the first transform. */
    private final float[][] cos;

    private final float[][] sin;

    private BatchSummer(FabricSettings settings, int batch) {
        this.batch = batch;
        fftSize = settings.fftSize();
        int columns = 1 << ((Integer.numberOfTrailingZeros(fftSize) + 1) / 2);
        int rows = fftSize / columns;
        first = new LaneFft(rows, columns * batch);
        second = new LaneFft(columns, rows * batch);
        bands = settings.bandSums() ? new BandSummer(fftSize, batch) : null;
        weights = new float[fftSize];
        for (int n = 0; n < fftSize; n++) {
            weights[n] = (float) settings.window().weight(n, fftSize) * (n % 2 == 1 ? -1 : 1);
        }
        cos = LaneFft.rows(rows, columns * batch);
        sin = LaneFft.rows(rows, columns * batch);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                double angle = -2 * Math.PI * first.bin(row) * column / fftSize;
                Arrays.fill(cos[row], column * batch, (column + 1) * batch, (float) Math.cos(angle));
                Arrays.fill(sin[row], column * batch, (column + 1) * batch, (float) Math.sin(angle));
            }
        }
    }

    /** A summer for these settings, if it can serve them and is faster than the {@link Channeliser}. */
    static Optional<BatchSummer> of(FabricSettings settings, int coarseChannels) {
        boolean plain = settings.complex() && coarseChannels == 1 && !settings.removeMean();
        if (!VECTORISED || !plain || settings.fftSize() < MIN_FFT_SIZE) {
            return Optional.empty();
        }
        int spectraPerPiece =
                Slicer.evenShare(settings.accumulationLength(), Piece.MAX_VALUES / (2 * settings.fftSize()));
        int batch = Slicer.evenShare(spectraPerPiece, MAX_BATCH);
        return batch < MIN_BATCH ? Optional.empty() : Optional.of(new BatchSummer(settings, batch));
    }

    /**
     * Makes the sums of the first spectra of some samples.
     *
     * @return false if a sample is not finite or floats cannot resolve the spectrum; the sums then mean nothing
     */
    boolean sum(float[] samples, int spectra, float clipLevel, Sums sums) {
        sums.clear(fftSize, bands != null);
        while (sums.spectra < spectra) {
            int count = Math.min(batch, spectra - sums.spectra);
            sums.clippedSamples += load(samples, sums.spectra, count, clipLevel);
            first.transform();
            for (int row = 0; row < first.size(); row++) {
                twiddle(first.re[row], first.im[row], cos[row], sin[row]);
                transpose(first.re[row], second.re, first.bin(row));
                transpose(first.im[row], second.im, first.bin(row));
            }
            second.transform();
            for (int row = 0; row < second.size(); row++) {
                square(second.re[row], second.im[row]);
                addPowers(second.re[row], count, sums, second.bin(row) * first.size());
            }
            if (bands != null) {
                bands.addLoaded(count, sums.bandSums);
            }
            sums.spectra += count;
        }
        return isResolved(sums.s1, 1);
    }

    /** Whether {@link #sum} is sure to decline the samples whose exact sums these are. */
    static boolean wouldDecline(Sums exact) {
        return !isResolved(exact.s1, 2);
    }

    /** Returns the count of clipped samples. The lanes of a batch that is not full keep what they had. */
    private int load(float[] samples, int firstSpectrum, int count, float clipLevel) {
        int clipped = 0;
        for (int row = 0; row < first.size(); row++) {
            for (int lane = 0; lane < count; lane++) {
                clipped += loadRow(samples, 2 * fftSize * (firstSpectrum + lane), row, lane, clipLevel);
            }
        }
        return clipped;
    }

    private int loadRow(float[] samples, int offset, int row, int firstLane, float clipLevel) {
        float[] re = first.re[row];
        float[] im = first.im[row];
        int clipped = 0;
        int lane = firstLane;
        for (int n = row * second.size(), end = n + second.size(); n < end; n++) {
            float i = samples[offset + 2 * n];
            float q = samples[offset + 2 * n + 1];
            if (Math.abs(i) >= clipLevel || Math.abs(q) >= clipLevel) {
                clipped++;
            }
            float weight = weights[n];
            re[lane] = i * weight;
            im[lane] = q * weight;
            lane += batch;
        }
        return clipped;
    }

    private static void twiddle(float[] re, float[] im, float[] cos, float[] sin) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i];
            float y = im[i];
            float c = cos[i];
            float s = sin[i];
            re[i] = x * c - y * s;
            im[i] = x * s + y * c;
        }
    }

    /** Makes a row a column of another matrix. */
    private void transpose(float[] from, float[][] into, int column) {
        for (int row = 0; row < into.length; row++) {
            System.arraycopy(from, row * batch, into[row], column * batch, batch);
        }
    }

    /** Leaves the power in place of the real part. */
    private static void square(float[] re, float[] im) {
        for (int i = 0; i < re.length; i++) {
            re[i] = re[i] * re[i] + im[i] * im[i];
        }
    }

    private void addPowers(float[] powers, int count, Sums sums, int firstChannel) {
        for (int column = 0; column < first.size(); column++) {
            sums.addPowers(firstChannel + column, powers, column * batch, count);
        }
        if (bands != null) {
            bands.load(firstChannel, first.size(), powers);
        }
    }

    private static boolean isResolved(double[] s1, double slack) {
        double weakest = Double.MAX_VALUE;
        double strongest = 0;
        for (double sum : s1) {
            if (!Double.isFinite(sum)) {
                return false;
            }
            weakest = sum < weakest ? sum : weakest;
            strongest = sum > strongest ? sum : strongest;
        }
        return slack * weakest >= Math.max(MIN_POWER, strongest / MAX_POWER_RATIO);
    }
}
