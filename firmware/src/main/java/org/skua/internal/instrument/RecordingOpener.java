package org.skua.internal.instrument;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;

/** Opens recordings for the firmware, which itself knows no file format. */
public interface RecordingOpener {
    /** The samples, and what the user should know of them so far. Any thread may ask for the warnings. */
    record Opened(SampleSource source, Supplier<List<String>> warnings) {}

    /** Opens a file, a named pipe, or {@code -}. */
    Opened open(Path input, Settings settings) throws IOException;
}
