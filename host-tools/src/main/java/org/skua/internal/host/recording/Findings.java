package org.skua.internal.host.recording;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.skua.internal.host.recording.Recording.Fact;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;

/**
 * What has been learnt of one recording, and from where. Several sources may offer a rate, a frequency or a start. The
 * first offer is kept, and the user's options are offered before any other. Only the warnings may be read from another
 * thread.
 */
final class Findings {
    /**
     * The fact that names a VDIF thread. The files of a recording must agree in it, but its two polarisations do not.
     */
    static final String THREAD = "thread";

    /** The facts in which the files of one recording agree. */
    private static final Set<String> IDENTIFYING =
            Set.of("format", "samples", "order", "source", "telescope", "station", THREAD);

    private static final int MAX_TEXT_CHARS = 400;
    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private final String name;
    private final ReadOptions options;
    private final Map<String, Fact> facts = new LinkedHashMap<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    /** What the file itself says of its signal, even where an option overrides it. */
    private final Map<String, String> stated = new LinkedHashMap<>();

    private String format = "";
    private int bits;
    private boolean descending;
    private Pointing pointing = Pointing.UNKNOWN;
    private Stamp.Clock clock = Stamp.Clock.COMPUTER;
    private OptionalLong index = OptionalLong.empty();
    private long overlapSteps;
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
        // The rate and the frequency above came from options, so they must not count as stated by the file.
        stated.keySet().retainAll(IDENTIFYING);
        options.descending()
                .ifPresent(
                        descends -> setDescending(descends, descends ? "--invert-spectrum" : "--no-invert-spectrum"));
    }

    void fact(String what, String value, String source) {
        if (!value.isBlank()) {
            facts.put(what, new Fact(what, printable(value), printable(source)));
            if (IDENTIFYING.contains(what)) {
                stated.put(what, printable(value));
            }
        }
    }

    void samples(Layout.Shape shape, String source) {
        bits = shape.encoding().bits();
        String kind = shape.components() == 2 ? "complex, " : "real, ";
        String channels = shape.channels() > 1 ? ", in " + shape.channels() + " channels" : "";
        fact("samples", kind + shape.encoding().description() + channels, source);
    }

    void sampleRate(double hz, String source) {
        if (isRate(hz)) {
            stated.putIfAbsent("sample rate", Quantities.format(hz, "S/s"));
        }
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

    /** Offers the middle of the band; for one channel of real samples, the frequency at DC as they are stored. */
    void centerFrequency(double hz, String source) {
        if (isFrequency(hz)) {
            stated.putIfAbsent("centre frequency", Quantities.format(hz, "Hz"));
        }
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

    /** Offers the header's word on whether frequency descends. */
    void sideband(boolean lower, String source) {
        stated.put("sideband", lower ? "lower" : "upper");
        if (options.descending().isEmpty() && lower) {
            setDescending(true, source);
        } else if (descending && lower) {
            warn(
                    "sideband",
                    source + " says already that frequency descends, so --invert-spectrum changes nothing."
                            + " If the header is wrong, give --no-invert-spectrum to skua analyze.");
        }
    }

    private void setDescending(boolean descends, String source) {
        descending = descends;
        fact("sideband", descends ? "lower; turned over, so that frequency ascends" : "upper", source);
    }

    void pointing(Pointing found, String telescopeKey, String sourceKey, String positionKeys) {
        pointing = found;
        found.telescope().ifPresent(text -> fact("telescope", text, telescopeKey));
        found.source().ifPresent(text -> fact("source", text, sourceKey));
        found.position()
                .ifPresent(at -> fact("position", at.rightAscensionText() + " " + at.declinationText(), positionKeys));
    }

    /** Records how many samples of the recording come before this file, and how many of them it repeats. */
    void index(long steps, long repeatedSteps) {
        index = OptionalLong.of(steps);
        overlapSteps = repeatedSteps;
    }

    /** Offers a start that a computer's clock put in a header. */
    void start(Instant epoch, double seconds, String source) {
        start(epoch, seconds, Stamp.Clock.COMPUTER, source);
    }

    /** Offers the time of the first sample, as an epoch and the seconds that have passed since. */
    void start(Instant epoch, double seconds, Stamp.Clock givenBy, String source) {
        if (start.isPresent()) {
            return;
        }
        clock = givenBy;
        start = Optional.of(epoch)
                .filter(time -> Math.abs(seconds) < 1e10 && time.isAfter(EARLIEST) && time.isBefore(LATEST))
                .map(time -> LeapSeconds.after(time, seconds));
        start.ifPresentOrElse(time -> fact("start", time.toString(), source), () -> badStart(source));
    }

    void badStart(String source) {
        warn("start", source + " gives no possible start time and is ignored.");
    }

    /**
     * Returns the stream that the user chose among {@code count}, or refuses one that is not there. {@code kind} says
     * in the plural what they are.
     */
    int chooseStream(int count, String kind, String source) {
        int chosen = options.stream().first();
        if (chosen >= count) {
            throw refusal("there is no stream " + chosen + ". "
                    + (count == 1
                            ? "It holds one; leave --stream out."
                            : "Give --stream from 0 to " + (count - 1) + "."));
        }
        streams = count;
        stated.put("count of streams", String.valueOf(count));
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

    synchronized boolean isTruncated() {
        return warnings.containsKey("truncated");
    }

    /** The first thing that both files state and in which they differ, with its two values. */
    Optional<String> differenceFrom(Findings other, Set<String> ignored) {
        return stated.entrySet().stream()
                .filter(own -> !ignored.contains(own.getKey()))
                .filter(own -> !own.getValue().equals(other.stated.getOrDefault(own.getKey(), own.getValue())))
                .map(own ->
                        "their " + own.getKey() + " (" + own.getValue() + "; " + other.stated.get(own.getKey()) + ")")
                .findFirst();
    }

    /**
     * A copy that describes a whole sequence of files, of which this is the first. The warnings stay with the file that
     * they are about.
     */
    Findings withoutWarnings() {
        Findings copy = new Findings(name, options);
        copy.facts.putAll(facts);
        copy.stated.putAll(stated);
        copy.format = format;
        copy.streams = streams;
        copy.bits = bits;
        copy.pointing = pointing;
        copy.sampleRateHz = sampleRateHz;
        copy.start = start;
        return copy;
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

    int bits() {
        return bits;
    }

    boolean descending() {
        return descending;
    }

    Pointing pointing() {
        return pointing;
    }

    Stamp stamp() {
        return new Stamp(start, clock, index, overlapSteps);
    }

    List<Fact> facts() {
        return List.copyOf(facts.values());
    }

    synchronized List<String> warnings() {
        return List.copyOf(warnings.values());
    }
}
