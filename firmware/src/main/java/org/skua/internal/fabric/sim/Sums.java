package org.skua.internal.fabric.sim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Frame;
import org.skua.statistics.BandGroups;

/**
 * ΣP, ΣP², ΣP³ and perhaps the band sums, over some spectra. They are doubles, which cannot overflow on the cube of any
 * float's power. One thread at a time may call it.
 */
public final class Sums {
    double[] s1 = {};
    double[] s2 = {};
    double[] s3 = {};

    /** Empty without band sums. */
    double[] bandSums = {};

    int spectra;
    long clippedSamples;
    private boolean hasBandSums;

    /** Made on the first call of {@link #addSpectrum}. */
    private @Nullable BandSummer bandSummer;

    /** Starts again from no spectra, with so many channels. */
    public void clear(int channels, boolean withBandSums) {
        if (s1.length != channels || hasBandSums != withBandSums) {
            hasBandSums = withBandSums;
            bandSums = new double[withBandSums ? BandGroups.of(channels).count() : 0];
            bandSummer = null;
            s1 = new double[channels];
            s2 = new double[channels];
            s3 = new double[channels];
        }
        Arrays.fill(s1, 0);
        Arrays.fill(s2, 0);
        Arrays.fill(s3, 0);
        Arrays.fill(bandSums, 0);
        spectra = 0;
        clippedSamples = 0;
    }

    /** Adds a spectrum, given as the real and imaginary part of each channel. */
    public void addSpectrum(double[] bins) {
        for (int c = 0; c < s1.length; c++) {
            double re = bins[2 * c];
            double im = bins[2 * c + 1];
            double power = re * re + im * im;
            double square = power * power;
            s1[c] += power;
            s2[c] += square;
            s3[c] += square * power;
        }
        if (hasBandSums) {
            if (bandSummer == null) {
                bandSummer = new BandSummer(s1.length, 1);
            }
            bandSummer.addSpectrum(bins, bandSums);
        }
        spectra++;
    }

    /** Adds a run of powers of one channel. The caller counts the spectra, and sees to the band sums. */
    void addPowers(int channel, float[] powers, int offset, int count) {
        double sum = 0;
        double squares = 0;
        double cubes = 0;
        for (int i = offset; i < offset + count; i++) {
            double power = powers[i];
            double square = power * power;
            sum += power;
            squares += square;
            cubes += square * power;
        }
        s1[channel] += sum;
        s2[channel] += squares;
        s3[channel] += cubes;
    }

    void add(Sums other) {
        add(s1, other.s1);
        add(s2, other.s2);
        add(s3, other.s3);
        add(bandSums, other.bandSums);
        spectra += other.spectra;
        clippedSamples += other.clippedSamples;
    }

    /** Rounds these sums, unscaled, into those that a frame has. */
    public void copyTo(Frame frame) {
        round(s1, frame.s1());
        round(s2, frame.s2());
        round(s3, frame.s3());
        round(bandSums, frame.bandSums());
    }

    private static void round(double[] sums, float[] into) {
        for (int i = 0; i < into.length; i++) {
            into[i] = (float) sums[i];
        }
    }

    private static void add(double[] sum, double[] part) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] += part[c];
        }
    }
}
