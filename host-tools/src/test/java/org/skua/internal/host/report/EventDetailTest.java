package org.skua.internal.host.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.internal.host.output.Examples.M;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.Event.Basis;
import org.skua.detect.Event.Box;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.BinaryFile;
import org.skua.internal.host.output.Examples;

/** Cells 200 to 209 hold noise six times as strong as the rest. */
class EventDetailTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"COHERENT, BAND_SUMS", "COHERENT, IMPULSES"})
    void whatNeitherModelDescribesGetsTheSkOfEachCell(EventClass eventClass, Basis basis) throws IOException {
        Map<String, Object> data = detail(Examples.shaped(0, eventClass, basis, 2, 0, new Box(200, 209, 0, 7)));

        assertThat(data).doesNotContainKeys("sk", "gaussian", "coherent");
        FloatBuffer sk = ByteBuffer.wrap((byte[]) data.get("pointSk"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(sk.remaining()).isGreaterThan(10);
        while (sk.hasRemaining()) {
            assertThat(sk.get()).isCloseTo((M + 1f) / (M - 1), within(1e-4f));
        }
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, BAND_SUMS", "COHERENT, SK", "COHERENT, S3", "UNRESOLVED, NONE"})
    void allElseGetsBothModels(EventClass eventClass, Basis basis) throws IOException {
        assertThat(detail(Examples.shaped(0, eventClass, basis, 2, 0, new Box(200, 209, 0, 7))))
                .containsKeys("sk", "gaussian", "coherent")
                .doesNotContainKey("pointSk");
    }

    @Test
    void aDriftingEventIsFittedWhileItPassesThePeakChannel() throws IOException {
        Box[] outline = {new Box(100, 199, 4, 7), new Box(200, 209, 2, 3), new Box(210, 299, 0, 1)};
        Map<String, Object> data = detail(Examples.shaped(0, EventClass.GAUSSIAN, Basis.SK, 2, -0.001, outline));

        Map<?, ?> model = (Map<?, ?>) Objects.requireNonNull(data.get("gaussian"));
        assertThat(data).containsEntry("firstCell", 197L);
        assertThat((Double) model.get("durationSpectra")).isCloseTo(10 * M, withinPercentage(10));
        assertThat((Double) model.get("snr")).isCloseTo(5, withinPercentage(10));
    }

    @Test
    void theBackgroundIsMeasuredClearOfOtherEvents() throws IOException {
        List<Event> train = Stream.of(new Box(150, 194, 0, 7), new Box(200, 209, 0, 7), new Box(215, 260, 0, 7))
                .map(box -> Examples.shaped(0, EventClass.COHERENT, Basis.SK, 2, 0, box))
                .toList();
        IntPredicate lit = cell -> train.stream().anyMatch(each -> each.firstCell() <= cell && cell <= each.lastCell());

        byte[] power =
                (byte[]) Objects.requireNonNull(detail(train.get(1), train, lit).get("power"));

        // The plot starts three cells before the event.
        assertThat(ByteBuffer.wrap(power)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asFloatBuffer()
                        .get(3))
                .isCloseTo(6, withinPercentage(3));
    }

    @Test
    void anEventWithinALongerOneHasThatAsItsBackground() throws IOException {
        Event burst = Examples.shaped(0, EventClass.GAUSSIAN, Basis.SK, 2, 0, new Box(200, 209, 0, 7));
        Event carrier = Examples.shaped(1, EventClass.COHERENT, Basis.SK, 2, 0, new Box(0, 399, 2, 2));

        assertThat(detail(burst, List.of(burst, carrier), EventDetailTest::isInBurst))
                .containsEntry("hasBackground", true);
    }

    private Map<String, Object> detail(Event event) throws IOException {
        return detail(event, List.of(event), EventDetailTest::isInBurst);
    }

    private static boolean isInBurst(int cell) {
        return cell >= 200 && cell < 210;
    }

    private Map<String, Object> detail(Event event, List<Event> all, IntPredicate lit) throws IOException {
        try (BinaryFile scratch = new BinaryFile(folder.resolve("cells"))) {
            CellStore store = new CellStore(scratch, 8);
            for (int cell = 0; cell < 400; cell++) {
                store.add(Examples.quietRow(8, lit.test(cell) ? 6 : 1));
            }
            return new EventDetail(event, all, DetectorConfig.builder(8, M).build(), store).data();
        }
    }
}
