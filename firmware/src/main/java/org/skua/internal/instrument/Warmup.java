package org.skua.internal.instrument;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Consumer;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.sim.BusyCells;
import org.skua.internal.fabric.sim.ReplayFabric;
import org.skua.internal.net.spead.Heap;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.signal.SignalInfo;

/**
 * Takes a crowded, made-up sky from a ring to SPEAD packets and throws them away, until the JIT has compiled that chain.
 * A 32-bit ARM has only the slow optimising compiler, and interpreted code cannot keep up with a converter. One thread
 * may call it.
 */
public final class Warmup {
    /** Small frames make many calls for their cost, and calls are what the JIT counts. The code is the same. */
    private static final int FFT_SIZE = 256;

    /** Making the sky costs time for each spectrum, and the chain's work does not depend on their number. */
    private static final int LONGEST_CELL_SPECTRA = 32;

    private static final int FRAMES_PER_PRODUCT = 128;

    /**
     * More calls than the launcher's {@code CompileThreshold}, so that one round gets every method of a frame compiled.
     */
    private static final int FRAMES_PER_ROUND = 2048;

    /** The system counts a process's time in steps of 10 ms, so a shorter round could not be judged. */
    private static final long SHORTEST_ROUND_NANOS = 1_000_000_000;

    /** The compiler is done when the other threads use less than this share of what the chain itself does. */
    private static final double QUIET_SHARE = 0.1;

    /** The handling of a lost frame must be compiled too, or the first real loss would cause more. */
    private static final int FRAMES_PER_LOSS = 701;

    /**
     * A detector learns its first background once, in one step, while the ring fills. So each round starts this many
     * detectors, and gives each enough frames to take that step.
     */
    private static final int STARTS_PER_ROUND = 8;

    private static final int FRAMES_PER_START = 80;

    /** An overload is the worst time to run cold code, so each level of shedding is in force for this many frames. */
    private static final int FRAMES_PER_SHEDDING = 32;

    private static final int PACKET_BYTES = 1452;

    private final Driver driver;
    private final Chain chain;
    private final InputMeter meter;
    private final Overload overload = new Overload(0);
    private final ByteBuffer packet = ByteBuffer.allocateDirect(PACKET_BYTES);
    private long frames;

    private Warmup(Driver driver, Plan plan, SignalInfo signal, Consumer<Product> onProduct) {
        this.driver = driver;
        ProductBuilder builder = new ProductBuilder(new Origin("warm-up", 0, 0), onProduct.andThen(this::encode));
        chain = new Chain(plan, builder, new Timekeeper(signal, InstantSource.system(), System::nanoTime));
        meter = new InputMeter(signal);
    }

    /**
     * Warms the chain that a board's plan will use, for at most as long as its settings allow.
     *
     * @param onProduct is shown each product, as a sign of progress
     * @return whether the compiler was done in that time
     */
    public static boolean run(Plan real, Consumer<Product> onProduct) throws IOException {
        if (real.settings().get(Keys.WARM_UP_SECONDS) == 0) {
            return false;
        }
        long deadlineNanos = System.nanoTime() + (long) (1e9 * real.settings().get(Keys.WARM_UP_SECONDS));
        int spectra = Math.min(real.fabric().accumulationLength(), LONGEST_CELL_SPECTRA);
        var settings = real.settings()
                .with(Map.of(
                        Keys.FFT_SIZE.key(), String.valueOf(FFT_SIZE),
                        Keys.ACCUMULATION_LENGTH.key(), String.valueOf(spectra),
                        Keys.GAP_SPECTRA.key(),
                                String.valueOf(Math.min(real.fabric().gapSpectra(), 1)),
                        Keys.SHAPE.key(), "1",
                        Keys.PRODUCT_SECONDS.key(), "1",
                        Keys.SAMPLE_RATE.key(), String.valueOf(FRAMES_PER_PRODUCT * spectra * FFT_SIZE)));
        SignalInfo signal = Plan.signalOfBoard(settings);
        Plan plan = Plan.of(settings, signal, real.fabric().bandSums());
        ReplayFabric fabric =
                new ReplayFabric(signal, new BusyCells(spectra, plan.fabric().window())).oneAtATime();
        try (Driver driver = Driver.open(fabric, plan.fabric())) {
            return new Warmup(driver, plan, signal, onProduct).runUntil(deadlineNanos);
        }
    }

    /**
     * Gets the code that reaches the registers and the interrupt compiled. The fabric must be stopped, and its next
     * start undoes what this writes.
     */
    public static void accessesTo(Fabric stopped) throws IOException {
        for (int i = 0; i < FRAMES_PER_ROUND; i++) {
            stopped.write(Register.CONSUMED, stopped.read(Register.PRODUCED));
            stopped.awaitInterrupt(0);
        }
    }

    private boolean runUntil(long deadlineNanos) throws IOException {
        while (true) {
            long startNanos = System.nanoTime();
            long ownNanos = threadCpuNanos();
            long allNanos = processCpuNanos();
            for (int i = 0; i < FRAMES_PER_ROUND || System.nanoTime() - startNanos < SHORTEST_ROUND_NANOS; i++) {
                if (System.nanoTime() - deadlineNanos >= 0) {
                    return false;
                }
                if (i % FRAMES_PER_START == 0 && i < STARTS_PER_ROUND * FRAMES_PER_START) {
                    chain.finish();
                }
                takeFrame();
            }
            ownNanos = threadCpuNanos() - ownNanos;
            if (processCpuNanos() - allNanos - ownNanos < QUIET_SHARE * ownNanos) {
                return true;
            }
        }
    }

    private void takeFrame() throws IOException {
        if (driver.next(0) != Driver.Result.FRAME) {
            return;
        }
        chain.followClock();
        if (++frames % FRAMES_PER_LOSS == 0) {
            chain.skip(1);
        } else {
            meter.observe(driver.frame(), driver.header(), System.nanoTime());
            overload.next(driver.ringFill(), System.nanoTime());
            chain.shed(madeUpShedding());
            chain.accept(driver.frame(), driver.header());
        }
    }

    /** Climbs through the levels once in every {@link #FRAMES_PER_ROUND} frames, and is otherwise none. */
    private Shedding madeUpShedding() {
        int number = (int) (frames % FRAMES_PER_ROUND) / FRAMES_PER_SHEDDING;
        return number <= Shedding.SEARCH.number ? Shedding.numbered(number) : Shedding.NONE;
    }

    private void encode(Product product) {
        Heap heap = Heap.of(product);
        for (int offset = 0; offset < heap.payloadBytes(); ) {
            offset = heap.writePacket(product.sequence(), offset, packet);
        }
    }

    private static long threadCpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private static long processCpuNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }
}
