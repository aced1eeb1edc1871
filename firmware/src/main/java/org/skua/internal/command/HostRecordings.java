package org.skua.internal.command;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.skua.internal.instrument.RecordingOpener;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/**
 * Borrows the host tools' readers when {@code source.input} names a recording or a pipe. A board or a scene needs none,
 * so the host's jar is opened only then. For one thread.
 */
final class HostRecordings implements RecordingOpener {
    /** From the firmware's jar, in the build's folder and in every package. */
    private static final String HOST_JAR = "../skua.jar";

    private @Nullable RecordingOpener readers;

    @Override
    public Opened open(Path input, Settings settings) throws IOException {
        if (readers == null) {
            readers = findReaders();
        }
        return readers.open(input, settings);
    }

    private static RecordingOpener findReaders() throws IOException {
        URL firmware =
                HostRecordings.class.getProtectionDomain().getCodeSource().getLocation();
        URL host = URI.create(firmware.toString()).resolve(HOST_JAR).toURL();
        // The loader asks the class path first. It stays open, since the readers load classes as they go.
        ClassLoader loader = new URLClassLoader(new URL[] {host}, HostRecordings.class.getClassLoader());
        return ServiceLoader.load(RecordingOpener.class, loader)
                .findFirst()
                .orElseThrow(() -> new InputException("a recording needs the host tools, and there is no " + host
                        + ". Install the whole of Skua, or give source.input a scene."));
    }
}
