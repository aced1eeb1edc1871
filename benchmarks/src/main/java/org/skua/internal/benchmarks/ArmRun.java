package org.skua.internal.benchmarks;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Map;
import org.skua.internal.instrument.Warmup;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;

/**
 * Runs a Red Pitaya's chain for the counting plugin of {@code benchmarks/arm}. It warms up as a board does, and then
 * marks a few products' worth of frames of each sky. For each product it prints the sky, the level of shedding, the cells and the events.
 */
public final class ArmRun {
    /** The marks that count.c knows. It sees each as the high word of the offset of a seek. */
    private static final long RANGE_START = 0x534B0000;

    private static final long RANGE_END = RANGE_START + 1;
    private static final long START = RANGE_START + 2;
    private static final long STOP = RANGE_START + 3;

    /** The products that a sky runs before it is counted, so that its own paths are compiled too. */
    private static final int SETTLING_PRODUCTS = 4;

    /** A late compilation can fall into one of these, so the script takes the median. */
    private static final int COUNTED_PRODUCTS = 3;

    private ArmRun() {}

    public static void main(String[] arguments) throws IOException {
        Settings settings =
                Settings.defaults().with(Map.of("source.sample_rate", "125M", "board.warm_up_seconds", "3600"));
        SignalInfo signal = Plan.signalOfBoard(settings);
        Plan plan = Plan.of(settings, signal);
        if (!Warmup.run(plan, product -> {})) {
            throw new IOException("the compiler was not done in an hour");
        }
        for (Skies sky : Skies.values()) {
            count(plan, signal, sky, Shedding.NONE);
        }
        count(plan, signal, Skies.BUSY, Shedding.LISTING);
        count(plan, signal, Skies.BUSY, Shedding.SEARCH);
    }

    private static void count(Plan plan, SignalInfo signal, Skies sky, Shedding level) throws IOException {
        int frames = plan.product().frames(plan.axes());
        try (Chain chain = new Chain(plan, signal, sky, (product, bytes) -> {})) {
            chain.shed(level);
            run(chain, SETTLING_PRODUCTS * frames);
            long ring = Pointer.nativeValue(Native.getDirectBufferPointer(chain.ring()));
            mark(RANGE_START, ring);
            mark(RANGE_END, ring + chain.ring().capacity());
            for (int i = 0; i < COUNTED_PRODUCTS; i++) {
                long eventsBefore = chain.events();
                mark(START, 0);
                run(chain, frames);
                mark(STOP, 0);
                System.out.printf(
                        "%s %s %d %d%n", sky, level, frames * plan.axes().channels(), chain.events() - eventsBefore);
            }
        }
    }

    private static void run(Chain chain, int frames) throws IOException {
        for (int i = 0; i < frames; i++) {
            chain.takeFrame();
        }
    }

    private static void mark(long kind, long value) throws IOException {
        try (RandomAccessFile nothing = new RandomAccessFile("/dev/null", "r")) {
            nothing.seek((kind << Integer.SIZE) | (value & 0xFFFFFFFFL));
        }
    }
}
