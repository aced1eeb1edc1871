package org.skua.internal.host.output;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/** The totals of each channel: how long it had each flag, its mean power, and its events. For one thread. */
public final class Occupancy implements Output {
    private final long[][] flagged;
    private final long[] removed;
    private final Mean raw;
    private final Mean clean;
    private final Map<EventClass, long[]> events = new EnumMap<>(EventClass.class);
    private long cells;

    public Occupancy(int channels) {
        flagged = new long[4][channels];
        removed = new long[channels];
        raw = new Mean(channels);
        clean = new Mean(channels);
    }

    @Override
    public void row(Row row) {
        byte[] flags = row.flags();
        boolean[] kept = row.kept();
        for (int c = 0; c < flags.length; c++) {
            flagged[flags[c]][c]++;
            if (!kept[c]) {
                removed[c]++;
            }
        }
        raw.add(row.rawPower());
        clean.add(row.cleanPower());
        cells++;
    }

    @Override
    public void event(Event event) {
        count(event.eventClass(), event.channel(), 1);
    }

    /** Counts events of which only the class and the channel are known. */
    public void count(EventClass eventClass, int channel, long count) {
        eventsOf(eventClass)[channel] += count;
    }

    /** The count of cells along time. */
    public long cells() {
        return cells;
    }

    public long flagged(byte flag) {
        return Arrays.stream(flagged[flag]).sum();
    }

    public double share(byte flag, int channel) {
        return (double) flagged[flag][channel] / cells;
    }

    /** The share of all cells that cleaning removed. */
    public double removedShare() {
        return (double) Arrays.stream(removed).sum() / cells / removed.length;
    }

    public double removedShare(int channel) {
        return (double) removed[channel] / cells;
    }

    public long events(EventClass eventClass) {
        return Arrays.stream(eventsOf(eventClass)).sum();
    }

    /** The events that peak in a channel. */
    public long events(EventClass eventClass, int channel) {
        return eventsOf(eventClass)[channel];
    }

    /** NaN where no cell was usable. */
    public double rawPower(int channel) {
        return raw.of(channel);
    }

    /** NaN where no cell was kept. */
    public double cleanPower(int channel) {
        return clean.of(channel);
    }

    private long[] eventsOf(EventClass eventClass) {
        return events.computeIfAbsent(eventClass, first -> new long[removed.length]);
    }
}
