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
 * Which products of one run the host has stored: all up to the highest that is known to exist, except the gaps. One
 * thread at a time may call it.
 */
final class RunLedger {
    private final NavigableMap<Long, Gap> gaps = new TreeMap<>();
    private long highestKnown;
    private String listedBy;

    RunLedger() {
        this(-1, "", List.of());
    }

    RunLedger(long highestKnown, String listedBy, List<Gap> gaps) {
        this.highestKnown = highestKnown;
        this.listedBy = listedBy;
        gaps.forEach(gap -> this.gaps.put(gap.first(), gap));
    }

    /** The highest sequence number that is known to exist, or -1. */
    long highestKnown() {
        return highestKnown;
    }

    /** The address of the instrument that last listed the run, or empty. */
    String listedBy() {
        return listedBy;
    }

    void setListedBy(String address) {
        listedBy = address;
    }

    /** By their first sequence numbers. */
    Collection<Gap> gaps() {
        return Collections.unmodifiableCollection(gaps.values());
    }

    boolean lacks(long sequence) {
        return sequence > highestKnown || !touching(sequence, sequence).isEmpty();
    }

    /** Notes that products exist up to a number. Those that were not known become a gap; returns how many they are. */
    long learnUpTo(long last, State state, long nowMillis) {
        if (last <= highestKnown) {
            return 0;
        }
        Gap gap = new Gap(highestKnown + 1, last, state, nowMillis);
        highestKnown = last;
        add(gap);
        return gap.products();
    }

    /** Notes a product as stored. It must be known to exist, or be the very next. */
    void hold(long sequence) {
        highestKnown = Math.max(highestKnown, sequence);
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
        long highestHeld = highestKnown;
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

    /** Changes the state of the gaps between two numbers, splitting those that reach beyond. Returns what changed. */
    List<Gap> changeState(long from, long to, State before, State after, long nowMillis) {
        List<Gap> changed =
                touching(from, to).stream().filter(gap -> gap.state() == before).toList();
        changed.forEach(gap -> cutOut(gap, from, to));
        List<Gap> parts = changed.stream().map(gap -> gap.cutTo(from, to)).toList();
        parts.forEach(part -> add(new Gap(part.first(), part.last(), after, nowMillis)));
        return parts;
    }

    /** Removes the oldest gap, so that its products count as stored, and returns it. There must be one. */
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

    /** A gap that directly follows one of the same state is joined to it, and takes its age. */
    private void add(Gap gap) {
        Map.Entry<Long, Gap> entry = gaps.lowerEntry(gap.first());
        Gap before = entry == null ? gap : entry.getValue();
        Gap start = before.last() == gap.first() - 1 && before.state() == gap.state() ? before : gap;
        gaps.put(start.first(), new Gap(start.first(), gap.last(), gap.state(), start.sinceMillis()));
    }
}
