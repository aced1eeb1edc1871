package org.skua.internal.instrument;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.support.Threads;

/** The thread that measures the machine, reads the sensors, and feeds systemd's watchdog. Any thread may call it. */
final class Monitor implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    private final Vitals vitals;
    private final Health health;
    private final BooleanSupplier alive;
    private final ServiceNotifier systemd;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = Threads.daemon("monitor", this::run);

    /** @param alive while this is false the watchdog is not fed, so that systemd restarts the service */
    Monitor(Vitals vitals, Health health, BooleanSupplier alive, ServiceNotifier systemd) {
        this.vitals = vitals;
        this.health = health;
        this.alive = alive;
        this.systemd = systemd;
    }

    void start() {
        thread.start();
    }

    @Override
    public void close() {
        closing.countDown();
        Threads.join(thread);
    }

    private void run() {
        try {
            do {
                Threads.survive("measuring the machine", vitals::measure);
                // A fault counter must be read to be seen rising.
                Threads.survive("reading the sensors", health::status);
                Threads.survive("feeding the watchdog", this::feedWatchdog);
            } while (!closing.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void feedWatchdog() {
        if (alive.getAsBoolean()) {
            systemd.alive();
        }
    }
}
