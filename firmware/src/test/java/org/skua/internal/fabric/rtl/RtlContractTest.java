package org.skua.internal.fabric.rtl;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.skua.internal.fabric.FabricContract;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.signal.SampleSource;

@Tag("rtl")
class RtlContractTest extends FabricContract {
    @Override
    protected SimulatedFabric open(SampleSource source, Pacing pacing) throws IOException {
        return RtlFabric.open(source, FFT_SIZE, pacing);
    }

    /** The FFT's rounding adds about 1 LSB of noise to 300, which changes S1 of 8 spectra by 2/(300·√8) rms. */
    @Override
    protected double tolerance() {
        return 0.01;
    }
}
