package org.skua.internal.host.output;

import static org.skua.internal.host.output.Decimals.fixed;
import static org.skua.internal.host.output.Decimals.significant;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.skua.internal.host.output.CsvTable.Column;
import org.skua.internal.scene.Burst;
import org.skua.internal.scene.Grid;
import org.skua.internal.scene.Scene;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.Version;

/** A scene of finite length as a SigMF recording, with its truth as annotations and as a table. For one thread. */
public final class SceneRecording {
    public static final Set<ResultFile> FILES =
            Set.of(ResultFile.SCENE_DATA, ResultFile.SCENE_METADATA, ResultFile.TRUTH);

    private static final int STEPS_AT_ONCE = 1 << 14;

    private final Scene scene;
    private final Grid grid;
    private final long samples;
    private final int bits;

    /** With 8 or 16 bits the samples are integers, and with 32 floats. */
    public SceneRecording(Scene scene, int bits) {
        this.scene = scene;
        this.bits = bits;
        grid = scene.grid();
        samples = scene.samples().orElseThrow();
    }

    public double dataBytes() {
        return (double) samples * scene.info().valuesPerStep() * bits / Byte.SIZE;
    }

    /** Returns how many values were clipped. */
    public long writeSamples(ResultFolder folder) throws IOException {
        BinaryFile data = folder.binary(ResultFile.SCENE_DATA);
        int width = scene.info().valuesPerStep();
        float[] values = new float[STEPS_AT_ONCE * width];
        long clipped = 0;
        try (SampleSource source = scene.open()) {
            for (int steps; (steps = source.read(values, 0, STEPS_AT_ONCE)) > 0; ) {
                clipped += encode(values, steps * width, data.room(steps * width * bits / Byte.SIZE));
            }
        }
        return clipped;
    }

    /** Writes the metadata and the table, and returns the count of rows. */
    public long writeTruth(ResultFolder folder) throws IOException {
        CsvTable<Burst> table = new CsvTable<>(folder.text(ResultFile.TRUTH), columns());
        long rows = 0;
        try (JsonGenerator json = Json.indented(folder.text(ResultFile.SCENE_METADATA))) {
            json.writeStartObject();
            writeHead(json);
            json.writeArrayFieldStart("annotations");
            for (Iterator<Burst> truth = scene.truth(samples).iterator(); truth.hasNext(); rows++) {
                Burst burst = truth.next();
                table.add(burst);
                writeAnnotation(json, burst);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
        return rows;
    }

    private int encode(float[] values, int count, ByteBuffer out) {
        if (bits == Float.SIZE) {
            out.asFloatBuffer().put(values, 0, count);
            out.position(out.position() + count * Float.BYTES);
            return 0;
        }
        int fullScale = 1 << (bits - 1);
        int clipped = 0;
        for (int k = 0; k < count; k++) {
            int exact = Math.round(values[k] * fullScale);
            int level = Math.max(-fullScale, Math.min(fullScale - 1, exact));
            clipped += level == exact ? 0 : 1;
            if (bits == Byte.SIZE) {
                out.put((byte) level);
            } else {
                out.putShort((short) level);
            }
        }
        return clipped;
    }

    private void writeHead(JsonGenerator json) throws IOException {
        String type = bits == Float.SIZE ? "f32_le" : bits == Short.SIZE ? "i16_le" : "i8";
        json.writeObjectFieldStart("global");
        json.writeStringField("core:version", "1.2.5");
        json.writeStringField("core:datatype", (grid.complex() ? "c" : "r") + type);
        json.writeNumberField("core:sample_rate", grid.sampleRateHz());
        json.writeStringField(
                "core:description",
                "A synthetic sky with seed " + scene.seed() + ", meant for N = " + grid.fftSize() + ", M = "
                        + grid.accumulationLength() + " and the window "
                        + grid.window().label());
        json.writeStringField("core:recorder", "Skua " + Version.NUMBER);
        json.writeEndObject();
        json.writeArrayFieldStart("captures");
        json.writeStartObject();
        json.writeNumberField("core:sample_start", 0);
        json.writeNumberField("core:frequency", grid.centerFrequencyHz());
        json.writeEndObject();
        json.writeEndArray();
    }

    private void writeAnnotation(JsonGenerator json, Burst burst) throws IOException {
        json.writeStartObject();
        json.writeNumberField("core:sample_start", burst.start());
        json.writeNumberField("core:sample_count", duration(burst));
        json.writeNumberField("core:freq_lower_edge", grid.frequencyHz(burst.lowerEdge(duration(burst))));
        json.writeNumberField("core:freq_upper_edge", grid.frequencyHz(burst.upperEdge(duration(burst))));
        json.writeStringField("core:label", burst.emitter().eventClass().label());
        json.writeStringField("core:comment", burst.emitter().name());
        json.writeEndObject();
    }

    private List<Column<Burst>> columns() {
        double spectrum = grid.fftSize();
        return List.of(
                new Column<>("class", b -> b.emitter().eventClass().label()),
                new Column<>("channel", Burst::nearestChannel),
                new Column<>("start_spectrum", b -> fixed(b.start() / spectrum, 5)),
                new Column<>("duration_spectra", b -> fixed(duration(b) / spectrum, 5)),
                new Column<>("snr", b -> significant(b.emitter().snr(), 9)),
                new Column<>("start_s", b -> fixed(b.start() / grid.sampleRateHz(), 9)),
                new Column<>("duration_s", b -> significant(duration(b) / grid.sampleRateHz(), 9)),
                new Column<>("frequency_hz", b -> fixed(grid.frequencyHz(b.channel()), 3)),
                new Column<>("bandwidth_hz", b -> fixed(b.emitter().bandwidthChannels() * grid.channelWidthHz(), 3)),
                new Column<>("shape", b -> b.emitter().shape().label()),
                new Column<>("duty", b -> significant(b.emitter().keying().duty(), 6)),
                new Column<>("name", b -> asText(b.emitter().name())),
                new Column<>(
                        "waveform", b -> b.emitter().modulation().waveform().label()),
                new Column<>(
                        "sweep",
                        b -> b.emitter().sweep().moves()
                                ? b.emitter().sweep().law().label()
                                : ""),
                new Column<>(
                        "drift_hz_per_s",
                        b -> significant(b.drift(duration(b)) * grid.channelWidthHz() * grid.sampleRateHz(), 6)),
                new Column<>("lowest_hz", b -> fixed(grid.frequencyHz(b.lowerEdge(duration(b))), 3)),
                new Column<>("highest_hz", b -> fixed(grid.frequencyHz(b.upperEdge(duration(b))), 3)));
    }

    private long duration(Burst burst) {
        return Math.min(burst.end(), samples) - burst.start();
    }

    /** Quotes a user's text, and keeps a spreadsheet from taking it for a formula. */
    private static String asText(String name) {
        return '"' + name.replaceFirst("^(?=[-+=@])", "'").replace("\"", "\"\"") + '"';
    }
}
