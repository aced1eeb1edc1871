package org.skua.internal.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;
import static org.skua.internal.host.output.Examples.M;
import static org.skua.internal.host.output.Examples.event;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.Flags;
import org.skua.detect.Frame;
import org.skua.internal.host.output.Examples;
import org.skua.internal.host.output.Staging;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.ProductOptions;
import org.skua.internal.product.SettingsText;
import org.skua.internal.product.Shedding;
import org.skua.internal.product.archive.ArchiveWriter;
import org.skua.internal.support.InputException;

/** The test plays the detector's part. A cell lasts 0.1 s, and a product ten cells. */
class ExportTest {
    private static final int CHANNELS = 16;
    private static final int CELL_SAMPLES = CHANNELS * M;
    private static final Instant EPOCH = Instant.parse("2025-03-14T15:00:00Z");
    private static final TimeRange ALL = new TimeRange(Optional.empty(), Optional.empty());

    private final List<Product> products = new ArrayList<>();
    private final ProductBuilder builder = new ProductBuilder(new Origin("../mast 1", 1, 2), products::add);
    private long cell;
    private int generation;

    @TempDir
    Path archive;

    @TempDir
    Path out;

    @Test
    void aLostProductBecomesSuspectCellsAndTimeGoesOn() throws IOException {
        start(0, "0.001");
        play(40);
        builder.finish();
        products.remove(1);

        Written written = export(ALL).get(0);

        assertThat(written.subfolder()).isEqualTo("20250314T150000.000Z_.._mast_1");
        assertThat(written.summary().counts()).containsEntry("missing_cells", 10L);
        byte[] flags = tail(written, "flags.npy", 40 * CHANNELS).array();
        assertThat(IntStream.range(0, 40).filter(t -> flags[t * CHANNELS] == Flags.SUSPECT))
                .containsExactly(10, 11, 12, 13, 14, 15, 16, 17, 18, 19);
        ByteBuffer spectra = tail(written, "clean.fil", 4 * CHANNELS * Float.BYTES);
        assertThat(IntStream.range(0, 4).mapToObj(t -> spectra.getFloat(t * CHANNELS * Float.BYTES)))
                .containsExactly(1f, 1f, 3f, 4f);
    }

    @Test
    void theSummarySaysWhenWorkWasShedAndWhenTheCountsAreShort() throws IOException {
        start(0, "0.001");
        play(15);
        builder.shed(Shedding.LISTING);
        play(20);
        builder.shed(Shedding.SEARCH);
        play(5);
        builder.finish();

        var summary = export(range(500, 3800)).get(0).summary();

        assertThat(summary.counts()).containsEntry("overloaded_cells", 28L).containsEntry("unsearched_cells", 8L);
        assertThat(summary.warnings())
                .anyMatch(warning -> warning.contains("overloaded during 28 cells"))
                .anyMatch(warning -> warning.contains("8 cells") && warning.contains("missing from the counts"));
    }

    @Test
    void aLongEventIsListedOnceWithItsLastMeasurement() throws IOException {
        start(0, "0.001");
        play(5);
        builder.counted(event(0, COHERENT, 3, 2, 4, 7, true));
        builder.counted(event(1, COHERENT, 9, 3, 4, 1, true));
        play(20);
        builder.closed(event(0, COHERENT, 3, 2, 20, 8, false));
        builder.finish();

        assertThat(events(export(ALL).get(0))).containsExactly("coherent,3,194,1843,3,8", "coherent,9,291,194,3,1");
    }

    @Test
    void aTimeRangeCutsCellsAndFindsEventsThatWereListedAfterIt() throws IOException {
        start(0, "0.001");
        play(10);
        report(event(0, GAUSSIAN, 1, 3, 4, 5, false));
        play(40);
        report(event(1, GAUSSIAN, 2, 20, 22, 5, false));
        report(event(2, GAUSSIAN, 3, 27, 30, 5, false));
        builder.finish();

        Written written = export(range(1500, 2700)).get(0);

        assertThat(written.subfolder()).startsWith("20250314T150001.500Z");
        assertThat(written.summary().totals().cells()).isEqualTo(12);
        assertThat(events(written)).containsExactly("gaussian,2,485,291,3,5");
    }

    @Test
    void anOutlineMovesWithItsEventThroughARestartAndATimeRange() throws IOException {
        start(0, "0.001");
        play(10);
        start(15, "0.001");
        play(10);
        Event.Box[] outline = {new Event.Box(2, 3, 6, 9), new Event.Box(5, 8, 4, 6)};
        report(Examples.shaped(0, GAUSSIAN, Event.Basis.S3, 6, -0.01, outline));
        builder.finish();

        Path folder = out.resolve(export(range(500, 2500)).get(0).subfolder());

        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("\"firstCell\":12,\"lastCell\":18,", "\"outline\":[0,2,2,4,3,0,4,3]");
        // A channel is 970 Hz wide, and there are 970 spectra a second.
        assertThat(Files.readAllLines(folder.resolve("events.csv")).get(1)).endsWith(",-9409,-0.01,s3,0");
    }

