package org.skua.internal.host.receive;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.skua.internal.host.receive.Gap.State;

/**
 * Which products of one run the host has had: all up to the highest that is known to exist, but for the gaps. One
 * thread at a time may call it.
 */
final class RunLedger {
    private final NavigableMap<Long, Gap> gaps = new TreeMap<>();
    private long known;
    private String keeper;

    RunLedger() {
        this(-1, "", List.of());
    }

    RunLedger(long known, String keeper, List<Gap> gaps) {
        this.known = known;
        this.keeper = keeper;
        gaps.forEach(gap -> this.gaps.put(gap.first(), gap));
    }

    /** The highest sequence number that is known to exist, or -1. */
    long known() {
        return known;
    }

    /** The address of the instrument that last listed the run, or empty. */
    String keeper() {
        return keeper;
    }

    void setKeeper(String address) {
        keeper = address;
    }

    /** In order. */
    Collection<Gap> gaps() {
        return Collections.unmodifiableCollection(gaps.values());
    }

    boolean lacks(long sequence) {
        return sequence > known || !touching(sequence, sequence).isEmpty();
    }

    /** Learns that products exist up to a number. Those that are news are a gap, and it tells how many they are. */
    long extend(long last, State state, long nowMillis) {
        if (last <= known) {
            return 0;
        }
        Gap gap = new Gap(known + 1, last, state, nowMillis);
        known = last;
        add(gap);
        return gap.products();
    }

    /** The product must be known to exist, or be the very next. */
    void hold(long sequence) {
        known = Math.max(known, sequence);
        touching(sequence, sequence).forEach(gap -> cutOut(gap, sequence, sequence));
    }

    /** Makes a gap of a product that was held. */
    void release(long sequence, long nowMillis) {
        if (!lacks(sequence)) {
            add(new Gap(sequence, sequence, State.OPEN, nowMillis));
        }
    }

    /** Whether the host has no product with a higher number. */
    boolean holdsNoneAfter(long sequence) {
        long highestHeld = known;
        for (Gap gap : gaps.descendingMap().values()) {
            if (gap.last() != highestHeld) {
                break;
            }
            highestHeld = gap.first() - 1;
        }
        return highestHeld <= sequence;
    }

    Optional<Gap> firstOpen(long from, long to) {
        return view(from, to).stream()
                .filter(gap -> gap.state() == State.OPEN && gap.last() >= from)
                .findFirst()
                .map(gap -> gap.cutTo(from, to));
    }

    /** Changes the state of what is missing between two numbers, and gives the gaps that changed. */
    List<Gap> restate(long from, long to, State before, State after, long nowMillis) {
        List<Gap> changed =
                touching(from, to).stream().filter(gap -> gap.state() == before).toList();
        changed.forEach(gap -> cutOut(gap, from, to));
        List<Gap> parts = changed.stream().map(gap -> gap.cutTo(from, to)).toList();
        parts.forEach(part -> add(new Gap(part.first(), part.last(), after, nowMillis)));
        return parts;
    }

    /** Takes the oldest gap as held, and gives it. There must be one. */
    Gap forgetOldest() {
        return gaps.pollFirstEntry().getValue();
    }

    private List<Gap> touching(long from, long to) {
        return view(from, to).stream().filter(gap -> gap.last() >= from).toList();
    }

    /** The gaps that start between two numbers, and the one before them. */
    private Collection<Gap> view(long from, long to) {
        Long before = gaps.floorKey(from);
        return from > to
                ? List.of()
                : gaps.subMap(before == null ? from : before, true, to, true).values();
    }

    private void cutOut(Gap gap, long from, long to) {
        gaps.remove(gap.first());
        if (gap.first() < from) {
            gaps.put(gap.first(), gap.cutTo(gap.first(), from - 1));
        }
        if (gap.last() > to) {
            gaps.put(to + 1, gap.cutTo(to + 1, gap.last()));
        }
    }

    /** A gap that goes on where a like one ends is the same gap, and keeps its age. */
    private void add(Gap gap) {
        Map.Entry<Long, Gap> entry = gaps.lowerEntry(gap.first());
        Gap before = entry == null ? gap : entry.getValue();
        Gap start = before.last() == gap.first() - 1 && before.state() == gap.state() ? before : gap;
        gaps.put(start.first(), new Gap(start.first(), gap.last(), gap.state(), start.sinceMillis()));
    }
}
