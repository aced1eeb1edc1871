package org.skua.internal.fabric;

import java.io.IOException;
import org.junit.jupiter.api.Nested;
import org.skua.internal.signal.SampleSource;

/** The one suite that every simulated fabric must pass. A subclass says how to open one. */
public abstract class FabricContract {
    public static final int FFT_SIZE = 256;

    interface Opener {
        SimulatedFabric open(SampleSource source, Pacing pacing) throws IOException;

        default SimulatedFabric open(SampleSource source) throws IOException {
            return open(source, Pacing.BACK_PRESSURE);
        }
    }

    protected abstract SimulatedFabric open(SampleSource source, Pacing pacing) throws IOException;

    /** The relative error allowed in S1 of noise of some hundred LSB. */
    protected abstract double tolerance();

    /** Band sums are the optional part of the contract. */
    protected boolean hasBandSums() {
        return true;
    }

    @Nested
    class OfRegisters extends RegisterContract {
        OfRegisters() {
            super(FabricContract.this::open, hasBandSums());
        }
    }

    @Nested
    class OfFrames extends FrameContract {
        OfFrames() {
            super(FabricContract.this::open, tolerance());
        }
    }

    @Nested
    class OfFaults extends FaultContract {
        OfFaults() {
            super(FabricContract.this::open, tolerance());
        }
    }
}
