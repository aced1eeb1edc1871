package org.skua.internal.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.Examples;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Row;
import org.skua.internal.host.output.Staging;
import org.skua.internal.product.Axes;

class ResultsTest {
    @Test
    void theReportStaysUnderTenMegabytesWithEveryPartAtItsLimit(@TempDir Path out) throws IOException {
        int channels = 1 << 14;
        String text = "<é".repeat(50_000);
        Map<String, String> settings =
                IntStream.range(0, 300).boxed().collect(Collectors.toMap(n -> n + text, n -> text));
        Observation observation = new Observation(
                text,
                Axes.unknown(channels, Examples.M, 0),
                Optional.empty(),
                0.001,
                0.5,
                2,
                1,
                settings,
                Observation.Input.NONE);
        DetectorConfig config = DetectorConfig.builder(channels, Examples.M).build();
        Row quiet = Examples.quietRow(channels, 1);
        Row loud = Examples.quietRow(channels, 6);

        try (Staging staging = Staging.open(out, List.of())) {
            try (ResultFolder folder = staging.folder("")) {
                Results results = new Results(folder, observation, 1, Optional.of(config));
                for (int cell = 0; cell < 128; cell++) {
                    results.add(cell >= 20 && cell <= 73 ? loud : quiet);
                }
                for (int id = 0; id < 3000; id++) {
                    int channel = id;
                    Event.Box[] outline = IntStream.range(0, Event.MOST_BOXES)
                            .mapToObj(i -> new Event.Box(20 + i * 7L / 2, 22 + i * 7L / 2, channel, channels - 1 - i))
                            .toArray(Event.Box[]::new);
                    EventClass eventClass = List.of(EventClass.values()).get(id % 3);
                    results.add(Examples.shaped(id, eventClass, Event.Basis.S3, channel, -1e-4 / 3, outline));
                }
                results.finish(Map.of(), Collections.nCopies(300, text));
            }
            staging.commit();
        }

        assertThat(Files.size(out.resolve("report.html"))).isBetween(7_000_000L, 10_000_000L);
        List<String> table = Files.readAllLines(out.resolve("events.csv"));
        assertThat(table).hasSize(3001);
        // With no rate, a drift is known only in channels a spectrum.
        assertThat(table.get(0)).endsWith(",drift_hz_per_s,drift_channels_per_spectrum,basis");
        assertThat(table.get(1)).endsWith(",,-0.000033333,s3");
    }
}
