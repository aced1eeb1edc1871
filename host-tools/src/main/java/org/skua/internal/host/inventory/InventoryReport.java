package org.skua.internal.host.inventory;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.Json;
import org.skua.internal.settings.Wording;

/** Inventories, for people or as JSON. Any thread may call it. */
public final class InventoryReport {
    private static final int SHOWN_GAPS_A_RUN = 10;

    private InventoryReport() {}

    public static String text(List<Inventory> archives) {
        List<String> lines = new ArrayList<>();
        for (Inventory archive : archives) {
            lines.add(archive.archive().toString());
            archive.runs().stream()
                    .map(run -> Wording.quote(run.origin.name()) + ", id " + run.origin.idText())
                    .distinct()
                    .forEach(instrument -> lines.add(line("instrument", instrument)));
            lines.add(line(
                    "files", String.format(Locale.ROOT, "%d, of %.1f MB", archive.files(), archive.bytes() / 1e6)));
            lines.add(line("span", span(start(archive), end(archive))));
            lines.add(line(
                    "products",
                    String.format(
                            Locale.ROOT,
                            "%d, of which %d lack spectra and %d have only events and counters",
                            total(archive, run -> run.products),
                            total(archive, run -> run.thinned),
                            total(archive, run -> run.trimmed))));
            long gaps = total(archive, run -> run.gaps);
            lines.add(line(
                    "gaps",
                    gaps == 0
                            ? "none"
                            : String.format(
                                    Locale.ROOT, "%d, of %d products", gaps, total(archive, RunInventory::missing))));
            lines.add(line("damage", archive.damaged() == 0 ? "none" : "unreadable stretches: " + archive.damaged()));
            lines.add(line("runs", String.valueOf(archive.runs().size())));
            archive.runs().forEach(run -> describe(run, lines));
        }
        return String.join(System.lineSeparator(), lines);
    }

    /** A time that is not known is null. */
    public static String json(List<Inventory> archives) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.compact(text)) {
            Json.write(
                    json,
                    Map.of(
                            "archives",
                            archives.stream().map(InventoryReport::fields).toList()));
        }
        return text.toString();
    }

    private static void describe(RunInventory run, List<String> lines) {
        lines.add(String.format(
                Locale.ROOT,
                "    %15d  products %d to %d, %s",
                run.origin.run(),
                run.first,
                run.last,
                span(run.start, run.end)));
        for (RunInventory.Gap gap : run.listedGaps.subList(0, Math.min(SHOWN_GAPS_A_RUN, run.listedGaps.size()))) {
            String when = gap.from().map(time -> ", from " + toSeconds(time)).orElse("");
            lines.add(String.format(Locale.ROOT, "%21smissing %d to %d%s", "", gap.first(), gap.last(), when));
        }
        if (run.gaps > SHOWN_GAPS_A_RUN) {
            lines.add(String.format(Locale.ROOT, "%21sand %d gaps more", "", run.gaps - SHOWN_GAPS_A_RUN));
        }
    }

    private static Map<String, @Nullable Object> fields(Inventory archive) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("path", archive.archive().toString());
        fields.put("files", archive.files());
        fields.put("bytes", archive.bytes());
        fields.put("start", orNull(start(archive)));
        fields.put("end", orNull(end(archive)));
        fields.put("products", total(archive, run -> run.products));
        fields.put("missing_products", total(archive, RunInventory::missing));
        fields.put("damaged", archive.damaged());
        fields.put("runs", archive.runs().stream().map(InventoryReport::fields).toList());
        return fields;
    }

    private static Map<String, @Nullable Object> fields(RunInventory run) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("instrument", run.origin.name());
        fields.put("instrument_id", run.origin.idText());
        fields.put("run", run.origin.run());
        fields.put("first_sequence", run.first);
        fields.put("last_sequence", run.last);
        fields.put("start", orNull(run.start));
        fields.put("end", orNull(run.end));
        fields.put("products", run.products);
        fields.put("thinned_products", run.thinned);
        fields.put("trimmed_products", run.trimmed);
        fields.put("missing_products", run.missing());
        fields.put("gap_count", run.gaps);
        fields.put(
                "gaps",
                run.listedGaps.stream()
                        .map(gap -> List.of(gap.first(), gap.last()))
                        .toList());
        return fields;
    }

    private static long total(Inventory archive, ToLongFunction<RunInventory> count) {
        return archive.runs().stream().mapToLong(count).sum();
    }

    private static Optional<Instant> start(Inventory archive) {
        return archive.runs().stream().flatMap(run -> run.start.stream()).min(Comparator.naturalOrder());
    }

    private static Optional<Instant> end(Inventory archive) {
        return archive.runs().stream().flatMap(run -> run.end.stream()).max(Comparator.naturalOrder());
    }

    private static String span(Optional<Instant> start, Optional<Instant> end) {
        return start.isPresent() && end.isPresent() ? toSeconds(start.get()) + " to " + toSeconds(end.get()) : "no UTC";
    }

    private static Instant toSeconds(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS);
    }

    private static @Nullable String orNull(Optional<Instant> time) {
        return time.map(Instant::toString).orElse(null);
    }

    private static String line(String name, String value) {
        return String.format(Locale.ROOT, "  %-11s %s", name, value);
    }
}
