package org.skua.internal.instrument;

import java.time.InstantSource;
import java.util.function.Supplier;
import org.skua.internal.board.ServiceNotifier;

/**
 * What an instrument is given by the process that it runs in, and which outlasts a restart.
 *
 * @param configuration reads the settings file anew at each call
 */
record Surroundings(
        Supplier<Configuration> configuration,
        RecordingOpener recordings,
        InstantSource clock,
        long heapBytes,
        ServiceNotifier systemd) {}
