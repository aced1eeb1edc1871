package org.skua.internal.instrument;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.internal.fabric.Driver;
import org.skua.internal.instrument.Frontend.Flow;
import org.skua.internal.settings.Plan;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;

/**
 * The acquisition thread: the only one that touches the driver and the detector. It waits for frames and for nothing
 * else; other threads hand it their changes, which it makes between two frames. Each frame goes from the {@link Driver}
 * through {@link Steering} to the {@link Chain}. Any thread may call it.
 */
final class Acquirer implements AutoCloseable {
    private interface Action {
        void run() throws IOException;
    }

    private record Command(Action action, long queuedNanos, CompletableFuture<Void> done) {}

    /** The longest that a command waits on an idle instrument. */
    private static final int POLL_MILLIS = 10;

    /**
     * The thread looks into the ring without waiting at least this often. Only by finding it empty can it tell that it
     * is keeping up, which {@link Steering} needs to know.
     */
    private static final long PROBE_NANOS = 200_000_000;

    /** A change waits this long for the ring to empty, so that a storm of changes cannot make it overflow. */
    private static final long CATCH_UP_NANOS = 1_000_000_000;

    private static final long COMMAND_SECONDS = 20;

    /**
     * A change of the fabric waits for the cell under way, unless that is longer than this. Otherwise one mistyped M
     * could lock the instrument up for hours.
     */
    private static final double LONGEST_AWAITED_CELL_SECONDS = 10;

    private static final int MAX_WAITING_PLANS = 2000;

    private static final long HUNG_NANOS = 10_000_000_000L;

    private final Driver driver;
    private final Frontend frontend;
    private final Chain chain;
    private final Steering steering;
    private final InputMeter meter;
    private final Overload overload;
    private final Queue<Command> commands = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private final Thread thread = Threads.daemon("acquisition", this::run);
    private int fabricGeneration;
    private volatile Plan latest;
    private volatile boolean capturing = true;
    private volatile boolean stopping;
    private final AtomicLong frames = new AtomicLong();
    private volatile long turnNanos = System.nanoTime();
    private volatile long frameNanos = System.nanoTime();

    Acquirer(Driver driver, Frontend frontend, Plan first, Chain chain, Steering steering, InputMeter meter) {
        this.driver = driver;
        this.frontend = frontend;
        this.chain = chain;
        this.steering = steering;
        this.meter = meter;
        overload = new Overload(steering.source() == Steering.Source.PIPE ? Arrivals.SPAN_SECONDS : 0);
        latest = first;
    }

    static InputException shorterThanACell(Frontend frontend, long samples, Plan plan) {
        return new InputException("%s ends after %d samples, and one cell needs %d. Lower fabric.fft_size or %s."
                .formatted(frontend.name(), samples, plan.fabric().cellSamples(), "fabric.accumulation_length"));
    }

    /** Starts the fabric if it is stopped, and hands the driver to the thread. */
    void start() throws IOException {
        driver.start();
        thread.start();
    }

    /** Completes once the last product has been given out: at the end of the input, on a fault, or after closing. */
    CompletableFuture<Void> ended() {
        return ended;
    }

    /** The plan that was last accepted. */
    Plan plan() {
        return latest;
    }

    /**
     * Hands a plan to the next frame border.
     *
     * @throws InputException if the fabric cannot do it, and then nothing has changed
     */
    void apply(Plan plan) throws IOException {
        command(() -> applyNow(plan));
    }

    void capture(boolean on) throws IOException {
        command(() -> captureNow(on));
    }

    boolean isCapturing() {
        return capturing;
    }

    /** The frames that the detector was given. */
    long frames() {
        return frames.get();
    }

    Overload overload() {
        return overload;
    }

    double secondsSinceFrame() {
        return (System.nanoTime() - frameNanos) / 1e9;
    }

    /** Whether the thread goes round its loop, with or without frames. */
    boolean isTurning() {
        return System.nanoTime() - turnNanos < HUNG_NANOS;
    }

