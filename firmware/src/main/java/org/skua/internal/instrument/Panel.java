package org.skua.internal.instrument;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.skua.internal.board.Board;

/**
 * A board's LEDs, alarm output and thermometer. They are kept off the threads that acquire and that feed systemd's
 * watchdog, so the worst that they can do is to make a sensor warn. Any thread may call it.
 */
final class Panel implements AutoCloseable {
    private static final Duration PERIOD = Duration.ofMillis(500);

    /** When the three GPIO lines are first claimed, each may take 3 s. A chore counts as stuck only well after that. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Board board;
    private volatile Optional<Chore> outputs = Optional.empty();
    private volatile Optional<Chore> thermometer = Optional.empty();
    private volatile double temperatureCelsius = Double.NaN;
    private boolean hadThermometer;
    private long framesSeen;

    Panel(Board board) {
        this.board = board;
    }

    void start(LongSupplier frames, BooleanSupplier healthy, BooleanSupplier alarming) {
        outputs = Optional.of(Chore.start("gpio", PERIOD, PATIENCE, () -> {
            long now = frames.getAsLong();
            board.alarm(alarming.getAsBoolean());
            board.show(now != framesSeen, healthy.getAsBoolean());
            framesSeen = now;
        }));
        thermometer = Optional.of(Chore.start("thermometer", PERIOD, PATIENCE, this::measure));
    }

    /** NaN while it is not known. */
    double temperatureCelsius() {
        return thermometerFault().isPresent() ? Double.NaN : temperatureCelsius;
    }

    Optional<String> thermometerFault() {
        return thermometer.flatMap(Chore::fault);
    }

    Optional<String> outputsFault() {
        return outputs.flatMap(Chore::fault).or(board::outputsFault);
    }

    @Override
    public void close() {
        outputs.ifPresent(Chore::close);
        thermometer.ifPresent(Chore::close);
    }

    /** Reads the thermometer. It is a fault if one stops answering, but not if the board never had one. */
    private void measure() throws IOException {
        OptionalDouble celsius = board.temperatureCelsius();
        if (celsius.isEmpty() && hadThermometer) {
            throw new IOException("the processor's monitor has gone from /sys/bus/iio/devices.");
        }
        hadThermometer = celsius.isPresent();
        temperatureCelsius = celsius.orElse(Double.NaN);
    }
}
