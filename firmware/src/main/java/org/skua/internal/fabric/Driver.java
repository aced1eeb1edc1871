package org.skua.internal.fabric;

import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/**
 * The one driver of every fabric. It gives out only frames that are whole and in order, accounts for every cell that is
 * missing between them, and restarts a fabric that hangs, is reset or has lost its clock. Once warm it allocates
 * nothing.
 *
 * <p>One thread at a time may call it, but any may call {@link #capabilities()}, {@link #count}, {@link
 * #awaitsClock()} and {@link #lastingFault()}.
 */
public final class Driver implements Closeable {
    /** What {@link #next} found. */
    public enum Result {
        /** {@link #frame()} and {@link #header()} hold the next frame. */
        FRAME,
        TIMEOUT,
        /** The input has ended, and every frame of it was given out. */
        END
    }

    /** The longest wait for an interrupt, and so the longest that a missed one delays a frame. */
    private static final int POLL_MILLIS = 50;

    private static final String FUTILE =
            "restarts of the fabric bring no sound frame. If another program loaded the FPGA"
                    + " while Skua ran, the processor's memory port may be stuck: reboot. Otherwise run 'skua selftest'.";

    private final Fabric fabric;
    private final FabricInput input;
    private final Registers registers;
    private final Capabilities capabilities;
    private final RunControl control;
    private final FrameReader reader;
    private final Watchdog watchdog;
    private final Timeline timeline = new Timeline();
    private final Counters counters = new Counters();

    private int produced;
    private int consumed;
    private int droppedSeen;
    private int busErrorsSeen;

    /**
     * Set after a reset, which wipes the register PRODUCED but not the ring. The driver then takes frames until it
     * meets one that is not sound, and only then restarts the fabric.
     */
    private boolean salvaging;

    private volatile boolean awaitsClock;
    private boolean ended;
    private long trailingLostFrames;
    private long leftoverSamples;
    private boolean closed;

    private Driver(Fabric fabric, FabricSettings settings) throws IOException {
        this.fabric = fabric;
        input = fabric.input();
        registers = new Registers(fabric);
        registers.identify();
        capabilities = registers.capabilities();
        if (!registers.stop()) {
            fabric.reset();
        }
        control = new RunControl(fabric, registers, capabilities, settings);
        reader = new FrameReader(input, control.generations(), timeline);
        watchdog = new Watchdog(input.latencySamples());
    }

    /**
     * Identifies a fabric and starts it. The driver closes the fabric, also when this fails. A fabric that has no
     * band sums runs without them, whatever the settings ask.
     *
     * @throws InputException if the fabric cannot do what the settings ask
     */
    public static Driver open(Fabric fabric, FabricSettings settings) throws IOException {
        try {
            Driver driver = new Driver(fabric, settings);
            driver.startFabric();
            return driver;
        } catch (IOException | RuntimeException failure) {
            try (fabric) {
                throw failure;
            }
        }
    }

    public Capabilities capabilities() {
        return capabilities;
    }

    public long count(Counter counter) {
        return counters.get(counter);
    }

    /** Whether the fabric should be running, and cannot since the converter's clock is missing. */
    public boolean awaitsClock() {
        return awaitsClock;
    }

    /** Why no frames come, once restarting the fabric has failed again and again. The driver still goes on trying. */
    public Optional<String> lastingFault() {
        return watchdog.restartsAreFutile() ? Optional.of(FUTILE) : Optional.empty();
    }

    /** The share of the ring that holds frames which have not been taken yet. */
    public double ringFill() throws IOException {
        int waiting = fabric.read(Register.PRODUCED) - consumed;
        int slots = control.ring().slots();
        // Any other count means that the fabric was reset, which the next poll will deal with.
        return waiting >= 0 && waiting <= slots ? (double) waiting / slots : 0;
    }

    /** The sums of the last {@link Result#FRAME}, valid until the next call of {@link #next}. */
    public Frame frame() {
        return reader.frame();
    }

    /** The header of that frame. It too is valid until the next call of {@link #next}. */
    public FrameHeader header() {
        return reader.header();
    }

    /** After {@link Result#END}, the cells lost between the last frame and the end of the input. */
    public long trailingLostFrames() {
        return trailingLostFrames;
    }

    /** After {@link Result#END}, the samples of the last partial cell, which were left out. */
    public long leftoverSamples() {
        return leftoverSamples;
    }

    /**
     * Changes the settings on the next frame border, losing no frame. Frames made with older settings still come first.
     *
     * @return the generation that the frames made with these settings will have
     * @throws InputException if the fabric cannot do what they ask; nothing has then changed
     */
    public int apply(FabricSettings settings) throws IOException {
        return control.apply(settings);
    }

    /** Stops acquisition. The frames still in the ring, and the samples until {@link #start()}, are not a loss. */
    public void stop() throws IOException {
        awaitsClock = false;
        control.stop();
        timeline.pause();
    }

    /** Starts again after {@link #stop()}. */
    public void start() throws IOException {
        if (control.isStopped()) {
            restart();
        }
    }