    @Test
    void aRangeThatHoldsNothingIsRefused() {
        start(0, "0.001");
        play(10);
        builder.finish();

        assertThatThrownBy(() -> export(range(5000, 6000)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time range");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aRestartStaysInItsFolderButNewSettingsStartAnother() throws IOException {
        start(0, "0.001");
        play(10);
        start(15, "0.001");
        play(10);
        report(event(0, GAUSSIAN, 1, 3, 4, 5, false));
        start(25, "0.01");
        play(10);
        builder.finish();

        List<Written> written = export(ALL);

        assertThat(written).extracting(each -> each.summary().totals().cells()).containsExactly(25L, 10L);
        assertThat(events(written.get(0))).containsExactly("gaussian,1,1746,194,3,5");
        assertThat(written.get(1).summary().observation().pfa()).isEqualTo(0.01);
    }

    @Test
    void aClockStepStartsAnotherFolderAndDoublesNoEvent() throws IOException {
        start(0, "0.001");
        play(5);
        builder.counted(event(0, COHERENT, 3, 2, 4, 7, true));
        play(10);
        builder.stepClock(Duration.ofDays(-1));
        play(10);
        builder.closed(event(0, COHERENT, 3, 2, 20, 8, false));
        builder.finish();

        List<Written> written = export(ALL);

        assertThat(written.get(1).subfolder()).startsWith("20250313T150001");
        assertThat(written)
                .extracting(each -> each.summary().totals().events(COHERENT))
                .containsExactly(1L, 0L);
    }

    @Test
    void aVeryLongGapIsNotWrittenOut() throws IOException {
        start(0, "0.001");
        play(10);
        start(1L << 30, "0.001");
        play(10);
        builder.finish();

        assertThat(export(ALL))
                .extracting(each -> each.summary().totals().cells())
                .containsExactly(10L, 10L);
    }

    @Test
    void eventsOverTheCapStillCountInTheOccupancy() throws IOException {
        start(0, "0.001");
        play(5);
        for (int id = 0; id < 8; id++) {
            report(event(id, GAUSSIAN, 4, 1, 1, 5, false));
        }
        builder.finish();

        Written written = export(ALL).get(0);

        assertThat(events(written)).hasSize(5);
        assertThat(written.summary().totals().events(GAUSSIAN, 4)).isEqualTo(8);
        assertThat(written.summary().counts()).containsEntry("unlisted_events", 3L);
    }

    @Test
    void aStreamWithoutSpectraGivesFlagsButNoFilterbank() throws IOException {
        start(0, "0.001");
        play(20);
        builder.finish();
        products.replaceAll(Product::withoutSpectra);

        Written written = export(ALL).get(0);

        assertThat(out.resolve(written.subfolder()).toFile().list())
                .containsExactlyInAnyOrderElementsOf(written.files())
                .contains("flags.npy")
                .doesNotContain("clean.fil");
        assertThat(written.summary().totals().removedShare()).isZero();
    }

    private void start(long atCell, String pfa) {
        Axes axes = new Axes(
                CHANNELS,
                CHANNELS,
                M,
                0,
                10 * CELL_SAMPLES,
                1e9,
                10 * M,
                true,
                atCell * CELL_SAMPLES,
                Optional.of(EPOCH));
        builder.start(
                DetectorConfig.builder(CHANNELS, M).build(),
                axes,
                new ProductOptions(1, false, 5),
                new SettingsText(generation++, Map.of("detector.pfa", pfa, "product.seconds", "1")));
        cell = 0;
    }

    /** Clean cells, whose power is 1 in a detector's first second, 2 in the next, and so on. */
    private void play(int cells) {
        Frame frame = new Frame(CHANNELS, false);
        for (int i = 0; i < cells; i++) {
            long power = 1 + cell / 10;
            Arrays.fill(frame.s1(), (float) (M * power));
            Arrays.fill(frame.s2(), (float) (2 * M * power * power));
            builder.flagged(cell++, frame, new byte[CHANNELS]);
        }
    }

    private void report(Event event) {
        builder.counted(event);
        builder.closed(event);
    }

    private static TimeRange range(long fromMillis, long toMillis) {
        return new TimeRange(Optional.of(EPOCH.plusMillis(fromMillis)), Optional.of(EPOCH.plusMillis(toMillis)));
    }

    private List<Written> export(TimeRange range) throws IOException {
        try (ArchiveWriter writer = ArchiveWriter.open(archive, 1 << 30)) {
            products.forEach(writer::put);
        }
        List<Written> written = new ArrayList<>();
        try (Staging staging = Staging.open(out, List.of())) {
            new Export(new Archives(archive, range), Contents.EVERYTHING, 1).run(staging, cells -> {}, written::add);
            staging.commit();
        }
        return written;
    }

    /** Class, channel, start, duration, its error, and SNR. */
    private List<String> events(Written written) throws IOException {
        return Files.readAllLines(out.resolve(written.subfolder()).resolve("events.csv")).stream()
                .skip(1)
                .map(line -> String.join(",", Arrays.copyOf(line.split(",", -1), 6)))
                .toList();
    }

    private ByteBuffer tail(Written written, String name, int bytes) throws IOException {
        byte[] file = Files.readAllBytes(out.resolve(written.subfolder()).resolve(name));
        return ByteBuffer.wrap(Arrays.copyOfRange(file, file.length - bytes, file.length))
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}
