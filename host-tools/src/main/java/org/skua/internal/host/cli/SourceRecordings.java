package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.skua.internal.host.recording.ReadOptions;
import org.skua.internal.host.recording.Recordings;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.instrument.RecordingOpener;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/** Opens the recording that {@code source.input} names, for {@code skua run}. The firmware finds it as a service. */
public final class SourceRecordings implements RecordingOpener {
    @Override
    public Opened open(Path input, Settings settings) throws IOException {
        try {
            SampleRecording recording = Recordings.openSamples(input.toString(), ReadOptions.of(settings));
            return new Opened(
                    recording.source(),
                    () -> recording.warnings().stream()
                            .map(SourceRecordings::inSettings)
                            .toList());
        } catch (InputException refusal) {
            throw new InputException(inSettings(String.valueOf(refusal.getMessage())), refusal);
        }
    }

    /** The readers' messages advise options of {@code analyze}. For {@code run}, the same things are settings. */
    private static String inSettings(String message) {
        return message.replace("--format", Keys.FORMAT.key())
                .replace("--sample-rate", Keys.SAMPLE_RATE.key())
                .replace("--center-frequency", Keys.CENTER_FREQUENCY.key())
                .replace("--invert-spectrum", Keys.INVERT_SPECTRUM.key())
                .replace("--stream", Keys.STREAM.key());
    }
}
