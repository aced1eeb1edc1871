package org.skua.internal.host.recording;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One of the files of a recording, as it was found when it was first opened. It is not open.
 *
 * @param steps empty for a file whose length takes too long to find
 */
record Part(Path path, Findings findings, OptionalLong steps) {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,30}");

    /** A date or a local time in a name, which changes from file to file but does not count them. */
    private static final Pattern CLOCK_TIME =
            Pattern.compile("(?<!\\d)(\\d\\d-\\d\\d-\\d\\d|\\d\\d:\\d\\d:\\d\\d|\\d\\d_\\d\\d_\\d\\d|1\\d{9}"
                    + "|(19|20)\\d\\d[-_]?[01]\\d[-_]?[0-3]\\d([-_tT]?\\d{6})?)(?!\\d)");

    /**
     * Puts files in the order of their starts, then of their counts of samples, then of the numbers in their names. Those
     * that none of these tells apart stay as they were given.
     */
    static List<Part> ordered(List<Part> parts) {
        // Each sort is stable, so the last has the most say.
        List<Part> sorted = new ArrayList<>(parts);
        if (parts.stream().map(Part::pattern).distinct().count() == 1) {
            sorted.sort(Comparator.comparing(Part::numbers, Arrays::compare));
        }
        if (parts.stream().allMatch(part -> part.stamp().index().isPresent())) {
            sorted.sort(Comparator.comparingLong(part -> part.stamp().index().orElseThrow()));
        }
        if (parts.stream().allMatch(part -> part.stamp().start().isPresent())) {
            sorted.sort(Comparator.comparing(part -> part.stamp().start().orElseThrow()));
        }
        return sorted;
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    Stamp stamp() {
        return findings.stamp();
    }

    /**
     * How far the number in the next file's name lies above this one's: 1 from {@code x_07} to {@code x_08}. Empty
     * unless the names differ in one number only, and that is no date or time.
     */
    OptionalInt numbersTo(Part next) {
        BigInteger[] own = numbers();
        BigInteger[] others = next.numbers();
        if (!pattern().equals(next.pattern())
                || own.length != others.length
                || !clockTimes().equals(next.clockTimes())) {
            return OptionalInt.empty();
        }
        List<BigInteger> rises = IntStream.range(0, own.length)
                .mapToObj(i -> others[i].subtract(own[i]))
                .filter(rise -> rise.signum() != 0)
                .toList();
        return rises.size() == 1 && rises.get(0).signum() > 0 && rises.get(0).bitLength() < 16
                ? OptionalInt.of(rises.get(0).intValue())
                : OptionalInt.empty();
    }

    private List<String> clockTimes() {
        return CLOCK_TIME.matcher(name()).results().map(MatchResult::group).toList();
    }

    private String pattern() {
        return DIGITS.matcher(name()).replaceAll("0");
    }

    private BigInteger[] numbers() {
        return DIGITS.matcher(name())
                .results()
                .map(found -> new BigInteger(found.group()))
                .toArray(BigInteger[]::new);
    }
}
