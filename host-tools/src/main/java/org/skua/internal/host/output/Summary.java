package org.skua.internal.host.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.internal.product.Axes;
import org.skua.internal.support.Version;

/**
 * The whole of a run in a few numbers: {@code summary.json}, and the head of the report.
 *
 * @param counts what only this kind of source can tell, such as the samples left out, by JSON key
 * @param warnings sentences for the user
 */
public record Summary(Observation observation, Occupancy totals, Map<String, Long> counts, List<String> warnings) {
    private static final String VERSION_KEY = "skua_version";
    private static final String FILES_KEY = "files";

    /**
     * Names, warnings and settings come from the input. They are cut to these limits, so that no input can swell the
     * report.
     */
    private static final int MOST_CHARACTERS = 800;

    private static final int MOST_ENTRIES = 100;

    public Map<String, @Nullable Object> fields() {
        Axes axes = observation.axes();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put(VERSION_KEY, Version.NUMBER);
        fields.put("input", shortened(observation.name()));
        fields.put("cells", totals.cells());
        fields.put("channels", axes.channels());
        fields.put("pfa", observation.pfa());
        fields.put("sk_lower", observation.skLower());
        fields.put("sk_upper", observation.skUpper());
        fields.put("events", eventCounts());
        fields.put("flags", flagCounts());
        fields.put("removed_share", totals.removedShare());
        fields.putAll(counts);
        fields.put("fft_size", axes.fftSize());
        fields.put("accumulation_length", axes.accumulationLength());
        fields.put("gap_spectra", axes.gapSpectra());
        fields.put("sample_rate_hz", axes.sampleRateHz());
        fields.put("first_frequency_hz", axes.firstFrequencyHz());
        fields.put("channel_width_hz", axes.channelWidthHz());
        fields.put("tuned", axes.tuned());
        fields.put("start_utc", axes.timeOfCell(0).map(Instant::toString).orElse(null));
        fields.put("cell_s", axes.cellSeconds());
        fields.put("cells_per_spectrum", observation.cellsPerSpectrum());
        fields.put("duration_s", totals.cells() * axes.cellSeconds());
        fields.put(
                "warnings",
                warnings.stream().limit(MOST_ENTRIES).map(Summary::shortened).toList());
        fields.put("recording", facts());
        fields.put("settings", settings());
        return fields;
    }

    /** Writes {@code summary.json}, which lists the files of the folder: call it after all others have been made. */
    public void write(ResultFolder folder) throws IOException {
        Writer text = folder.text(ResultFile.SUMMARY);
        Map<String, @Nullable Object> fields = fields();
        fields.put(FILES_KEY, folder.fileNames());
        try (JsonGenerator json = Json.indented(text)) {
            Json.write(json, fields);
            json.writeRaw('\n');
        }
    }

    /** The files that an earlier run wrote; none if there is no summary, or it is not one of ours. */
    static Set<String> filesListedIn(Path summary) {
        if (!Files.isRegularFile(summary)) {
            return Set.of();
        }
        Set<String> files = new HashSet<>();
        try (JsonParser json = Json.parser(summary)) {
            if (json.nextToken() != JsonToken.START_OBJECT || !VERSION_KEY.equals(json.nextFieldName())) {
                return Set.of();
            }
            for (String key = VERSION_KEY; key != null; key = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_ARRAY && key.equals(FILES_KEY)) {
                    while (json.nextToken() == JsonToken.VALUE_STRING) {
                        files.add(json.getText());
                    }
                }
                json.skipChildren();
            }
            return files;
        } catch (IOException unreadable) {
            return Set.of();
        }
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        observation.input().facts().forEach(fact -> facts.put(fact.name(), fact.value() + " (" + fact.source() + ")"));
        return facts;
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        observation.settings().entrySet().stream()
                .limit(MOST_ENTRIES)
                .forEach(setting -> settings.put(shortened(setting.getKey()), shortened(setting.getValue())));
        return settings;
    }

    private static String shortened(String text) {
        return text.length() <= MOST_CHARACTERS ? text : text.substring(0, MOST_CHARACTERS) + "…";
    }

    private Map<String, Long> eventCounts() {
        Map<String, Long> events = new LinkedHashMap<>();
        for (EventClass eventClass : EventClass.values()) {
            events.put(eventClass.label(), totals.events(eventClass));
        }
        return events;
    }

    private Map<String, Long> flagCounts() {
        Map<String, Long> flags = new LinkedHashMap<>();
        flags.put("clean", totals.flagged(Flags.CLEAN));
        flags.put("gaussian", totals.flagged(Flags.GAUSSIAN));
        flags.put("coherent", totals.flagged(Flags.COHERENT));
        flags.put("suspect", totals.flagged(Flags.SUSPECT));
        return flags;
    }
}
