package org.skua.internal.scene;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;

/**
 * A synthetic sky and the receiver that hears it. {@link SceneFile} makes one. Any thread may use it.
 *
 * @param samples the length; empty for an endless scene
 */
public record Scene(Grid grid, long seed, OptionalLong samples, Receiver receiver, List<Emitter> emitters) {
    public Scene {
        emitters = List.copyOf(emitters);
    }

    /** The voltages from the start, as fast as they are read. Full scale is 1, and nothing clips. */
    public SampleSource open() {
        return new SceneSource(this);
    }

    public SignalInfo info() {
        return new SignalInfo(
                grid.complex(),
                1,
                1,
                Double.POSITIVE_INFINITY,
                OptionalDouble.of(grid.sampleRateHz()),
                OptionalDouble.of(grid.centerFrequencyHz()),
                Optional.empty(),
                samples);
    }

    /** Every burst and carrier that starts before that sample, by onset. */
    public Stream<Burst> truth(long untilSample) {
        Schedule schedule = new Schedule(this);
        return Stream.generate(() -> schedule.nextBefore(untilSample)).takeWhile(Objects::nonNull);
    }

    public Scene withSeed(long newSeed) {
        return new Scene(grid, newSeed, samples, receiver, emitters);
    }

    public Scene withSamples(long length) {
        return new Scene(grid, seed, OptionalLong.of(length), receiver, emitters);
    }
}
