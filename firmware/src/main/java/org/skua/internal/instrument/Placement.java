package org.skua.internal.instrument;

import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.FrameHeader;

/**
 * Where a frame lies in the run: those fields of a {@link FrameHeader} that the chain needs, in a form that can be kept
 * and moved past lost time. It is filled again and again, on the acquisition thread.
 */
final class Placement {
    FabricSettings settings;
    int generation;
    long firstSample;
    long lostFrames;
    boolean continues;
    boolean sampleCountRestarted;

    Placement(FabricSettings settings) {
        this.settings = settings;
    }

    Placement fill(FrameHeader header) {
        settings = header.settings();
        generation = header.generation();
        firstSample = header.firstSample();
        lostFrames = header.lostFrames();
        continues = header.continues();
        sampleCountRestarted = header.sampleCountRestarted();
        return this;
    }
}
