package org.skua.internal.host.receive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.skua.internal.host.receive.Gap.State;
import org.skua.internal.product.archive.Position;
import org.skua.internal.product.archive.RunOrder;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;
import org.tinylog.Logger;

/**
 * What the host has had of one instrument, and what it lacks. It is the only judge of whether a product is a repeat, so
 * that holds however late one comes, and after the files have been moved away. It touches no disk, and never waits. Any
 * thread may call it.
 */
final class Ledger {
    /** One run, as it is saved. */
    record Entry(long run, long known, String keeper, List<Gap> gaps) {}

    /** The open gaps as they are now, and those that were given up since the receiver started. */
    record Balance(
            long openGaps, long missingProducts, double oldestGapSeconds, long abandonedGaps, long abandonedProducts) {}

    /** Two weeks of a link that loses a tenth of the products, with nothing fetched. */
    static final int MAX_GAPS_A_RUN = 100_000;

    /** An instrument that has not stored a product this long after sending it never will. */
    private static final long STORING_MILLIS = 60_000;

    private final String name;
    private final LongSupplier clockMillis;
    private final Map<Long, RunLedger> runs = new LinkedHashMap<>();
    private long abandonedGaps;
    private long abandonedProducts;

    Ledger(String name, List<Entry> saved, LongSupplier clockMillis) {
        this.name = name;
        this.clockMillis = clockMillis;
        saved.forEach(entry -> runs.put(entry.run(), new RunLedger(entry.known(), entry.keeper(), entry.gaps())));
    }

    /** Oldest run first. */
    synchronized List<Entry> entries() {
        return runs.entrySet().stream()
                .map(each -> new Entry(
                        each.getKey(),
                        each.getValue().known(),
                        each.getValue().keeper(),
                        List.copyOf(each.getValue().gaps())))
                .toList();
    }

    synchronized boolean lacks(Position position) {
        RunLedger run = runs.get(position.run());
        return run == null || run.lacks(position.sequence());
    }

    /** Whether the host has no later product of the same run. */
    synchronized boolean holdsNoneAfter(Position position) {
        RunLedger run = runs.get(position.run());
        return run == null || run.holdsNoneAfter(position.sequence());
    }

    /** Opens a gap for a product that was noted as stored, but may not have reached the disk. */
    synchronized void release(Position position) {
        of(position.run()).release(position.sequence(), clockMillis.getAsLong());
    }

    synchronized Optional<Long> newestRun() {
        return runs.keySet().stream().reduce((earlier, later) -> later);
    }

    /** The highest sequence number of a run that is known to exist, or -1. */
    synchronized long known(long run) {
        RunLedger ledger = runs.get(run);
        return ledger == null ? -1 : ledger.known();
    }

    /**
     * Notes a product, and tells how many before it are found to be missing. What came before the very first is not
     * missed until an instrument lists it.
     *
     * @param stored false if the disk refused it, which leaves it to be fetched
     */
    synchronized long note(Position position, boolean stored) {
        boolean veryFirst = runs.values().stream().allMatch(each -> each.known() < 0);
        State before = veryFirst ? State.DORMANT : State.OPEN;
        RunLedger run = of(position.run());
        long missing = run.extend(position.sequence() - 1, before, clockMillis.getAsLong());
        if (stored) {
            run.hold(position.sequence());
        } else {
            run.extend(position.sequence(), State.OPEN, clockMillis.getAsLong());
        }
        while (run.gaps().size() > MAX_GAPS_A_RUN) {
            Gap forgotten = run.forgetOldest();
            count(forgotten.state() == State.OPEN ? List.of(forgotten) : List.of());
        }
        return before == State.OPEN ? missing : 0;
    }

    /** Takes an instrument's word for the order of its runs, and tells whether that was news. */
    synchronized boolean order(List<Long> oldestFirst) {
        List<Long> before = List.copyOf(runs.keySet());
        List<Long> merged = RunOrder.merge(before, oldestFirst);
        for (Long run : merged) {
            RunLedger ledger = runs.remove(run);
            runs.put(run, ledger == null ? new RunLedger() : ledger);
        }
        return !merged.equals(before);
    }

    /**
     * Takes an instrument's word for what it has of a run.
     *
     * @param dueUpTo products up to this one can no longer be on their way in the stream
     */
    synchronized void listed(StoredRun stored, long dueUpTo, String keeper) {
        long now = clockMillis.getAsLong();
        RunLedger run = of(stored.run());
        run.setKeeper(keeper);
        // Of a run that the host has never heard, what the instrument has given up already is not missed.
        run.extend(stored.first() - 1, run.known() < 0 ? State.DORMANT : State.OPEN, now);
        run.extend(dueUpTo, State.OPEN, now);
        run.restate(stored.first(), stored.last(), State.DORMANT, State.OPEN, now);
        abandon(new Span(stored.run(), 0, stored.first() - 1), State.DORMANT);
        Optional<Gap> beyond = run.firstOpen(stored.last() + 1, Long.MAX_VALUE);
        if (beyond.isPresent() && (!stored.live() || now - beyond.get().sinceMillis() > STORING_MILLIS)) {
            abandon(new Span(stored.run(), stored.last() + 1, Long.MAX_VALUE), State.DORMANT);
        }
    }

    /**
     * Gives up the gaps of runs that an instrument does not list.
     *
     * @param answersFor whether that instrument is the one to ask for a run with this keeper
     */
    synchronized void unlisted(Set<Long> listed, Predicate<String> answersFor) {
        runs.forEach((number, run) -> {
            if (!listed.contains(number) && answersFor.test(run.keeper())) {
                abandon(new Span(number, 0, Long.MAX_VALUE), State.DORMANT);
            }
        });
    }

    /** Gives up whatever is still open of a span that has been fetched. */
    synchronized void fetched(Span span) {
        abandon(span, State.LOST);
    }

    /** The oldest open gap within a span. */
    synchronized Optional<Span> firstOpen(Span within) {
        return Optional.ofNullable(runs.get(within.run()))
                .flatMap(run -> run.firstOpen(within.first(), within.last()))
                .map(gap -> new Span(within.run(), gap.first(), gap.last()));
    }

    synchronized Balance balance() {
        List<Gap> open = runs.values().stream()
                .flatMap(run -> run.gaps().stream())
                .filter(gap -> gap.state() == State.OPEN)
                .toList();
        long now = clockMillis.getAsLong();
        long since = open.stream().mapToLong(Gap::sinceMillis).reduce(now, Math::min);
        return new Balance(
                open.size(),
                open.stream().mapToLong(Gap::products).sum(),
                (now - since) / 1e3,
                abandonedGaps,
                abandonedProducts);
    }

    private RunLedger of(long run) {
        return runs.computeIfAbsent(run, unheard -> new RunLedger());
    }

    private void abandon(Span span, State state) {
        List<Gap> gaps = of(span.run()).restate(span.first(), span.last(), State.OPEN, state, clockMillis.getAsLong());
        if (!gaps.isEmpty()) {
            Logger.warn(
                    "{}: giving up {} products of run {} from number {} on, which the instrument does not have",
                    name,
                    count(gaps),
                    span.run(),
                    gaps.get(0).first());
        }
    }

    private long count(List<Gap> abandoned) {
        long products = abandoned.stream().mapToLong(Gap::products).sum();
        abandonedGaps += abandoned.size();
        abandonedProducts += products;
        return products;
    }
}
