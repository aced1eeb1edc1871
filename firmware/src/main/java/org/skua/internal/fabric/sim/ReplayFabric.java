package org.skua.internal.fabric.sim;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Control;
import org.skua.internal.fabric.Contract.Header;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Contract.Status;
import org.skua.internal.fabric.Contract.Trailer;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.FabricInput;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.FrameLayout;
import org.skua.internal.fabric.Ring;
import org.skua.internal.signal.SignalInfo;

/**
 * A fabric that costs next to nothing, for measuring or warming up the code behind it. Its ring is filled once at the
 * start and stays full: a frame that is consumed comes again with the same sums and a later time. It takes new settings
 * only while stopped, and has no threads. One thread at a time may call it.
 */
public final class ReplayFabric implements Fabric {
    private final SignalInfo info;
    private final Consumer<Frame> filler;
    private final int leastRingBytes;
    private final RegisterFile registers;
    private final int[] header = new int[Contract.HEADER_BYTES / Integer.BYTES];
    private final int[] trailer = new int[Trailer.CHECKSUM / Integer.BYTES + 1];
    private @Nullable Setup setup;
    private @Nullable Ring ring;
    private long produced;
    private boolean oneAtATime;
    private long interrupts;

    /** A fabric for such a signal. The filler is called once for each slot, to give its sums. */
    public ReplayFabric(SignalInfo info, Consumer<Frame> filler) {
        this(info, filler, 0);
    }

    /**
     * The same with a ring of at least this size. Noise that repeats every few frames would look like a standing
     * signal.
     */
    public ReplayFabric(SignalInfo info, Consumer<Frame> filler, int leastRingBytes) {
        this.leastRingBytes = leastRingBytes;
        this.info = info;
        registers = new RegisterFile(info);
        this.filler = filler;
    }

    /** Shows one more frame at each wait for an interrupt, so that the driver works as it does when it keeps up. */
    public ReplayFabric oneAtATime() {
        oneAtATime = true;
        return this;
    }

    @Override
    public int read(int register) {
        return switch (register) {
            case Register.CONTROL -> Fields.of(Control.RUN, ring != null);
            case Register.STATUS -> Fields.of(Status.BUSY, ring != null) | registers.get(register);
            case Register.PRODUCED -> (int) (oneAtATime ? Math.min(interrupts, produced) : produced);
            default -> registers.get(register);
        };
    }

    @Override
    public void write(int register, int value) {
        switch (register) {
            case Register.COMMIT -> {
                if (ring == null) {
                    registers.commit(value).ifPresent(accepted -> setup = accepted);
                } else {
                    registers.refuseCommit();
                }
            }
            case Register.CONTROL -> {
                ring = Fields.isSet(value, Control.RUN) ? registers.ring() : null;
                if (ring != null && setup != null) {
                    fill(ring, setup);
                }
            }
            case Register.CONSUMED -> {
                while (ring != null && setup != null && (int) produced - value < ring.slots()) {
                    restamp(ring, setup);
                }
            }
            default -> registers.set(register, value);
        }
    }

    private void fill(Ring empty, Setup with) {
        FrameWriter writer = new FrameWriter();
        Frame frame = new Frame(with.layout().channels(), true, with.layout().bandSums());
        Sums cell = new Sums();
        cell.clear(frame.channels(), frame.hasBandSums());
        cell.spectra = with.settings().accumulationLength();
        for (produced = 0; produced < empty.slots(); produced++) {
            filler.accept(frame);
            for (int c = 0; c < frame.channels(); c++) {
                cell.s1[c] = frame.s1()[c];
                cell.s2[c] = frame.s2()[c];
                cell.s3[c] = frame.s3()[c];
            }
            Arrays.setAll(cell.bandSums, group -> frame.bandSums()[group]);
            writer.write(empty, with, produced * with.settings().periodSamples(), cell);
        }
    }

    private void restamp(Ring full, Setup with) {
        int sequence = (int) produced;
        long firstSample = produced++ * with.settings().periodSamples();
        full.read(sequence, 0, header);
        full.read(sequence, with.layout().trailerOffset(), trailer);
        int planesChecksum = trailer[Trailer.CHECKSUM / Integer.BYTES] - FrameLayout.checksum(header);
        header[Header.SEQUENCE / Integer.BYTES] = sequence;
        header[Header.FIRST_SAMPLE_LOW / Integer.BYTES] = (int) firstSample;
        header[Header.FIRST_SAMPLE_HIGH / Integer.BYTES] = (int) (firstSample >>> Integer.SIZE);
        trailer[Trailer.SEQUENCE / Integer.BYTES] = sequence;
        trailer[Trailer.CHECKSUM / Integer.BYTES] = planesChecksum + FrameLayout.checksum(header);
        full.write(sequence, 0, header);
        full.write(sequence, with.layout().trailerOffset(), trailer);
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) {
        return registers.memory(Math.max(wantedBytes, leastRingBytes));
    }

    @Override
    public long ringBusAddress() {
        return RegisterFile.BUS_ADDRESS;
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) {
        interrupts = ring == null ? 0 : interrupts + 1;
        return ring != null;
    }

    @Override
    public FabricInput input() {
        return new FabricInput() {
            @Override
            public long elapsedSamples() {
                return 0;
            }

            @Override
            public int coarseChannels() {
                return info.channels();
            }
        };
    }

    @Override
    public void close() {}
}
