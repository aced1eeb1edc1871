package org.skua.internal.fabric.sim;

import java.util.Arrays;

/** ΣP, ΣP² and ΣP³ over some spectra. A double holds the cube of the power of any float. One thread at a time. */
final class Sums {
    double[] s1 = {};
    double[] s2 = {};
    double[] s3 = {};
    int spectra;
    long clippedSamples;

    /** Starts again from no spectra, with so many channels. */
    void clear(int channels) {
        if (s1.length != channels) {
            s1 = new double[channels];
            s2 = new double[channels];
            s3 = new double[channels];
        }
        Arrays.fill(s1, 0);
        Arrays.fill(s2, 0);
        Arrays.fill(s3, 0);
        spectra = 0;
        clippedSamples = 0;
    }

    /** Adds a spectrum, given as the real and imaginary part of each channel. */
    void addSpectrum(double[] bins) {
        for (int c = 0; c < s1.length; c++) {
            double re = bins[2 * c];
            double im = bins[2 * c + 1];
            double power = re * re + im * im;
            double square = power * power;
            s1[c] += power;
            s2[c] += square;
            s3[c] += square * power;
        }
        spectra++;
    }

    /** Adds a run of powers of one channel. The caller counts the spectra. */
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
        spectra += other.spectra;
        clippedSamples += other.clippedSamples;
    }

    private static void add(double[] sum, double[] part) {
        for (int c = 0; c < sum.length; c++) {
            sum[c] += part[c];
        }
    }
}
