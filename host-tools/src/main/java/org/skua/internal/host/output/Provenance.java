package org.skua.internal.host.output;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.skua.internal.product.Origin;

/**
 * {@code products.json}: what a subfolder of an export was made from, so that the next export neither repeats nor loses
 * it.
 *
 * @param subfolder the name that the export gave it
 * @param run as {@link #runOf} gives it
 * @param ongoingEvents the ids of the events that it lists before their ends
 */
public record Provenance(String subfolder, String run, ProductLedger ledger, NumberSet ongoingEvents) {
    private static final String SUBFOLDER = "subfolder";
    private static final String RUN = "run";
    private static final String ONGOING = "ongoing_events";

    /** The instrument's id and its run, in hexadecimal. */
    public static String runOf(Origin origin) {
        return String.format(Locale.ROOT, "%08x-%012x", origin.id(), origin.run());
    }

    /**
     * Empty unless an export has written this folder under this name. A copy, a renamed folder or a link belongs to the
     * user, and must never be cleared as an earlier export's.
     */
    public static Optional<Provenance> of(Path folder) throws IOException {
        Path file = folder.resolve(ResultFile.PROVENANCE.fileName());
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        Map<String, String> notes = new HashMap<>();
        try (JsonParser json = Json.parser(file)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    notes.put(json.currentName(), json.getText());
                }
            }
            String name = String.valueOf(folder.getFileName());
            if (!name.equals(notes.get(SUBFOLDER))) {
                return Optional.empty();
            }
            return Optional.of(new Provenance(
                    name,
                    notes.getOrDefault(RUN, ""),
                    ProductLedger.parse(notes),
                    NumberSet.parse(notes.getOrDefault(ONGOING, ""))));
        } catch (JacksonException | IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }

    public void write(ResultFolder folder) throws IOException {
        Map<String, String> notes = new LinkedHashMap<>();
        notes.put(SUBFOLDER, subfolder);
        notes.put(RUN, run);
        notes.putAll(ledger.notes());
        notes.put(ONGOING, ongoingEvents.toString());
        try (JsonGenerator json = Json.indented(folder.text(ResultFile.PROVENANCE))) {
            Json.write(json, notes);
            json.writeRaw('\n');
        }
    }
}
