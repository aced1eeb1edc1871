package org.skua.statistics;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** The sums of simulated cells, made from voltages so that they owe nothing to the code under test. */
final class Cells {
    final double[] s1;
    final double[] s2;
    final double[] s3;

    private Cells(int count) {
        s1 = new double[count];
        s2 = new double[count];
        s3 = new double[count];
    }

    /** Consecutive cells, with the SNR of each spectrum given by its index. The noise has a power of 1. */
    static Cells of(TransientModel model, int count, int m, long seed, IntToDoubleFunction snrAt) {
        SplittableRandom random = new SplittableRandom(seed);
        Cells cells = new Cells(count);
        for (int i = 0; i < count * m; i++) {
            double snr = snrAt.applyAsDouble(i);
            double sigma = Math.sqrt((model == TransientModel.GAUSSIAN ? 1 + snr : 1) / 2);
            double re = sigma * random.nextGaussian() + (model == TransientModel.COHERENT ? Math.sqrt(snr) : 0);
            double im = sigma * random.nextGaussian();
            double power = re * re + im * im;
            cells.s1[i / m] += power;
            cells.s2[i / m] += power * power;
            cells.s3[i / m] += power * power * power;
        }
        return cells;
    }

    /** Independent cells, each with the transient on for so many spectra. */
    static Cells repeated(TransientModel model, int count, int m, int on, double snr) {
        return of(model, count, m, 1, i -> i % m < on ? snr : 0);
    }
}
