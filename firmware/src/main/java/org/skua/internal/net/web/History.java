package org.skua.internal.net.web;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The recent strips and the latest spectra, encoded once for all viewers. The lock is never held while a socket is
 * written. Any thread may call it.
 */
final class History {
    /** The longest span that the page shows. */
    static final double MAX_SECONDS = 300;

    static final int MAX_BYTES = 3 << 20;

    /** An encoded server-sent event. Strips have ids that count from 0, and spectra have the id of their strip. */
    @SuppressWarnings("ArrayRecordComponent") // shared, not compared
    record Entry(long id, double endSeconds, byte[] event) {}

    /** The strips that a viewer has been given: those from {@code from} up to, but without, {@code to}. */
    record Cursor(long from, long to) {
        Cursor including(Entry strip) {
            return new Cursor(Math.min(from, strip.id()), Math.max(to, strip.id() + 1));
        }
    }

    /** Tells this history from that of an earlier start, whose ids mean nothing here. */
    private final String run = Long.toHexString(ThreadLocalRandom.current().nextLong());

    private final Pattern bookmark = Pattern.compile(run + "-(\\d{1,18})-(\\d{1,18})");
    private final NavigableMap<Long, Entry> strips = new TreeMap<>();
    private final RecentCutouts cutouts = new RecentCutouts();
    private Optional<Entry> spectra = Optional.empty();
    private long nextId;
    private long bytes;
    private boolean closed;

    String run() {
        return run;
    }

    RecentCutouts cutouts() {
        return cutouts;
    }

    synchronized long nextId() {
        return nextId;
    }

    /** Takes the strip with the next id, and forgets those that are too old or too many. */
    synchronized void add(double endSeconds, byte[] strip, Optional<byte[]> newSpectra) {
        long id = nextId++;
        strips.put(id, new Entry(id, endSeconds, strip));
        bytes += strip.length;
        newSpectra.ifPresent(event -> spectra = Optional.of(new Entry(id, endSeconds, event)));
        while (bytes > MAX_BYTES || strips.firstEntry().getValue().endSeconds() < endSeconds - MAX_SECONDS) {
            bytes -= strips.pollFirstEntry().getValue().event().length;
        }
        notifyAll();
    }

    synchronized Optional<Entry> spectra() {
        return spectra;
    }

    /** A cursor as text, which a viewer sends when it reconnects so as to go on where it left off. */
    String bookmarkOf(Cursor cursor) {
        return run + "-" + cursor.from() + "-" + cursor.to();
    }

    /** Where a viewer left off, or a fresh start if the bookmark is not of this history or is older than all of it. */
    synchronized Cursor resume(String text) {
        Matcher mark = bookmark.matcher(text);
        if (mark.matches()) {
            Cursor cursor = new Cursor(Long.parseLong(mark.group(1)), Long.parseLong(mark.group(2)));
            if (cursor.from() <= cursor.to() && strips.containsKey(cursor.to() - 1)) {
                return cursor;
            }
        }
        return new Cursor(nextId, nextId);
    }

    /**
     * The next strip for a viewer, after waiting up to {@code patienceNanos} for one. New strips come first, and then
     * past ones from the newest back, so that a page on a slow link shows the present while its past fills in.
     */
    synchronized Optional<Entry> next(Cursor cursor, long patienceNanos) throws InterruptedException {
        long deadline = System.nanoTime() + patienceNanos;
        for (long left = patienceNanos; left > 0 && !closed && unseen(cursor).isEmpty(); ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
            left = deadline - System.nanoTime();
        }
        return unseen(cursor);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private Optional<Entry> unseen(Cursor cursor) {
        return Optional.ofNullable(strips.ceilingEntry(cursor.to()))
                .or(() -> Optional.ofNullable(strips.lowerEntry(cursor.from())))
                .map(Map.Entry::getValue);
    }
}
