package org.skua.internal.support;

/** The instrument's threads: none keeps the process alive, and none is waited for without end. */
public final class Threads {
    private static final long JOIN_MILLIS = 20_000;

    private Threads() {}

    /** A thread that is not yet started. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for a thread that has been told to end, but gives up on one that hangs. */
    public static void join(Thread thread) {
        try {
            thread.join(JOIN_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
