package org.skua.internal.benchmarks;

import java.io.IOException;
import java.util.Map;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.skua.internal.product.Product;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;

/** From the frame in the ring to the bytes of SPEAD packets, on one thread; one operation is one frame, with every sum. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls start()
public class ChainBenchmark {
    /** What the products held, to show that the work was done. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Yield {
        public long events;
        public long flagBytes;
        public long speadBytes;
    }

    @Param
    public Skies sky;

    @Param("4096")
    public int channels;

    private Chain chain;
    private Yield made;
    private long eventsTallied;

    @Setup
    public void start() throws IOException {
        // More channels are more coarse ones, each with the same FFT and rate, so a product holds as many frames.
        Settings settings = Settings.defaults()
                .with(Map.of("source.sample_rate", "125M", "source.complex", "true", "fabric.fft_size", "4096"));
        SignalInfo board = Plan.signalOfBoard(settings);
        int coarse = channels / 4096;
        SignalInfo signal = new SignalInfo(
                true,
                coarse,
                board.fullScale(),
                board.clipLevel(),
                board.sampleRateHz(),
                board.centerFrequencyHz(),
                board.start(),
                board.steps());
        chain = new Chain(Plan.of(settings, signal), signal, sky, this::tally);
    }

    @Benchmark
    public void frame(Yield counters) throws IOException {
        made = counters;
        chain.takeFrame();
    }

    private void tally(Product product, int speadBytes) {
        made.flagBytes += product.flags().sizeBytes();
        made.speadBytes += speadBytes;
        made.events += chain.events() - eventsTallied;
        eventsTallied = chain.events();
    }

    @TearDown
    public void stop() throws IOException {
        chain.close();
    }
}
