package org.skua.internal.fabric.sim;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.skua.internal.fabric.Contract.Control;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Contract.Status;
import org.skua.internal.fabric.FabricInput;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.Ring;
import org.skua.internal.fabric.SampleClock;
import org.skua.internal.signal.SignalInfo;

/**
 * The state that the driver's thread and the workers share, guarded by this object's monitor. It hands {@linkplain
 * Piece pieces} out in order, and adds up their sums in that same order. With back-pressure a cell is begun only if the
 * ring will have room for it, so no worker ever waits with a finished piece.
 */
final class SimCore implements FabricInput {
    private final int coarseChannels;
    private final Pacing pacing;
    private final SampleClock clock;
    private final Slicer slicer;
    private final ArrayDeque<Piece> free = new ArrayDeque<>();
    private final ArrayDeque<Piece> inFlight = new ArrayDeque<>();
    private final Sums cell = new Sums();

    private FrameWriter writer = new FrameWriter();
    private @Nullable Ring ring;
    private @Nullable Setup active;
    private @Nullable Setup pending;
    private int control;
    private int irq;
    private int cellsInFlight;
    private long cellFirstStep;
    private long resetStep;

    /**
     * The step of the source that the frames in the ring count from. A reset moves it only at the next start, since the
     * ring may still hold older frames.
     */
    private long originStep;

    /**
     * The watchdog's clock. It counts only finished cells, so that pieces which a restart threw away do not look like a
     * hang.
     */
    private long elapsedSteps;

    private long endStep = Long.MAX_VALUE;
    private @Nullable Throwable failure;
    private boolean everRan;
    private boolean hung;

    /** Set while an overrun is being injected, which suspends back-pressure until a frame is dropped. */
    private boolean flooding;

    SimCore(SignalInfo info, Pacing pacing, int pieces) {
        this.pacing = pacing;
        coarseChannels = info.channels();
        clock = new SampleClock(info, pacing);
        slicer = new Slicer(info.valuesPerStep());
        for (int i = 0; i < pieces; i++) {
            free.add(new Piece());
        }
    }

    // What the workers call.

