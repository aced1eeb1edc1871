package org.skua.internal.host.selftest;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import org.skua.detect.Detector;
import org.skua.internal.fabric.Driver;
import org.skua.internal.net.spead.Heap;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.SettingsText;
import org.skua.internal.settings.Plan;

/**
 * Measures what a cell costs this CPU, from the frame in the ring to the bytes of SPEAD packets. It counts the time of
 * one thread, so waiting for frames and other programs' load are left out.
 */
final class Headroom {
    private static final int PACKET_BYTES = 1452;

    private final Driver driver;
    private final ByteBuffer packet = ByteBuffer.allocateDirect(PACKET_BYTES);
    private final Detector detector;

    private Headroom(Driver driver, Plan plan) {
        this.driver = driver;
        detector = new ProductBuilder(new Origin("selftest", 0, 0), this::encode)
                .start(plan.detector(), plan.axes(), plan.product(), new SettingsText(0, plan.provenance()));
    }

    /** Runs the chain for {@code seconds} to warm up the JIT, and then measures it for as long again. */
    static double cellsPerCpuSecond(Driver driver, Plan plan, double seconds) throws IOException {
        Headroom chain = new Headroom(driver, plan);
        chain.run(seconds);
        long startNanos = cpuNanos();
        long frames = chain.run(seconds);
        return frames * plan.detector().channels() * 1e9 / Math.max(1, cpuNanos() - startNanos);
    }

    /**
     * Returns how many frames were processed. Lost frames are not counted: a CPU that cannot keep up must not seem
     * faster for the work that it missed.
     */
    private long run(double seconds) throws IOException {
        long startNanos = System.nanoTime();
        long frames = 0;
        do {
            Frames.next(driver);
            detector.accept(driver.frame());
            frames++;
        } while (System.nanoTime() - startNanos < seconds * 1e9);
        return frames;
    }

    private void encode(Product product) {
        Heap heap = Heap.of(product);
        int offset = 0;
        while (offset < heap.payloadBytes()) {
            offset = heap.writePacket(product.sequence(), offset, packet);
        }
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
