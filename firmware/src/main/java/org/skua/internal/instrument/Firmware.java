package org.skua.internal.instrument;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.instrument.Instrument.Ending;

/** The life of the process: one instrument after another, until it is told to stop or its input ends. */
public final class Firmware {
    private static final long TICK_MILLIS = 250;

    private final Supplier<Configuration> configuration;
    private final RecordingOpener recordings;
    private volatile boolean stopping;
    private volatile boolean opening = true;

    /** Takes a supplier that reads the settings file anew at each call. */
    public Firmware(Supplier<Configuration> configuration, RecordingOpener recordings) {
        this.configuration = configuration;
        this.recordings = recordings;
    }

    /**
     * Runs on the caller's thread, and returns once the last product is stored and sent.
     *
     * @param limit on the time that acquisition runs, over all restarts
     */
    public void run(Duration limit) throws IOException, InterruptedException {
        try (ServiceNotifier systemd = ServiceNotifier.fromEnvironment()) {
            Surroundings surroundings = new Surroundings(
                    configuration,
                    recordings,
                    InstantSource.system(),
                    Runtime.getRuntime().maxMemory(),
                    systemd);
            long leftMillis = limit.toMillis();
            for (Ending ending = Ending.RESTART; ending == Ending.RESTART && !stopping; ) {
                Narrator narrator;
                opening = true;
                try (Instrument instrument = Instrument.open(surroundings)) {
                    opening = false;
                    long startNanos = System.nanoTime();
                    narrator = new Narrator(instrument);
                    narrator.introduce();
                    instrument.start();
                    systemd.ready();
                    ending = awaitEnding(instrument, narrator, startNanos, leftMillis);
                    leftMillis -= millisSince(startNanos);
                    if (ending == Ending.HALT) {
                        systemd.stopping();
                    }
                }
                narrator.conclude();
            }
        }
    }

    /**
     * Begins a clean stop. Any thread may call it.
     *
     * @return how long it is worth waiting for: briefly, if no frame has been taken, as when a pipe is still silent
     */
    public Duration stop() {
        stopping = true;
        return Duration.ofSeconds(opening ? 2 : 60);
    }

    private Ending awaitEnding(Instrument instrument, Narrator narrator, long startNanos, long limitMillis)
            throws IOException, InterruptedException {
        for (long left = limitMillis; left > 0 && !stopping; left = limitMillis - millisSince(startNanos)) {
            try {
                return instrument.ending().get(Math.min(left, TICK_MILLIS), TimeUnit.MILLISECONDS);
            } catch (TimeoutException running) {
                narrator.update();
            } catch (ExecutionException failed) {
                if (failed.getCause() instanceof IOException io) {
                    throw io;
                }
                throw failed.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(failed);
            }
        }
        return Ending.HALT;
    }

    private static long millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1_000_000;
    }
}
