package org.skua.internal.instrument;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.skua.internal.support.Threads;

/**
 * A job that is done again and again on a thread of its own, so that nothing else suffers if it fails or never returns.
 * Any thread may call it.
 */
final class Chore implements AutoCloseable {
    interface Job {
        void run() throws IOException;
    }

    private final Duration period;
    private final Duration patience;
    private final Job job;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile long returnedNanos = System.nanoTime();
    private volatile Optional<String> failure = Optional.empty();

    private Chore(String name, Duration period, Duration patience, Job job) {
        this.period = period;
        this.patience = patience;
        this.job = job;
        thread = Threads.daemon(name, this::run);
    }

    /**
     * Starts doing the job once in each period. A run of it that lasts longer than {@code patience} counts as stuck.
     */
    static Chore start(String name, Duration period, Duration patience, Job job) {
        Chore chore = new Chore(name, period, patience, job);
        chore.thread.start();
        return chore;
    }

    /** Why the job failed when it was last done, or that it is stuck. */
    Optional<String> fault() {
        return isStuck() ? Optional.of("the kernel has given no answer for " + patience.toSeconds() + " s.") : failure;
    }

    @Override
    public void close() {
        closing.countDown();
        if (!isStuck()) {
            Threads.join(thread);
        }
    }

    private boolean isStuck() {
        return System.nanoTime() - returnedNanos > patience.toNanos();
    }

    private void run() {
        try {
            do {
                try {
                    job.run();
                    failure = Optional.empty();
                } catch (IOException | RuntimeException problem) {
                    failure = Optional.of(Objects.requireNonNullElse(problem.getMessage(), problem.toString()));
                }
                returnedNanos = System.nanoTime();
            } while (!closing.await(period.toNanos(), TimeUnit.NANOSECONDS));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
