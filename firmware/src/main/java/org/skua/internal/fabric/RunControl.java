package org.skua.internal.fabric;

import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.support.InputException;

/**
 * Keeps the fabric's settings and the layout of its ring while it is started, changed and stopped. Only the driver's
 * thread may call it.
 */
final class RunControl {
    private enum State {
        STOPPED,
        RUNNING,
        /**
         * A change of N needs slots of another size. The fabric finishes its cell, the driver empties the ring, and
         * then the ring is laid out anew.
         */
        DRAINING
    }

    private final Fabric fabric;
    private final Registers registers;
    private final Capabilities capabilities;
    private final Generations generations = new Generations();
    private State state = State.STOPPED;
    private FabricSettings wanted;
    private int wantedNumber;
    private int lastTag = ThreadLocalRandom.current().nextInt();
    private Ring ring;

    /** Sets a stopped fabric up, and leaves it stopped. */
    RunControl(Fabric fabric, Registers registers, Capabilities capabilities, FabricSettings settings)
            throws IOException {
        this.fabric = fabric;
        this.registers = registers;
        this.capabilities = capabilities;
        wanted = capabilities.grant(settings);
        ring = registers.layRing(slotBytes(wanted));
        generations.restartWith(commit(wanted, wantedNumber));
    }

    Ring ring() {
        return ring;
    }

    Generations generations() {
        return generations;
    }

    FabricSettings settingsInForce() throws IOException {
        Generation inForce = generations.find(fabric.read(Register.GENERATION));
        return inForce == null ? wanted : inForce.settings();
    }

    boolean isStopped() {
        return state == State.STOPPED;
    }

    boolean isDraining() {
        return state == State.DRAINING;
    }

    /**
     * Starts a stopped fabric with an empty ring and the latest settings. It writes every register again, since a reset
     * may have wiped them.
     */
    void start() throws IOException {
        ring = registers.layRing(slotBytes(wanted));
        generations.restartWith(commit(wanted, wantedNumber));
        registers.start();
        state = State.RUNNING;
    }

    /** Stops the fabric, and returns whether it has finished writing to the ring. */
    boolean stop() throws IOException {
        state = State.STOPPED;
        return registers.stop();
    }

    int apply(FabricSettings asked) throws IOException {
        FabricSettings settings = capabilities.grant(asked);
        if (settings.complex() != wanted.complex()) {
            throw new InputException("the input cannot change between real and I/Q. Start again with the other kind.");
        }
        if (registers.wasReset()) {
            // A reset fabric has no ring, and would refuse any settings. The coming restart commits them instead.
            return want(settings);
        }
        if (state != State.DRAINING && slotBytes(settings) == ring.slotBytes()) {
            Generation next = commit(settings, wantedNumber + 1);
            generations.add(next, fabric.read(Register.GENERATION));
        } else if (state == State.RUNNING) {
            registers.hold();
            state = State.DRAINING;
        }
        return want(settings);
    }

    private int want(FabricSettings settings) {
        wanted = settings;
        return ++wantedNumber;
    }

    private Generation commit(FabricSettings settings, int number) throws IOException {
        registers.commit(settings, ++lastTag);
        return new Generation(number, lastTag, settings, FrameLayout.of(settings, capabilities.coarseChannels()));
    }

    /** A slot has room for the largest frame of this N, so that only a change of N needs a new ring. */
    private int slotBytes(FabricSettings settings) {
        return new FrameLayout(settings.channels(capabilities.coarseChannels()), 3, capabilities.hasBandSums())
                .slotBytes();
    }
}
