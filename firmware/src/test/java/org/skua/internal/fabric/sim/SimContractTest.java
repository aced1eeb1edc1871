package org.skua.internal.fabric.sim;

import org.skua.internal.fabric.FabricContract;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.signal.SampleSource;

class SimContractTest extends FabricContract {
    @Override
    protected SimulatedFabric open(SampleSource source, Pacing pacing) {
        return new SimFabric(source, pacing, 2);
    }

    /** The rounding of an FFT in floats. */
    @Override
    protected double tolerance() {
        return 1e-5;
    }
}
