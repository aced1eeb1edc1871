package org.skua.internal.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.skua.internal.instrument.Overload;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;

/**
 * Shows what survives when the processor is too slow for the busy sky, in which every channel has bursts. The chain is
 * the real one, and so is the {@link Overload} that steers it. The processor is slowed by scaling the time that the
 * thread has used, and frames come into a ring of a Red Pitaya's size by that clock. Other work on the machine therefore
 * hardly changes the result.
 *
 * <p>For each load, with and without shedding, it prints the share of the frames that were lost, the share of the events
 * that were counted, and the highest level of shedding.
 */
public final class OverloadRun {
    private static final int SLOTS = 1024;

    /** Events are counted as each product ends, so a run is a whole number of products. */
    private static final int PRODUCTS = 32;

    /** How many periods of a frame the chain needs for one, at full effort. */
    private static final double[] LOADS = {1.1, 1.25, 1.5, 3};

    private final Chain chain;
    private final double periodNanos;
    private final int frames;

    private OverloadRun(Chain chain, Plan plan) {
        this.chain = chain;
        periodNanos = 1e9 * plan.axes().cellSeconds();
        frames = PRODUCTS * plan.product().frames(plan.axes());
    }

    public static void main(String[] arguments) throws IOException {
        Settings settings = Settings.defaults().with(Map.of("source.sample_rate", "125M"));
        SignalInfo signal = Plan.signalOfBoard(settings);
        Plan plan = Plan.of(settings, signal);
        try (Chain chain = new Chain(plan, signal, Skies.BUSY, (product, bytes) -> {})) {
            OverloadRun run = new OverloadRun(chain, plan);
            for (Shedding level : Shedding.values()) {
                run.cpuNanosOfFrame(level);
            }
            for (double load : LOADS) {
                run.compare(load);
            }
        }
    }

    private void compare(double load) throws IOException {
        cpuNanosOfFrame(Shedding.NONE);
        long before = chain.events();
        double slowdown = load * periodNanos / cpuNanosOfFrame(Shedding.NONE);
        long allEvents = chain.events() - before;
        play(load, slowdown, true, allEvents);
        play(load, slowdown, false, allEvents);
    }

    private double cpuNanosOfFrame(Shedding level) throws IOException {
        chain.shed(level);
        long start = cpuNanos();
        for (int i = 0; i < frames; i++) {
            chain.takeFrame();
        }
        return (double) (cpuNanos() - start) / frames;
    }

    private void play(double load, double slowdown, boolean shedding, long allEvents) throws IOException {
        Overload overload = new Overload(0);
        // The numbers of the frames in the ring, which has no gaps in its slots but may have some in time.
        long[] ring = new long[SLOTS];
        long written = 0;
        long taken = 0;
        long made = 0;
        long expected = 0;
        double nowNanos = 0;
        Shedding highest = Shedding.NONE;
        long before = chain.events();
        while (made < frames || taken < written) {
            nowNanos = taken < written ? nowNanos : Math.max(nowNanos, made * periodNanos);
            for (; made < frames && made * periodNanos <= nowNanos; made++) {
                if (written - taken < SLOTS) {
                    ring[(int) (written++ % SLOTS)] = made;
                }
            }
            long frame = ring[(int) (taken++ % SLOTS)];
            chain.passOver(frame - expected);
            long start = cpuNanos();
            Shedding level =
                    shedding ? overload.next((double) (written - taken) / SLOTS, (long) nowNanos) : Shedding.NONE;
            highest = highest.includes(level) ? highest : level;
            chain.shed(level);
            chain.markLost(frame - expected);
            chain.takeFrame();
            expected = frame + 1;
            nowNanos += slowdown * (double) (cpuNanos() - start);
        }
        System.out.printf(
                "%s %b %f %f %s%n",
                load,
                shedding,
                1 - (double) written / frames,
                (double) (chain.events() - before) / allEvents,
                highest.label());
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
