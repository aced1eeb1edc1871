package org.skua.internal.host.recording;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.skua.internal.host.recording.Recording.Fact;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;

/**
 * What has been learnt of one recording, and from where. Of the rate, the frequency and the start, the first value that
 * is offered stands, and the user's options come first. Only the warnings may be read from another thread.
 */
final class Findings {
    private static final int MAX_TEXT_CHARS = 400;
    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private final String name;
    private final ReadOptions options;
    private final Map<String, Fact> facts = new LinkedHashMap<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private String format = "";
    private int streams = 1;
    private OptionalDouble sampleRateHz = OptionalDouble.empty();
    private OptionalDouble centerFrequencyHz = OptionalDouble.empty();
    private Optional<Instant> start = Optional.empty();

    Findings(String name, ReadOptions options) {
        this.name = name;
        this.options = options;
    }

    static boolean isRate(double hz) {
        return hz >= 1e-3 && hz <= 1e12;
    }

    static boolean isFrequency(double hz) {
        return Math.abs(hz) <= 1e15;
    }

    /** Text from a file, cut short and rid of all that could steer a terminal. */
    static String printable(String text) {
        String shown = text.length() > MAX_TEXT_CHARS ? text.substring(0, MAX_TEXT_CHARS) + "..." : text;
        return shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", " ").strip();
    }

    /** Records the format, and then what the user has said. */
    void format(String formatName, String source) {
        format = formatName;
        fact("format", formatName, source);
        options.sampleRateHz().ifPresent(hz -> sampleRate(hz, "--sample-rate"));
        options.centerFrequencyHz().ifPresent(hz -> centerFrequency(hz, "--center-frequency"));
    }

    void fact(String what, String value, String source) {
        if (!value.isBlank()) {
            facts.put(what, new Fact(what, printable(value), printable(source)));
        }
    }

    void samples(Layout.Shape shape, String source) {
        String kind = shape.components() == 2 ? "complex, " : "real, ";
        String channels = shape.channels() > 1 ? ", in " + shape.channels() + " channels" : "";
        fact("samples", kind + shape.encoding().description() + channels, source);
    }

    void sampleRate(double hz, String source) {
        if (sampleRateHz.isPresent()) {
            return;
        }
        if (isRate(hz)) {
            sampleRateHz = OptionalDouble.of(hz);
            fact("sample rate", Quantities.format(hz, "S/s"), source);
        } else {
            warn("rate", source + " gives no possible sample rate and is ignored. Give --sample-rate.");
        }
    }

    void centerFrequency(double hz, String source) {
        if (centerFrequencyHz.isPresent()) {
            return;
        }
        if (isFrequency(hz)) {
            centerFrequencyHz = OptionalDouble.of(hz);
            fact("centre frequency", Quantities.format(hz, "Hz"), source);
        } else {
            warn("frequency", source + " gives no possible frequency and is ignored. Give --center-frequency.");
        }
    }

    /** Offers the time of the first sample, as an epoch and the seconds since. */
    void start(Instant epoch, double seconds, String source) {
        if (start.isPresent()) {
            return;
        }
        start = Optional.of(epoch)
                .filter(time -> Math.abs(seconds) < 1e10 && time.isAfter(EARLIEST) && time.isBefore(LATEST))
                .map(time -> time.plusSeconds((long) seconds).plusNanos(Math.round(seconds % 1 * 1e9)));
        start.ifPresentOrElse(time -> fact("start", time.toString(), source), () -> badStart(source));
    }

    void badStart(String source) {
        warn("start", source + " gives no possible start time and is ignored.");
    }

    /** The stream that the user chose, of so many; {@code kind} says in the plural what they are. */
    int chooseStream(int count, String kind, String source) {
        int chosen = options.stream();
        if (chosen >= count) {
            throw refusal("there is no stream " + chosen + ". "
                    + (count == 1
                            ? "It holds one; leave --stream out."
                            : "Give --stream from 0 to " + (count - 1) + "."));
        }
        streams = count;
        if (count > 1) {
            fact("streams", count + " " + kind + "; reading --stream " + chosen, source);
        }
        return chosen;
    }

    /** A later warning on the same topic takes the place of the earlier, so that their number is bounded. */
    synchronized void warn(String topic, String message) {
        warnings.put(topic, printable(message));
    }

    void truncated(String detail) {
        warn("truncated", "The recording is cut short: " + detail + ". What it holds is read.");
    }

    InputException refusal(String causeAndCure) {
        return new InputException(name + ": " + printable(causeAndCure));
    }

    /** Refuses a header that cannot be right. */
    InputException damaged(String cause) {
        return new InputException(name + ": " + printable(cause) + ". Mend the header, or copy the file again.");
    }

    String name() {
        return name;
    }

    ReadOptions options() {
        return options;
    }

    String format() {
        return format;
    }

    int streams() {
        return streams;
    }

    OptionalDouble sampleRateHz() {
        return sampleRateHz;
    }

    OptionalDouble centerFrequencyHz() {
        return centerFrequencyHz;
    }

    Optional<Instant> start() {
        return start;
    }

    List<Fact> facts() {
        return List.copyOf(facts.values());
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
