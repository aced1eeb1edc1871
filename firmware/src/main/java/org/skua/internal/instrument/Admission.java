package org.skua.internal.instrument;

import java.util.Map;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.DetectorListener;
import org.skua.internal.fabric.Capabilities;
import org.skua.internal.product.Axes;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** Refuses, before anything is touched, the settings that would fail once running. Any thread may call it. */
final class Admission {
    /**
     * The heap that does not grow with the channels: the output queues and KATCP's buffers when they are full, the
     * page, a product's flags, and the firmware itself.
     */
    static final long FIXED_BYTES = 48L << 20;

    /** What the detector, the product and a sim fabric hold for a channel, with room for the collector to work. */
    static final long BYTES_PER_CHANNEL = 2800;

    private static final long MIN_CHANNELS = 1024;

    private final SignalInfo signal;
    private final long heapBytes;
    private final boolean fabricHasBandSums;

    /** Admits settings for a fabric that is not open yet, by assuming that it has every capability of the contract. */
    Admission(SignalInfo signal, long heapBytes) {
        this(signal, heapBytes, true);
    }

    private Admission(SignalInfo signal, long heapBytes, boolean fabricHasBandSums) {
        this.fabricHasBandSums = fabricHasBandSums;
        this.signal = signal;
        this.heapBytes = heapBytes;
    }

    /** A copy whose plans ask for no more than this fabric can do. */
    Admission on(Capabilities fabric) {
        return new Admission(signal, heapBytes, fabric.hasBandSums());
    }

    /**
     * The plan for these settings.
     *
     * @throws InputException if the heap cannot hold it, or the detector cannot work by it
     */
    Plan admit(Settings settings) {
        Plan plan = Plan.of(settings, signal, fabricHasBandSums);
        int channels = plan.axes().channels();
        long mostChannels = Math.max(MIN_CHANNELS, (heapBytes - FIXED_BYTES) / BYTES_PER_CHANNEL);
        if (channels > mostChannels) {
            throw new InputException(
                    "%d channels do not fit the heap of %d MB, which holds %d. Lower %s, or raise -Xmx."
                            .formatted(channels, heapBytes >> 20, mostChannels, Keys.FFT_SIZE.key()));
        }
        tryDetector(plan);
        return plan;
    }

    /** Not every mix of M, shape and method has thresholds. Two channels are enough to find that out. */
    private void tryDetector(Plan plan) {
        Settings unmasked = plan.settings().with(Map.of(Keys.MASK.key(), "", Keys.PROTECT.key(), ""));
        Axes axes =
                Axes.unknown(2, plan.axes().accumulationLength(), plan.axes().gapSpectra());
        try {
            DetectorConfig.Builder config = Plan.detector(unmasked, axes);
            if (!signal.complex()) {
                config.realChannel(0);
            }
            new Detector(config.build(), new DetectorListener() {}).finish();
        } catch (IllegalArgumentException impossible) {
            throw new InputException(
                    "the detector refuses these settings: " + impossible.getMessage() + ".", impossible);
        }
    }
}
