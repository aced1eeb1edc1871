package org.skua.internal.instrument;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.support.Threads;

/** The thread that takes the instrument's pulse, and shows it to systemd. Any thread may call it. */
final class Monitor implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    /** If acquisition has not gone round its loop for this long, systemd's watchdog is left to starve. */
    private static final double HUNG_SECONDS = 10;

    private final Vitals vitals;
    private final Health health;
    private final Acquirer acquirer;
    private final ServiceNotifier systemd;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = Threads.daemon("monitor", this::run);

    Monitor(Vitals vitals, Health health, Acquirer acquirer, ServiceNotifier systemd) {
        this.vitals = vitals;
        this.health = health;
        this.acquirer = acquirer;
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
                pulse();
            } while (!closing.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void pulse() {
        vitals.measure();
        health.status(); // A fault counter must be read to be seen rising.
        if (acquirer.secondsSinceTurn() < HUNG_SECONDS) {
            systemd.alive();
        }
    }
}
