package org.skua.internal.instrument;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.instrument.Instrument.Ending;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;
import org.skua.internal.support.WorkDone;
import org.tinylog.Logger;

/**
 * The life of the process: one instrument after another, until it is told to stop or its input ends. If the settings of
 * a restart turn out not to work, it goes back to those from before, so that somebody can still reach it.
 */
public final class Firmware {
    private static final long TICK_MILLIS = 250;

    /**
     * One start of an instrument.
     *
     * @param fallback the settings to go back to if it fails
     * @param setback why the start before this one failed
     */
    private record Start(Configuration configuration, Optional<Configuration> fallback, Optional<String> setback) {}

    private final Supplier<Configuration> configuration;
    private final RecordingOpener recordings;
    private long leftMillis;

    /** Whether the present instrument has made a product, and so shown that its settings work. */
    private volatile boolean proven;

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
            leftMillis = limit.toMillis();
            Optional<Start> next = Optional.of(new Start(configuration.get(), Optional.empty(), Optional.empty()));
            while (next.isPresent() && !stopping) {
                next = attempt(surroundings, next.get());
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

    /**
     * Starts an instrument and runs it to its end. It returns the start that is to follow: a restart, or a fallback.
     */
    private Optional<Start> attempt(Surroundings surroundings, Start start) throws IOException, InterruptedException {
        proven = false;
        try {
            return operate(surroundings, start)
                    .map(next -> new Start(next, Optional.of(start.configuration()), Optional.empty()));
        } catch (IOException | RuntimeException | Error failure) {
            // Once a product has been made, only bad input, such as a recording that is damaged further on, is blamed
            // on the new settings. Any other fault, such as a fabric that fails after weeks, ends the process.
            if (start.fallback().isEmpty() || (proven && !(failure instanceof InputException))) {
                throw failure;
            }
            boolean explained = failure instanceof InputException || failure instanceof IOException;
            String setback = "the restart failed, so the settings from before it are in force: "
                    + (explained ? failure.getMessage() : failure);
            Logger.error(explained ? null : failure, "{}", setback);
            return Optional.of(new Start(start.fallback().get(), Optional.empty(), Optional.of(setback)));
        }
    }

    /** Runs one instrument to its end, and returns the settings of the restart that ended it. */
    private Optional<Configuration> operate(Surroundings surroundings, Start start)
            throws IOException, InterruptedException {
        Narrator narrator;
        Ending ending;
        opening = true;
        try (Instrument instrument = Instrument.open(surroundings, start.configuration(), start.setback())) {
            opening = false;
            narrator = new Narrator(instrument);
            narrator.introduce();
            instrument.subscribe(product -> {
                proven = true;
                // The mark does not wait for a clean stop, because a board may only ever be stopped by a power cut.
                WorkDone.mark();
            });
            instrument.start();
            surroundings.systemd().ready();
            ending = awaitEnding(instrument, narrator);
            if (ending.restartWith().isEmpty()) {
                surroundings.systemd().stopping();
            }
        }
        narrator.conclude();
        return ending.restartWith();
    }

    private Ending awaitEnding(Instrument instrument, Narrator narrator) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        try {
            for (long left = leftMillis; left > 0 && !stopping; left = leftMillis - millisSince(startNanos)) {
                try {
                    return instrument.ending().get(Math.min(left, TICK_MILLIS), TimeUnit.MILLISECONDS);
                } catch (TimeoutException running) {
                    Threads.survive("writing the log", narrator::update);
                }
            }
            return Ending.HALT;
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof IOException io) {
                throw io;
            }
            throw failed.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(failed);
        } finally {
            leftMillis -= millisSince(startNanos);
        }
    }

    private static long millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1_000_000;
    }
}
