package org.skua.internal.instrument;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.skua.detect.EventClass;
import org.skua.internal.board.Board;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.product.Product;
import org.skua.internal.support.Threads;

/** The thread that takes the instrument's pulse, and shows it to the LEDs and to systemd. Any thread may call it. */
final class Monitor implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;

    /** If acquisition has not gone round its loop for this long, systemd's watchdog is left to starve. */
    private static final double HUNG_SECONDS = 10;

    private final Vitals vitals;
    private final Health health;
    private final Acquirer acquirer;
    private final Outputs outputs;
    private final Optional<Board> board;
    private final ServiceNotifier systemd;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = Threads.daemon("monitor", this::run);
    private long framesSeen;

    Monitor(
            Vitals vitals,
            Health health,
            Acquirer acquirer,
            Outputs outputs,
            Optional<Board> board,
            ServiceNotifier systemd) {
        this.vitals = vitals;
        this.health = health;
        this.acquirer = acquirer;
        this.outputs = outputs;
        this.board = board;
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
        boolean healthy = health.status().status() == Sensor.Status.NOMINAL;
        if (acquirer.secondsSinceTurn() < HUNG_SECONDS) {
            systemd.alive();
        }
        long frames = acquirer.frames();
        if (board.isPresent()) {
            board.get().show(frames != framesSeen, healthy);
            board.get()
                    .alarm(acquirer.isCapturing()
                            && outputs.latest().filter(Monitor::isAlarming).isPresent());
        }
        framesSeen = frames;
    }

    private static boolean isAlarming(Product product) {
        return product.counts().total(EventClass.COHERENT) > 0;
    }
}
