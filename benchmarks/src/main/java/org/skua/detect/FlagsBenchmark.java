package org.skua.detect;

import java.util.Arrays;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.skua.internal.benchmarks.Skies;
import org.skua.internal.detect.cells.CellScreen;
import org.skua.internal.detect.cells.Channels;

/** Sums to flags at one scale; one operation is one frame. It lives in this package to reach the values of a configuration. */
@State(Scope.Thread)
public class FlagsBenchmark {
    private static final int CHANNELS = 4096;

    private final Frame[] frames = new Frame[64];
    private final byte[][] flags = new byte[frames.length][CHANNELS];
    private final CellScreen screen = new CellScreen(
            new Channels(DetectorConfig.builder(CHANNELS, Skies.M).build().values()));
    private int next;

    public FlagsBenchmark() {
        Consumer<Frame> sky = Skies.QUIET.frames();
        Arrays.setAll(frames, i -> new Frame(CHANNELS, true));
        Arrays.stream(frames).forEach(sky);
    }

    @Benchmark
    public boolean frame() {
        next = (next + 1) % frames.length;
        return screen.flag(frames[next].s1(), frames[next].s2(), flags[next]);
    }
}