    /** The processor time that the thread has used; negative where the system does not tell. */
    long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
    }

    @Override
    public void close() {
        stopping = true;
        Threads.join(thread);
    }

    private void run() {
        try {
            try {
                acquire();
            } finally {
                steering.flush();
                chain.finish();
            }
            ended.complete(null);
        } catch (IOException | RuntimeException | Error fault) {
            ended.completeExceptionally(fault);
        }
    }

    private void acquire() throws IOException {
        long emptyNanos = System.nanoTime();
        boolean wasEmpty = false;
        while (!stopping) {
            Command command = commands.peek();
            boolean probing = turnNanos - emptyNanos > PROBE_NANOS;
            Driver.Result result = driver.next(command == null && !probing ? POLL_MILLIS : 0);
            long now = System.nanoTime();
            turnNanos = now;
            steering.poll();
            if (result == Driver.Result.END) {
                endOfInput();
                return;
            }
            if (result == Driver.Result.FRAME && capturing) {
                frameNanos = now;
                frames.incrementAndGet();
                meter.observe(driver.frame(), driver.header(), now);
                // Work is shed only for a live source. Any other waits for room, so its ring is usually full.
                chain.shed(overload.next(steering.isFollowing() ? driver.ringFill() : 0, now));
                steering.accept(driver.frame(), driver.header(), wasEmpty);
            } else {
                overload.idle(now);
            }
            wasEmpty = result == Driver.Result.TIMEOUT;
            emptyNanos = wasEmpty ? now : emptyNanos;
            if (command != null && isDue(command, result, now) && commands.remove(command)) {
                steering.flush();
                execute(command);
            }
        }
    }

    private boolean isDue(Command command, Driver.Result result, long now) {
        return result == Driver.Result.TIMEOUT
                || frontend.flow() != Flow.LIVE
                || now - command.queuedNanos() > CATCH_UP_NANOS;
    }

    private void endOfInput() {
        steering.flush();
        chain.skip(driver.trailingLostFrames());
        if (frames.get() == 0 && capturing) {
            throw shorterThanACell(frontend, driver.leftoverSamples(), latest);
        }
    }

    private void applyNow(Plan plan) throws IOException {
        if (!plan.fabric().equals(latest.fabric())) {
            if (chain.waitingPlans() >= MAX_WAITING_PLANS) {
                throw new InputException(MAX_WAITING_PLANS + " changes wait for a frame. Try again when one has come.");
            }
            boolean abandon =
                    frontend.flow() != Flow.REPLAY && chain.longestCellSeconds() > LONGEST_AWAITED_CELL_SECONDS;
            fabricGeneration = driver.apply(plan.fabric());
            chain.expect(fabricGeneration, plan);
            if (!isDriving()) {
                chain.forgetAllButLatest();
            } else if (abandon) {
                driver.stop();
                chain.forgetAllButLatest();
                driver.start();
                frameNanos = System.nanoTime();
            }
        } else {
            chain.expect(fabricGeneration, plan);
        }
        latest = plan;
    }

    private void captureNow(boolean on) throws IOException {
        if (on == capturing) {
            return;
        }
        frameNanos = System.nanoTime();
        capturing = on;
        if (isDriving()) {
            driver.start();
        } else {
            driver.stop();
        }
        if (!on) {
            chain.finish();
        }
    }

    /** A pipe is read even while capture is off: its writer cannot wait, and the count of samples is the clock. */
    private boolean isDriving() {
        return capturing || frontend.flow() == Flow.PIPE;
    }

    /**
     * Runs a command. A refusal goes back to its caller alone. Any other fault is the fabric's or the firmware's, and
     * ends the run.
     */
    private static void execute(Command command) throws IOException {
        try {
            command.action().run();
            command.done().complete(null);
        } catch (InputException refusal) {
            command.done().completeExceptionally(refusal);
        }
    }

    private void command(Action action) throws IOException {
        Command command = new Command(action, System.nanoTime(), new CompletableFuture<>());
        commands.add(command);
        try {
            for (long waitedMillis = 0; !ended.isDone(); waitedMillis += POLL_MILLIS) {
                try {
                    command.done().get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                    return;
                } catch (TimeoutException notYet) {
                    if (waitedMillis > 1000 * COMMAND_SECONDS && commands.remove(command)) {
                        throw new IOException("acquisition is held up, and nothing was changed. Try again.", notYet);
                    }
                }
            }
            throw new IOException("the instrument is stopping");
        } catch (ExecutionException refused) {
            throw (InputException) Objects.requireNonNull(refused.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a frame border");
        }
    }
}
