package org.skua.internal.scene;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.skua.internal.fabric.Window;
import org.skua.internal.support.InputException;
import org.skua.internal.support.TextFiles;

/**
 * Reads a scene from TOML, as docs/scenes.md describes it. A fault in the text is an {@link InputException}. Any thread
 * may call it.
 */
public final class SceneFile {
    private static final List<String> KEYS = List.of(
            "sample_rate",
            "center_frequency",
            "complex",
            "fft_size",
            "accumulation_length",
            "window",
            "duration",
            "seed",
            "receiver",
            "carrier",
            "burst");
    private static final List<String> RECEIVER_KEYS =
            List.of("noise_rms", "edge_db", "ripple_db", "ripples", "drift_db", "drift_period");

    private SceneFile() {}

    /** The sky that the firmware plays when it is given no source. */
    public static Scene builtIn() {
        try (InputStream text = Objects.requireNonNull(SceneFile.class.getResourceAsStream("default.toml"))) {
            return parse(new String(text.readAllBytes(), StandardCharsets.UTF_8), "the built-in scene");
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    public static Scene read(Path file) {
        return parse(TextFiles.read(file), file.toString());
    }

    /** Parses the text of a scene. Error messages call the scene by {@code name}. */
    public static Scene parse(String toml, String name) {
        Table top = new Table(tree(toml, name), name, KEYS);
        Grid grid = grid(top);
        return new Scene(
                grid,
                top.get("seed", Values.whole(0, Long.MAX_VALUE), 1L),
                top.get("duration", text -> OptionalLong.of(Values.length(text, grid)), OptionalLong.empty()),
                receiver(top.table("receiver", RECEIVER_KEYS), grid),
                EmitterTables.read(top, grid));
    }

    private static JsonNode tree(String toml, String name) {
        try {
            return new TomlMapper().readTree(toml + "\n");
        } catch (JsonProcessingException problem) {
            JsonLocation location = problem.getLocation();
            throw new InputException(
                    name + (location == null ? "" : ", line " + location.getLineNr()) + ": this is not TOML ("
                            + problem.getOriginalMessage() + "). Write each key once, as key = value, with straight"
                            + " quotes around words and units: start = \"20 ms\".",
                    problem);
        }
    }

    private static Grid grid(Table top) {
        return new Grid(
                top.get("sample_rate", SceneFile::sampleRate),
                top.get("center_frequency", Values::hertz, 0.0),
                top.get("complex", Values.oneOf(List.of(true, false), String::valueOf), true),
                top.get("fft_size", SceneFile::fftSize, 1024),
                top.get("accumulation_length", Values.whole(8, 1 << 20), 97L).intValue(),
                top.get("window", Window::parse, Window.HANN));
    }

    private static double sampleRate(String text) {
        double hertz = Values.hertz(text);
        if (hertz < 1 || hertz > 1e12) {
            throw new InputException("give a rate from 1 Hz to 1000 GHz, such as \"2.4 MHz\".");
        }
        return hertz;
    }

    private static int fftSize(String text) {
        int size = Values.whole(16, 65536).apply(text).intValue();
        if (Integer.bitCount(size) != 1) {
            throw new InputException("give a power of two, such as " + Integer.highestOneBit(size) + ".");
        }
        return size;
    }

    private static Receiver receiver(Table table, Grid grid) {
        return new Receiver(
                table.get("noise_rms", Values.number(1e-6, 1), 0.02),
                table.get("edge_db", Values.number(0, 60), 0.0),
                table.get("ripple_db", Values.number(0, 20), 0.0),
                table.get("ripples", Values.whole(1, Bandpass.MAX_RIPPLES), 4L).intValue(),
                table.get("drift_db", Values.number(0, 40), 0.0),
                table.get("drift_period", text -> Values.length(text, grid), Values.length("60 s", grid)));
    }
}
