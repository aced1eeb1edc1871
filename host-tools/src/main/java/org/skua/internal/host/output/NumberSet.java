package org.skua.internal.host.output;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Numbers from 0 up that mostly follow each other, such as the sequence numbers of products. It takes room for each gap,
 * not for each number. As text it is {@code 0-99,120-300}. For one thread.
 */
public final class NumberSet {
    private static final Pattern RANGE = Pattern.compile("([0-9]{1,18})-([0-9]{1,18})");

    /** The last number of each range, by its first. No two ranges touch. */
    private final TreeMap<Long, Long> ranges = new TreeMap<>();

    /**
     * Reads what {@link #toString()} wrote.
     *
     * @throws IllegalArgumentException for any other text
     */
    public static NumberSet parse(String text) {
        NumberSet set = new NumberSet();
        long end = -2;
        for (String part : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
                throw new IllegalArgumentException("'" + part + "' is not a range");
            }
            long first = Long.parseLong(range.group(1));
            long last = Long.parseLong(range.group(2));
            if (first <= end + 1 || last < first) {
                throw new IllegalArgumentException("the range " + part + " is out of order");
            }
            set.ranges.put(first, last);
            end = last;
        }
        return set;
    }

    /** False if the number was there already. */
    public boolean add(long number) {
        if (contains(number)) {
            return false;
        }
        Map.Entry<Long, Long> below = ranges.floorEntry(number);
        Long endAbove = ranges.remove(number + 1);
        ranges.put(
                below != null && below.getValue() == number - 1 ? below.getKey() : number,
                endAbove != null ? endAbove : number);
        return true;
    }

    public void addAll(NumberSet other) {
        other.ranges.forEach(
                (first, last) -> LongStream.rangeClosed(first, last).forEach(this::add));
    }

    public boolean contains(long number) {
        return covers(number, number);
    }

    public boolean containsAll(NumberSet other) {
        return other.ranges.entrySet().stream().allMatch(range -> covers(range.getKey(), range.getValue()));
    }

    private boolean covers(long first, long last) {
        Map.Entry<Long, Long> below = ranges.floorEntry(first);
        return below != null && below.getValue() >= last;
    }

    @Override
    public String toString() {
        return ranges.entrySet().stream()
                .map(range -> range.getKey() + "-" + range.getValue())
                .collect(Collectors.joining(","));
    }
}
