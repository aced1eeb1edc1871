package org.skua.internal.host.recording;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The words that follow a format's name, as in {@code wav-real-signed}. Each settles something that a header leaves open, or
 * overrules one that is wrong. Immutable.
 */
record Variants(List<String> words) {
    /** Stands for every format with no header. */
    private static final String RAW = "raw";

    /** Words that exclude one another, and the formats that take them. */
    private record Choice(Set<String> words, Set<String> formats) {}

    private static final List<Choice> CHOICES = List.of(
            new Choice(Set.of("signed", "unsigned"), Set.of("wav", "sigmf", "sdriq", "dada", "guppi", "vdif")),
            new Choice(Set.of("real", "iq"), Set.of("wav", "sigmf", "sdriq", RAW)),
            new Choice(Set.of("tfp", "tpf"), Set.of("dada")),
            new Choice(Set.of("voltages"), Set.of("dada")),
            new Choice(Set.of("1pol", "2pol"), Set.of("guppi")));

    /** The words that the user gave with {@code --format}. */
    static Variants of(Findings findings) {
        return in(findings.options().format().orElse(""));
    }

    /** The words at the end of a text such as {@code wav-real-signed}. */
    static Variants in(String format) {
        List<String> all = List.of(format.strip().toLowerCase(Locale.ROOT).split("-", -1));
        int first = all.size();
        while (first > 1 && choiceOf(all.get(first - 1)).isPresent()) {
            first--;
        }
        return new Variants(all.subList(first, all.size()));
    }

    static boolean allows(String format, String word) {
        String kind = SampleType.parse(format).isPresent() ? RAW : format;
        return choiceOf(word).filter(choice -> choice.formats().contains(kind)).isPresent();
    }

    /** Whether the format takes each word, and none contradicts another. */
    boolean suit(String format) {
        return words.stream().allMatch(word -> allows(format, word))
                && words.stream().map(Variants::choiceOf).distinct().count() == words.size();
    }

    boolean has(String word) {
        return words.contains(word);
    }

    /** Which of two words is there, if either is. */
    Optional<String> either(String one, String other) {
        return Stream.of(one, other).filter(this::has).findFirst();
    }

    /** Whether whole numbers are to be read as signed, given what the header says. */
    boolean signed(boolean byHeader) {
        return has("signed") || (byHeader && !has("unsigned"));
    }

    /** A type as these words would have it: with their sign, and with I and Q as two real streams. */
    SampleType applyTo(SampleType stated) {
        SampleType type = stated.withSign(signed(stated.kind() == 'i'));
        return has("real") ? type.real() : type;
    }

    /** With one more word, in place of any that contradicts it. */
    Variants and(String word) {
        return new Variants(Stream.concat(
                        words.stream().filter(other -> !choiceOf(other).equals(choiceOf(word))), Stream.of(word))
                .toList());
    }

    /** The text of {@code --format} for a format with these words. */
    String after(String format) {
        return words.isEmpty() ? format : format + "-" + String.join("-", words);
    }

    private static Optional<Choice> choiceOf(String word) {
        return CHOICES.stream().filter(choice -> choice.words().contains(word)).findFirst();
    }
}