    /** Waits for the next sound frame. It throws what the fabric's source threw, after the frames before that. */
    public Result next(int timeoutMillis) throws IOException {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        long leftMillis = timeoutMillis;
        while (!ended) {
            if (control.isStopped() && !awaitsClock) {
                fabric.awaitInterrupt((int) leftMillis);
                return Result.TIMEOUT;
            }
            if (consumed == produced) {
                refill((int) Math.min(leftMillis, POLL_MILLIS));
            }
            while (consumed != produced) {
                if (take()) {
                    return Result.FRAME;
                }
            }
            leftMillis = TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime());
            if (leftMillis <= 0 && !ended) {
                return Result.TIMEOUT;
            }
        }
        return Result.END;
    }

    /** Stops the fabric, so that it writes no more to memory, and closes it. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            try (fabric) {
                control.stop();
            }
        }
    }

    /** Takes the oldest frame out of the ring, and returns whether it is one to give out. */
    private boolean take() throws IOException {
        Counter fault = reader.read(control.ring(), consumed);
        fabric.write(Register.CONSUMED, ++consumed);
        if (fault != null) {
            discard(fault);
            return false;
        }
        watchdog.soundFrame();
        FrameHeader header = reader.header();
        if (header.firstSample() + header.settings().cellSamples() > input.endSample()) {
            // The input ended within this cell, and the zeros that flushed the pipeline completed it.
            return false;
        }
        timeline.place(header);
        control.generations().reached(header.generation);
        counters.increment(Counter.FRAMES_RECEIVED);
        counters.add(Counter.FRAMES_LOST, header.lostFrames());
        counters.add(Counter.FRAMES_CLIPPED, frame().quality() == Frame.Quality.CLIPPED ? 1 : 0);
        counters.add(Counter.FRAMES_UNUSABLE, frame().quality() == Frame.Quality.UNUSABLE ? 1 : 0);
        return true;
    }

    private void discard(Counter fault) {
        if (salvaging) {
            produced = consumed;
        } else {
            counters.increment(fault);
            timeline.discard();
            watchdog.badFrame();
        }
    }

    /**
     * Called when the ring is empty. It looks for new frames, then waits for some, and restarts the fabric if none can
     * come.
     */
    private void refill(int waitMillis) throws IOException {
        if (salvaging || awaitsClock) {
            restart();
            return;
        }
        if (watchdog.givesOnlyBadFrames()) {
            recoverFromHang();
            return;
        }
        registers.clearInterrupt();
        if (poll() || handleStandstill()) {
            return;
        }
        watchdog.ringEmpty(input.elapsedSamples());
        boolean interrupted = fabric.awaitInterrupt(waitMillis);
        long elapsedSamples = input.elapsedSamples();
        if (poll()) {
            // If the frame came just after the wait ended, its interrupt is late and not missed, so wait once more.
            if (!interrupted && !salvaging && consumed != produced && !fabric.awaitInterrupt(POLL_MILLIS)) {
                counters.increment(Counter.INTERRUPTS_MISSED);
            }
        } else if (watchdog.isSilentTooLong(
                elapsedSamples, control.generations().longestPeriodSamples())) {
            recoverFromHang();
        }
    }

    /**
     * Reads the fabric's counts. It returns true if it found frames, a reset or a hang, so that the caller should not
     * wait.
     */
    private boolean poll() throws IOException {
        int nowProduced = fabric.read(Register.PRODUCED);
        int dropped = fabric.read(Register.DROPPED);
        int busErrors = fabric.read(Register.BUS_ERRORS);
        int slots = control.ring().slots();
        // This check comes last, so that it also catches a reset during the reads above.
        if (registers.wasReset()) {
            salvaging = true;
            produced = consumed + slots;
            return true;
        }
        counters.add(Counter.RING_OVERRUNS, Integer.toUnsignedLong(dropped - droppedSeen));
        counters.add(Counter.BUS_ERRORS, Integer.toUnsignedLong(busErrors - busErrorsSeen));
        droppedSeen = dropped;
        busErrorsSeen = busErrors;
        if (Integer.compareUnsigned(nowProduced - consumed, slots) > 0) {
            recoverFromHang();
            return true;
        }
        produced = nowProduced;
        return consumed != produced;
    }

    /**
     * Deals with a fabric that will write no more frames: its input has ended, it was held for a change of N, or it
     * stopped by itself. It returns false if the fabric is still running.
     */
    private boolean handleStandstill() throws IOException {
        boolean inputEnded = input.ended();
        if (!inputEnded && registers.isBusy() && registers.isRunning()) {
            return false;
        }
        if (poll()) {
            return true;
        }
        if (inputEnded) {
            FabricSettings settings = control.settingsInForce();
            trailingLostFrames = timeline.cellsBefore(input.endSample(), settings);
            leftoverSamples = timeline.leftoverBefore(input.endSample(), settings);
            counters.add(Counter.FRAMES_LOST, trailingLostFrames);
            ended = true;
        } else if (control.isDraining()) {
            registers.stopHeld();
            startFabric();
        } else {
            recoverFromHang();
        }
        return true;
    }

    private void recoverFromHang() throws IOException {
        counters.increment(Counter.FABRIC_HANGS);
        Logger.warn("The fabric gives no sound frames; restarting it");
        boolean again = watchdog.hungAgain();
        if (!control.stop() || again) {
            fabric.reset();
        }
        restart();
    }

    private void restart() throws IOException {
        if (registers.wasReset()) {
            if (!registers.awaitClock()) {
                noteMissingClock();
                return;
            }
            counters.increment(Counter.FABRIC_RESETS);
            Logger.warn("The fabric was reset; setting it up again");
            registers.identify();
            timeline.fabricWasReset();
            control.stop();
        }
        startFabric();
    }

    private void noteMissingClock() {
        produced = consumed;
        if (!awaitsClock) {
            awaitsClock = true;
            counters.increment(Counter.ADC_CLOCK_LOSSES);
            Logger.error("{} Acquisition goes on when it returns.", Registers.CLOCK_MISSING);
        }
    }

    private void startFabric() throws IOException {
        awaitsClock = false;
        droppedSeen = fabric.read(Register.DROPPED);
        busErrorsSeen = fabric.read(Register.BUS_ERRORS);
        produced = 0;
        consumed = 0;
        salvaging = false;
        watchdog.started();
        control.start();
    }
}
