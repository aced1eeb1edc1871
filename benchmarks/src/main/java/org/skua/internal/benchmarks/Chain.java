package org.skua.internal.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.ObjIntConsumer;
import org.skua.detect.Detector;
import org.skua.detect.EventClass;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.sim.ReplayFabric;
import org.skua.internal.net.spead.Heap;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.SettingsText;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Plan;
import org.skua.internal.signal.SignalInfo;

/** The instrument's chain, from a ring that is always full to the bytes of SPEAD packets. One thread may call it. */
final class Chain implements Closeable {
    private static final int PACKET_BYTES = 1452;

    /** A slot has 16 bytes for each cell, and this much to spare for its header and trailer. */
    private static final int SLOT_SPARE_BYTES = 4096;

    private final ByteBuffer packet = ByteBuffer.allocateDirect(PACKET_BYTES);
    private final ObjIntConsumer<Product> sent;
    private final ReplayFabric fabric;
    private final Driver driver;
    private final ProductBuilder builder = new ProductBuilder(new Origin("benchmark", 0, 0), this::encode);
    private final Detector detector;
    private long events;

    /** The last argument is told of each product, and of the bytes that it took in SPEAD. */
    Chain(Plan plan, SignalInfo signal, Skies sky, ObjIntConsumer<Product> sent) throws IOException {
        this.sent = sent;
        int ringBytes = Skies.PERIOD_FRAMES * (16 * plan.axes().channels() + SLOT_SPARE_BYTES);
        fabric = new ReplayFabric(signal, sky.frames(), ringBytes);
        driver = Driver.open(fabric, plan.fabric());
        detector = builder.start(plan.detector(), plan.axes(), plan.product(), new SettingsText(0, plan.provenance()));
    }

    void takeFrame() throws IOException {
        driver.next(0);
        detector.accept(driver.frame());
    }

    /** Moves the sky on by so many frames, which the detector never sees. */
    void passOver(long frames) throws IOException {
        for (long i = 0; i < frames; i++) {
            driver.next(0);
        }
    }

    void markLost(long frames) {
        detector.skip(frames);
    }

    void shed(Shedding level) {
        builder.shed(level);
    }

    /** The events that all its products have counted. */
    long events() {
        return events;
    }

    ByteBuffer ring() {
        return fabric.ringMemory(0);
    }

    @Override
    public void close() throws IOException {
        driver.close();
    }

    private void encode(Product product) {
        Heap heap = Heap.of(product);
        int offset = 0;
        while (offset < heap.payloadBytes()) {
            offset = heap.writePacket(product.sequence(), offset, packet);
        }
        for (EventClass eventClass : EventClass.values()) {
            events += product.counts().total(eventClass);
        }
        sent.accept(product, offset);
    }
}
