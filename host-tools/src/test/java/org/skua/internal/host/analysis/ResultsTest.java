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
                text, Axes.unknown(channels, Examples.M, 0), Optional.empty(), 0.001, 0.5, 2, 1, settings);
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
                    results.add(Examples.event(
                            id, List.of(EventClass.values()).get(id % 3), id, 20, 73, 5 + id / 7e3, false));
                }
                results.finish(Map.of(), Collections.nCopies(300, text));
            }
            staging.commit();
        }

        assertThat(Files.size(out.resolve("report.html"))).isBetween(7_000_000L, 10_000_000L);
        assertThat(Files.readAllLines(out.resolve("events.csv"))).hasSize(3001);
    }
}
