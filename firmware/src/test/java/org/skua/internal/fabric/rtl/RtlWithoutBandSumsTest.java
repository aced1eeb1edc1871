package org.skua.internal.fabric.rtl;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.signal.SampleSource;

/** The suite asks for band sums, as the default settings do, and a core that has none must pass it all the same. */
@Tag("rtl")
class RtlWithoutBandSumsTest extends RtlContractTest {
    @Override
    protected SimulatedFabric open(SampleSource source, Pacing pacing) throws IOException {
        return RtlFabric.open(source, FFT_SIZE, false, pacing);
    }

    @Override
    protected boolean hasBandSums() {
        return false;
    }
}
