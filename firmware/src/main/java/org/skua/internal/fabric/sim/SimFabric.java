package org.skua.internal.fabric.sim;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.FabricInput;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.signal.SampleSource;

/**
 * A fabric made of Java: it reads a source on threads of its own, and writes real frames into a ring. It closes its
 * source. One thread at a time may call it.
 */
public final class SimFabric implements SimulatedFabric {
    /** More workers would only wait, since one at a time reads the source and the driver has a single thread. */
    private static final int MAX_THREADS = 4;

    /** A worker that is blocked on a silent pipe is left behind after this long. */
    private static final long JOIN_MILLIS = 500;

    private final SampleSource source;
    private final SimCore core;
    private final RegisterFile registers;
    private final List<Thread> workers = new ArrayList<>();

    /** A fabric with a worker for each core. */
    public SimFabric(SampleSource source, Pacing pacing) {
        this(source, pacing, Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS));
    }

    /** A fabric with so many workers. Its frames are the same, bit for bit, for any count. */
    public SimFabric(SampleSource source, Pacing pacing, int threads) {
        this.source = source;
        registers = new RegisterFile(source.info());
        // Spare pieces let the other workers go on while one has lost its core to the driver.
        core = new SimCore(source.info(), pacing, 3 * threads);
        Object readLock = new Object();
        for (int i = 0; i < threads; i++) {
            Thread worker = new Thread(new Worker(core, source, readLock), "sim-fabric-" + i);
            worker.setDaemon(true);
            worker.setUncaughtExceptionHandler((thread, cause) -> core.crash(cause));
            worker.start();
            workers.add(worker);
        }
    }

    @Override
    public int read(int register) {
        return switch (register) {
            case Register.STATUS -> core.read(register) | registers.get(register);
            case Register.CONTROL,
                    Register.IRQ,
                    Register.GENERATION,
                    Register.PRODUCED,
                    Register.CONSUMED,
                    Register.DROPPED,
                    Register.BUS_ERRORS -> core.read(register);
            default -> registers.get(register);
        };
    }

    @Override
    public void write(int register, int value) {
        switch (register) {
            case Register.CONTROL -> core.control(value, registers.ring());
            case Register.IRQ -> core.clearInterrupt(value);
            case Register.COMMIT -> registers.commit(value).ifPresent(core::commit);
            case Register.CONSUMED -> core.consume(value);
            default -> {
                if (!RegisterFile.isOfRing(register) || !core.isBusy()) {
                    registers.set(register, value);
                }
            }
        }
    }

    @Override
    public ByteBuffer ringMemory(int wantedBytes) {
        return registers.memory(wantedBytes);
    }

    @Override
    public long ringBusAddress() {
        return RegisterFile.BUS_ADDRESS;
    }

    @Override
    public boolean awaitInterrupt(int timeoutMillis) throws IOException {
        try {
            return core.awaitInterrupt(timeoutMillis);
        } catch (InterruptedException interrupt) {
            throw interrupted();
        }
    }

    @Override
    public FabricInput input() {
        return core;
    }

    @Override
    public void reset() {
        core.reset();
        registers.clear();
    }

    @Override
    public void failNextWrite() {
        core.failNextWrite();
    }

    @Override
    public void overrun() throws IOException {
        try {
            core.overrun();
        } catch (InterruptedException interrupt) {
            throw interrupted();
        }
    }

    @Override
    public void hang() {
        core.hang();
    }

    @Override
    public void close() throws IOException {
        try (source) {
            workers.forEach(Thread::interrupt);
            for (Thread worker : workers) {
                worker.join(JOIN_MILLIS / workers.size());
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while waiting for the fabric");
    }
}
