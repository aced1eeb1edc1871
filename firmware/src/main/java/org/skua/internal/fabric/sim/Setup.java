package org.skua.internal.fabric.sim;

import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.FrameLayout;
import org.skua.internal.signal.SignalInfo;

/** Committed settings, with the frame layout and the FFT that follow from them. Any thread may use it. */
record Setup(int generation, FabricSettings settings, FrameLayout layout, Channeliser channeliser) {
    static Setup of(int generation, FabricSettings settings, SignalInfo info) {
        return new Setup(
                generation, settings, FrameLayout.of(settings, info.channels()), new Channeliser(settings, info));
    }
}
