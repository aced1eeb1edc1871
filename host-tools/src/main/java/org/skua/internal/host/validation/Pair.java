package org.skua.internal.host.validation;

import static org.skua.internal.host.validation.Paper.SHORT_M;

import java.util.SplittableRandom;
import org.skua.statistics.MultiscaleProfile;
import org.skua.statistics.Transient;
import org.skua.statistics.TransientModel;

/** The paper's pair of long transients, alike but for their statistics: one simulated channel for each model. */
final class Pair {
    static final int START = 350;
    static final int DURATION = 3540;
    static final double SNR = 5;

    final int cells;
    private final RunningSums gaussian;
    private final RunningSums coherent;

    /** The transients start {@link #START} spectra after the first {@code quietCells} cells. */
    Pair(int quietCells, int cells, SplittableRandom random) {
        this.cells = cells;
        int start = quietCells * SHORT_M + START;
        gaussian = new RunningSums(cells * SHORT_M);
        coherent = new RunningSums(cells * SHORT_M);
        for (TransientModel model : TransientModel.values()) {
            channel(model).draw(model, SNR, start, start + DURATION, random);
        }
    }

    static Transient truth(TransientModel model) {
        return new Transient(model, START, DURATION, SNR);
    }

    double s1(TransientModel model, int cell) {
        return ofCell(channel(model).s1, cell);
    }

    double s2(TransientModel model, int cell) {
        return ofCell(channel(model).s2, cell);
    }

    MultiscaleProfile profile(TransientModel model) {
        return MultiscaleProfile.of(
                Plot.values(cells, cell -> s1(model, cell)), Plot.values(cells, cell -> s2(model, cell)), SHORT_M);
    }

    private RunningSums channel(TransientModel model) {
        return model == TransientModel.GAUSSIAN ? gaussian : coherent;
    }

    private static double ofCell(double[] running, int cell) {
        return running[(cell + 1) * SHORT_M] - running[cell * SHORT_M];
    }
}
