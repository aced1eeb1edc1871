package org.skua.internal.command;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.ExitCode;

/** Makes Ctrl-C and SIGTERM the ordinary way to end a command that runs for ever: a clean stop, and exit status 0. */
public final class StopSignal {
    /** The command's work, which returns once it has been asked to stop and has cleaned up. */
    public interface Job {
        void run() throws Exception;
    }

    private StopSignal() {}

    /**
     * Runs the job on this thread until it ends by itself or a signal stops it.
     *
     * @param stop asks the job to end, from another thread, and tells how long that may take
     */
    public static void runUntil(Supplier<Duration> stop, Job job) throws Exception {
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> finish(stop.get(), ended), "stop-signal");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            job.run();
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException signalled) {
                // The hook is running, and will end the process.
            }
        }
    }

    private static void finish(Duration patience, CountDownLatch ended) {
        try {
            ended.await(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        // Left to itself, the virtual machine would report the signal as a failure.
        Runtime.getRuntime().halt(ExitCode.OK);
    }
}
