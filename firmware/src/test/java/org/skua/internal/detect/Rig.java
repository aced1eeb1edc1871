package org.skua.internal.detect;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.Setup;
import org.skua.internal.detect.cells.Taken;

/**
 * A history and a background for testing one stage alone. Its frames hold exactly the power and the SK that a test asks
 * for, with a dither of a thousandth, so that what a stage does with them can be foreseen.
 */
public final class Rig {
    public static final int M = 100;

    /** A value for each cell. */
    public interface Field {
        double at(long cell, int channel);
    }

    public final History history;
    public final Taken taken;
    public final Background background;
    private final SplittableRandom random = new SplittableRandom(1);

    public Rig(int channels) {
        history = new History(
                new Channels(setup(channels, M, List.of())),
                Stream.generate(() ->
                                new History.Row(new float[channels], new float[channels], new float[0], new float[0]))
                        .limit(History.CELLS)
                        .toList());
        taken = new Taken(channels);
        background = new Background(history, taken);
    }

    /** The default settings. Channels that are correlated have band sums too. */
    public static Setup setup(int channels, int m, List<Double> correlation) {
        boolean windowed = !correlation.isEmpty();
        return new Setup(
                channels,
                m,
                0,
                false,
                windowed,
                0.0013499,
                false,
                1,
                1e-7,
                false,
                0.05,
                384,
                windowed,
                correlation,
                channels,
                windowed,
                new BitSet(),
                new BitSet(),
                new BitSet());
    }

    /** Fills the history, and learns the first background from it. */
    public Rig start(Field power, Field sk) {
        while (history.size() < History.CELLS) {
            add(power, sk);
        }
        background.start();
        return this;
    }

    public Rig start(Field power) {
        return start(power, (cell, channel) -> 1);
    }

    /** Adds a frame to the history, which must have room for it. */
    public void add(Field power, Field sk) {
        long cell = history.newest() + 1;
        History.Row row = history.row(cell);
        for (int c = 0; c < row.s1.length; c++) {
            double s1 = M * (3 + c % 5) * power.at(cell, c) * (1 + 1e-3 * random.nextGaussian());
            row.s1[c] = (float) s1;
            row.s2[c] = (float) (s1 * s1 / M * (1 + sk.at(cell, c) * (M - 1) / (M + 1)));
        }
        history.add(true, 0);
    }

    public static boolean within(long value, long first, long last) {
        return value >= first && value <= last;
    }
}
