package org.skua.internal.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Event;
import org.skua.detect.Event.Basis;
import org.skua.detect.Event.Box;

class EventJsonTest {
    /** An event as the first release wrote it, without its closing brace. */
    private static final String PLAIN = """
            [{"id":7,"class":"coherent","time":null,"frequency":null,"channel":25,"first_channel":20,\
            "last_channel":29,"first_cell":5000000000,"last_cell":5000000039,"start_spectrum":4.5,\
            "duration_spectra":3885.5,"duration_sigma":null,"snr":8.0,"snr_sigma":0.1,"evidence":1080.0,\
            "ongoing":false""";

    private static final long CELL = 5_000_000_000L;
    private static final Box BOUNDS = new Box(CELL, CELL + 39, 20, 29);

    @Test
    void anEventOfTheFirstReleaseHasOnlyItsBoundsAndIsWrittenAsItWas() {
        Event event = read("");

        assertThat(event.basis()).isEqualTo(Basis.NONE);
        assertThat(event.driftChannelsPerSpectrum()).isNaN();
        assertThat(event.outline()).containsExactly(BOUNDS);
        assertThat(written(event)).isEqualTo(PLAIN + "}]");
    }

    @Test
    void anOutlineCountsFromTheCornerOfItsEvent() {
        String keys = ",\"basis\":\"band_sums\",\"drift\":-0.002,\"outline\":[0,6,10,4,15,0,25,7]";
        Event event = read(keys);

        assertThat(event.basis()).isEqualTo(Basis.BAND_SUMS);
        assertThat(event.driftChannelsPerSpectrum()).isEqualTo(-0.002);
        assertThat(event.outline())
                .containsExactly(new Box(CELL, CELL + 9, 26, 29), new Box(CELL + 15, CELL + 39, 20, 26));
        assertThat(written(event)).isEqualTo(PLAIN + keys + "}]");
        assertThat(written(Events.moved(event, -CELL, 0))).endsWith(keys + "}]").contains("\"last_cell\":39,");
    }

    @Test
    void whatALaterReleaseAddsIsPassedOver() {
        Event event = read(",\"basis\":\"polarisation\",\"ridge\":[[1,2],{\"outline\":[0,0,1,1]}],\"drift\":0.5");

        assertThat(event.basis()).isEqualTo(Basis.NONE);
        assertThat(event.driftChannelsPerSpectrum()).isEqualTo(0.5);
        assertThat(event.outline()).containsExactly(BOUNDS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[]",
                "null",
                "[0,0,1]",
                "[[0,0,1,1]]",
                "[0,0,1.5,1]",
                "[0,0,0,1]",
                "[0,-1,1,1]",
                "[0,0,41,1]",
                "[0,5,1,6]",
                "[0,0,1,4294967297]",
                "[1,0,9223372036854775807,1]",
                "[0,0,1,99999999999999999999]",
                "[0,0,5,1,4,0,5,1]"
            })
    void anOutlineThatDoesNotFitCostsOnlyTheShape(String outline) {
        Event event = read(",\"outline\":" + outline + ",\"basis\":\"s3\"");

        assertThat(event.outline()).containsExactly(BOUNDS);
        assertThat(event.basis()).isEqualTo(Basis.S3);
    }

    @Test
    void anOutlineHasAtMostSixteenBoxes() {
        assertThat(read(outlineOf(16)).outline()).hasSize(16);
        assertThat(read(outlineOf(17)).outline()).containsExactly(BOUNDS);
    }

    @Test
    void textThatEndsInsideAnOutlineIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EventJson.decode((PLAIN + ",\"outline\":[0,0").getBytes(UTF_8)));
    }

    private static String outlineOf(int boxes) {
        return IntStream.range(0, boxes)
                .mapToObj(cell -> cell + ",0,1,1")
                .collect(Collectors.joining(",", ",\"outline\":[", "]"));
    }

    private static Event read(String moreKeys) {
        return EventJson.decode((PLAIN + moreKeys + "}]").getBytes(UTF_8)).get(0);
    }

    private static String written(Event event) {
        return new String(EventJson.encode(List.of(event), Axes.unknown(64, 97, 0)), UTF_8);
    }
}
