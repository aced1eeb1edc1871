package org.skua.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which streams of a recording are read: one, or two whose powers are added. Immutable.
 *
 * @param indices counted from 0; empty for {@code sum}, which is both streams of a recording that has two
 */
public record StreamChoice(List<Integer> indices) {
    public static final StreamChoice SUM = new StreamChoice(List.of());

    /** The allowed spellings, to follow "must be". */
    public static final String RANGE = "a whole number from 0 to 65535, sum, or a pair such as 2+3";

    private static final int LAST = 65535;

    public StreamChoice {
        indices = List.copyOf(indices);
        if (indices.size() > 2
                || Set.copyOf(indices).size() < indices.size()
                || indices.stream().anyMatch(index -> index < 0 || index > LAST)) {
            throw new IllegalArgumentException("a stream must be " + RANGE);
        }
    }

    public static StreamChoice of(int index) {
        return new StreamChoice(List.of(index));
    }

    /** Throws {@link IllegalArgumentException} for text that is outside the {@link #RANGE}. */
    public static StreamChoice parse(String text) {
        if (text.strip().equalsIgnoreCase("sum")) {
            return SUM;
        }
        return new StreamChoice(Arrays.stream(text.split("(?<=\\d)\\s*\\+", -1))
                .map(index -> Integer.valueOf(index.strip().replaceFirst("\\.0+$", "")))
                .toList());
    }

    public boolean isSum() {
        return indices.size() != 1;
    }

    /** The only stream, or the first of two. */
    public int first() {
        return indices.isEmpty() ? 0 : indices.get(0);
    }

    /** The second stream of a sum. */
    public int second() {
        return indices.isEmpty() ? 1 : indices.get(1);
    }

    @Override
    public String toString() {
        return indices.isEmpty() ? "sum" : indices.stream().map(String::valueOf).collect(Collectors.joining("+"));
    }
}
