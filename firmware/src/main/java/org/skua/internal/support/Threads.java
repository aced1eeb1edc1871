package org.skua.internal.support;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.tinylog.Logger;

/**
 * The instrument's threads: none keeps the process alive, none is waited for without end, and none fails unseen.
 *
 * <p>A fault that nobody expected, be it an exception or an error, is either <em>survived</em>, and costs one piece of
 * work, or it is the <em>death</em> of its thread. Both are logged, and told to every open {@link Watch}. Any thread
 * may call it.
 */
public final class Threads {
    private static final long JOIN_MILLIS = 20_000;

    /** A fault that comes back at every turn of a loop is logged only this often. */
    private static final long LOG_INTERVAL_NANOS = TimeUnit.MINUTES.toNanos(1);

    private static final List<Watch> WATCHES = new CopyOnWriteArrayList<>();
    private static final Map<String, Long> LOGGED_NANOS = new ConcurrentHashMap<>();

    /** What has gone wrong in the threads of the process since it was opened. Any thread may call it. */
    public static final class Watch implements AutoCloseable {
        private final AtomicLong faults = new AtomicLong();
        private final Map<String, Throwable> deaths = new ConcurrentSkipListMap<>();

        private Watch() {}

        /** The faults that were survived, and the deaths. */
        public long faults() {
            return faults.get();
        }

        /** The name of each thread that has died, with the cause; empty if all are alive. */
        public Optional<String> deaths() {
            return deaths.isEmpty()
                    ? Optional.empty()
                    : Optional.of(deaths.entrySet().stream()
                            .map(death -> death.getKey() + " (" + death.getValue() + ")")
                            .collect(Collectors.joining(", ")));
        }

        @Override
        public void close() {
            WATCHES.remove(this);
        }
    }

    private Threads() {}

    /** Opens a watch. It also sees the threads that this class did not make, such as those of the JDK's web server. */
    public static Watch watch() {
        Thread.setDefaultUncaughtExceptionHandler(Threads::died);
        Watch watch = new Watch();
        WATCHES.add(watch);
        return watch;
    }

    /** Makes a daemon thread whose death is reported. The caller starts it. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler(Threads::died);
        return thread;
    }

    /** Makes the threads of a pool. The pool replaces one that fails, so its fault counts as survived. */
    public static ThreadFactory workers(String name) {
        return job -> {
            Thread thread = daemon(name, job);
            thread.setUncaughtExceptionHandler((worker, fault) -> survived(name, fault));
            return thread;
        };
    }

    /**
     * A pool of that many threads, with an unbounded queue. A task's fault is reported even if nobody reads its future.
     */
    public static ExecutorService pool(String name, int threads) {
        return new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), workers(name)) {
            @Override
            protected <T> RunnableFuture<T> newTaskFor(Runnable task, T result) {
                return newTaskFor(() -> {
                    task.run();
                    return result;
                });
            }

            @Override
            protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
                return new FutureTask<>(() -> {
                    try {
                        return task.call();
                    } catch (RuntimeException | Error fault) {
                        survived(name, fault);
                        throw fault;
                    }
                });
            }
        };
    }

    /** Does one piece of work in such a way that its thread outlives any fault of it. */
    public static void survive(String work, Runnable job) {
        try {
            job.run();
        } catch (RuntimeException | Error fault) {
            survived(work, fault);
        }
    }

    /** Reports a fault that was caught, and that has cost the named piece of work. */
    public static void survived(String work, Throwable fault) {
        WATCHES.forEach(watch -> watch.faults.incrementAndGet());
        long now = System.nanoTime();
        Long logged = LOGGED_NANOS.get(work);
        if (logged == null || now - logged > LOG_INTERVAL_NANOS) {
            LOGGED_NANOS.put(work, now);
            Logger.error(fault, "{} failed, and the instrument goes on", work);
        }
    }

    /** Waits for a thread that has been told to end, but gives up on one that hangs. */
    public static void join(Thread thread) {
        try {
            thread.join(JOIN_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Records the death of a thread. It is logged last, since a thread that died for want of memory may fail to log
     * too.
     */
    private static void died(Thread thread, Throwable cause) {
        for (Watch watch : WATCHES) {
            watch.faults.incrementAndGet();
            watch.deaths.put(thread.getName(), cause);
        }
        Logger.error(cause, "the thread {} has died", thread.getName());
    }
}
