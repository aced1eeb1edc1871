package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.skua.detect.Frame;
import org.skua.internal.signal.TestSource.Signal;
import org.skua.statistics.BandGroups;

/** A copy of what a driver gave out, with the sums at their true scale. */
public record Received(
        FabricSettings settings,
        int generation,
        long firstSample,
        int spectra,
        long clippedSamples,
        long lostFrames,
        boolean continues,
        boolean sampleCountRestarted,
        Frame.Quality quality,
        int powerExponent,
        List<Double> s1,
        List<Double> s2,
        List<Double> s3,
        List<Double> bandSums) {

    /** Long enough for a heavily loaded machine. */
    public static final int PATIENCE_MILLIS = 120_000;

    public static Received next(Driver driver) throws IOException {
        assertThat(driver.next(PATIENCE_MILLIS)).isEqualTo(Driver.Result.FRAME);
        return copy(driver);
    }

    public static List<Received> toEnd(Driver driver) throws IOException {
        List<Received> frames = new ArrayList<>();
        for (Driver.Result result = driver.next(PATIENCE_MILLIS);
                result != Driver.Result.END;
                result = driver.next(PATIENCE_MILLIS)) {
            assertThat(result).isEqualTo(Driver.Result.FRAME);
            frames.add(copy(driver));
        }
        return frames;
    }

    /** Every frame of a finite source, which must come with no fault. */
    public static List<Received> all(Fabric fabric, FabricSettings settings) throws IOException {
        try (Driver driver = Driver.open(fabric, settings)) {
            List<Received> frames = toEnd(driver);
            assertThat(faults(driver)).isEmpty();
            return frames;
        }
    }

    public static List<Counter> faults(Driver driver) {
        return Arrays.stream(Counter.values())
                .filter(counter -> counter.isFault() && driver.count(counter) > 0)
                .toList();
    }

    /** Holds the edges, the middle and two other channels, and the groups at the ends of the narrowest levels, against the reference. */
    public void assertIsOf(Signal signal, double tolerance) {
        int channels = s1.size();
        for (int channel : new int[] {0, channels / 5, channels / 2, channels * 3 / 4, channels - 1}) {
            Reference expected = Reference.of(signal, settings, firstSample, channel);
            assertThat(s1.get(channel))
                    .as("S1 of %d", channel)
                    .isCloseTo(expected.s1(), withinPercentage(100 * tolerance));
            assertThat(s2.get(channel))
                    .as("S2 of %d", channel)
                    .isCloseTo(expected.s2(), withinPercentage(200 * tolerance));
            if (settings.s3()) {
                assertThat(s3.get(channel))
                        .as("S3 of %d", channel)
                        .isCloseTo(expected.s3(), withinPercentage(300 * tolerance));
            }
        }
        assertThat(s3).hasSize(settings.s3() ? channels : 0);
        BandGroups groups = BandGroups.of(channels);
        assertThat(bandSums).hasSize(settings.bandSums() ? groups.count() : 0);
        for (int level = 0; settings.bandSums() && level < Math.min(2, groups.levels()); level++) {
            assertBandSumIsOf(signal, groups.firstGroup(level), tolerance);
            assertBandSumIsOf(signal, groups.firstGroup(level + 1) - 1, tolerance);
        }
    }

    /** Holds every group against the reference. */
    public void assertBandSumsAreOf(Signal signal, double tolerance) {
        assertThat(bandSums).hasSize(BandGroups.of(s1.size()).count());
        for (int group = 0; group < bandSums.size(); group++) {
            assertBandSumIsOf(signal, group, tolerance);
        }
    }

    private void assertBandSumIsOf(Signal signal, int group, double tolerance) {
        BandGroups groups = BandGroups.of(s1.size());
        double expected =
                Reference.bandSum(signal, settings, firstSample, groups.firstChannel(group), groups.lastChannel(group));
        assertThat(bandSums.get(group)).as("band sum %d", group).isCloseTo(expected, withinPercentage(200 * tolerance));
    }

    private static Received copy(Driver driver) {
        FrameHeader header = driver.header();
        Frame frame = driver.frame();
        int exponent = frame.powerExponent();
        return new Received(
                header.settings(),
                header.generation(),
                header.firstSample(),
                header.spectra(),
                header.clippedSamples(),
                header.lostFrames(),
                header.continues(),
                header.sampleCountRestarted(),
                frame.quality(),
                exponent,
                scaled(frame.s1(), exponent),
                scaled(frame.s2(), 2 * exponent),
                scaled(frame.s3(), 3 * exponent),
                scaled(frame.bandSums(), 2 * exponent));
    }

    private static List<Double> scaled(float[] sums, int exponent) {
        return IntStream.range(0, sums.length)
                .mapToObj(c -> Math.scalb((double) sums[c], exponent))
                .toList();
    }
}