    /** Waits until a piece may be read and its samples are due; null once the input has ended. */
    synchronized @Nullable Piece awaitPiece() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        while (endStep == Long.MAX_VALUE && (free.isEmpty() || !slice(free.getFirst()))) {
            wait();
        }
        if (endStep != Long.MAX_VALUE) {
            return null;
        }
        Piece piece = free.removeFirst();
        piece.done = false;
        piece.discarded = false;
        inFlight.addLast(piece);
        for (long nanos = clock.nanosUntil(piece.endStep()); nanos > 0; nanos = clock.nanosUntil(piece.endStep())) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        return piece;
    }

    /** Assigns the next samples to a piece. It returns false if the input has to wait. */
    private boolean slice(Piece piece) {
        if (!isSet(Control.RUN) || active == null) {
            boolean inputGoesOn = everRan && pacing != Pacing.BACK_PRESSURE && !isSet(Control.HOLD);
            if (inputGoesOn) {
                slicer.sliceIdle(piece);
            }
            return inputGoesOn;
        }
        if (slicer.isInGap()) {
            slicer.sliceGap(piece);
            return true;
        }
        if (!slicer.isInCell()) {
            if (isSet(Control.HOLD) || (pacing == Pacing.BACK_PRESSURE && !flooding && room() <= cellsInFlight)) {
                return false;
            }
            active = pending == null ? active : pending;
            pending = null;
            cellsInFlight++;
        }
        slicer.sliceCell(piece, active);
        return true;
    }

    synchronized void complete(Piece piece) {
        piece.done = true;
        while (!inFlight.isEmpty() && inFlight.getFirst().done) {
            Piece oldest = inFlight.removeFirst();
            if (oldest.setup != null && !oldest.discarded) {
                retire(oldest, oldest.setup);
            }
            if (free.isEmpty() || oldest.endsCell || endStep != Long.MAX_VALUE) {
                notifyAll();
            }
            free.addFirst(oldest);
        }
    }

    private void retire(Piece piece, Setup setup) {
        if (piece.startsCell) {
            cell.clear(setup.layout().channels(), setup.layout().bandSums());
            cellFirstStep = piece.firstStep;
        }
        cell.add(piece.sums);
        if (!piece.endsCell) {
            return;
        }
        cellsInFlight--;
        elapsedSteps += setup.settings().periodSamples();
        if (ring == null || hung || room() <= 0 || setup.layout().bytes() > ring.slotBytes()) {
            writer.drop();
            flooding = false;
        } else {
            irq |= writer.write(ring, setup, cellFirstStep - originStep, cell);
        }
    }

    /** The source ended, or failed, after so many steps of this piece. */
    synchronized void endInput(Piece piece, int steps, @Nullable Exception cause) {
        endStep = piece.firstStep + steps;
        failure = cause;
        piece.discarded = true;
        complete(piece);
    }

    /** A worker died, so its piece will never come back. */
    synchronized void crash(Throwable cause) {
        endStep = slicer.position();
        failure = cause;
        inFlight.clear();
        notifyAll();
    }

    // What the driver's thread calls.

    /** Reads a register whose value depends on the signal path. */
    synchronized int read(int register) {
        return switch (register) {
            case Register.CONTROL -> control;
            case Register.STATUS -> Fields.of(Status.BUSY, isBusy()) | Fields.of(Status.PENDING, pending != null);
            case Register.IRQ -> irq;
            case Register.GENERATION -> active == null ? 0 : active.generation();
            case Register.PRODUCED -> writer.produced;
            case Register.CONSUMED -> writer.consumed;
            case Register.DROPPED -> writer.dropped;
            case Register.BUS_ERRORS -> writer.busErrors;
            default -> throw new IllegalArgumentException("no live register at " + register);
        };
    }

    synchronized boolean isBusy() {
        return hung || (isSet(Control.RUN) && (!isSet(Control.HOLD) || cellsInFlight > 0));
    }

    /**
     * Takes a write to CONTROL.
     *
     * @param ringAtStart the ring to use if this starts the fabric; null if the registers describe no usable ring
     */
    synchronized void control(int value, @Nullable Ring ringAtStart) {
        boolean wasRunning = isSet(Control.RUN);
        control = value & (Control.RUN | Control.IRQ_ENABLE | Control.HOLD);
        if (isSet(Control.RUN) && !wasRunning) {
            ring = ringAtStart;
            writer.produced = 0;
            writer.consumed = 0;
            everRan = true;
            originStep = resetStep;
        } else if (!isSet(Control.RUN) && wasRunning) {
            if (cellsInFlight > 0 || !isSet(Control.HOLD)) {
                discardCells();
            }
            active = pending == null ? active : pending;
            pending = null;
        }
        notifyAll();
    }

    synchronized void commit(Setup setup) {
        if (isSet(Control.RUN) && active != null) {
            pending = setup;
        } else {
            active = setup;
            notifyAll();
        }
    }

    synchronized void consume(int frames) {
        writer.consumed = frames;
        // Waking the workers for each free slot would be slow, so they sleep until half the ring is free.
        if (pacing == Pacing.BACK_PRESSURE && writer.framesInRing() <= room()) {
            notifyAll();
        }
    }

    synchronized void clearInterrupt(int causes) {
        irq &= ~causes;
    }

    synchronized boolean awaitInterrupt(int timeoutMillis) throws IOException, InterruptedException {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        while (irq == 0 || !isSet(Control.IRQ_ENABLE)) {
            if (isSet(Control.RUN) && isDrained()) {
                rethrowFailure();
                return false;
            }
            long leftNanos = deadlineNanos - System.nanoTime();
            if (leftNanos <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
        return true;
    }

    private void rethrowFailure() throws IOException {
        if (failure == null || writer.framesInRing() > 0) {
            return;
        }
        if (failure instanceof IOException io) {
            throw io;
        }
        throw failure instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(failure);
    }

    synchronized void reset() {
        discardCells();
        writer = new FrameWriter();
        active = null;
        pending = null;
        control = 0;
        irq = 0;
        hung = false;
        resetStep = slicer.position();
        notifyAll();
    }

    synchronized void failNextWrite() {
        writer.failNextWrite = true;
    }

    synchronized void hang() {
        hung = true;
    }

    synchronized void overrun() throws InterruptedException {
        flooding = true;
        notifyAll();
        while (flooding && isSet(Control.RUN) && !isDrained()) {
            wait();
        }
    }

    @Override
    public synchronized long elapsedSamples() {
        return elapsedSteps;
    }

    @Override
    public int coarseChannels() {
        return coarseChannels;
    }

    @Override
    public synchronized boolean ended() {
        return isDrained() && failure == null;
    }

    @Override
    public synchronized long endSample() {
        return endStep == Long.MAX_VALUE ? endStep : endStep - originStep;
    }

    private void discardCells() {
        inFlight.forEach(piece -> piece.discarded = true);
        slicer.abandonCell();
        cellsInFlight = 0;
    }

    private boolean isDrained() {
        return endStep != Long.MAX_VALUE && inFlight.isEmpty();
    }

    /** The free slots. An unusable ring never holds the input back. */
    private int room() {
        return ring == null ? Integer.MAX_VALUE : ring.slots() - writer.framesInRing();
    }

    private boolean isSet(int bit) {
        return Fields.isSet(control, bit);
    }
}
