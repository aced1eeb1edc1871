package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.SampleOrigin;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.host.recording.SumsRecording;
import org.skua.internal.product.Axes;
import org.skua.internal.settings.Settings;

/** A recording as a stream of frames. For one thread. */
sealed interface Feed permits SampleFeed, SumsFeed {
    /** Throws {@code InputException} if the settings do not suit the recording. */
    static Feed of(Recording recording, Settings settings) {
        return recording instanceof SampleRecording samples
                ? new SampleFeed(samples, settings)
                : new SumsFeed((SumsRecording) recording, settings);
    }

    Axes axes();

    DetectorConfig config();

    Optional<SampleOrigin> samples();

    /** The samples of the input that come before the first cell. */
    long skippedSamples();

    /** The settings that apply to this kind of input, by key. */
    Map<String, String> provenance();

    /** Gives the detector every frame, and returns how many samples at the end did not fill a cell. */
    long feed(Detector detector) throws IOException;

    /** What the user should know of the input, once it has been fed. */
    List<String> warnings();
}
