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
 * Which products of one instrument the host has stored, and which it lacks. Repeats are recognised here and not in the
 * files, so one is left out however late it comes, and even after its file has been moved away. It touches no disk. Any
 * thread may call it.
 */
final class Ledger {
    /** One run, as it is saved. */
    record Entry(long run, long highestKnown, String listedBy, List<Gap> gaps) {}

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
        saved.forEach(
                entry -> runs.put(entry.run(), new RunLedger(entry.highestKnown(), entry.listedBy(), entry.gaps())));
    }

    /** Oldest run first. */
    synchronized List<Entry> entries() {
        return runs.entrySet().stream()
                .map(each -> new Entry(
                        each.getKey(),
                        each.getValue().highestKnown(),
                        each.getValue().listedBy(),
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
    synchronized long highestKnown(long run) {
        RunLedger ledger = runs.get(run);
        return ledger == null ? -1 : ledger.highestKnown();
    }

    /**
     * Notes a product that has come, and returns how many products before it are newly found missing. Those before the
     * very first product of an instrument do not count, since the host was not listening yet. They become an open gap
     * only if the instrument lists them.
     *
     * @param stored false if the disk refused it, which leaves it to be fetched
     */
    synchronized long note(Position position, boolean stored) {
        boolean veryFirst = runs.values().stream().allMatch(each -> each.highestKnown() < 0);
        State before = veryFirst ? State.DORMANT : State.OPEN;
        RunLedger run = of(position.run());
        long missing = run.learnUpTo(position.sequence() - 1, before, clockMillis.getAsLong());
        if (stored) {
            run.hold(position.sequence());
        } else {
            run.learnUpTo(position.sequence(), State.OPEN, clockMillis.getAsLong());
        }
        while (run.gaps().size() > MAX_GAPS_A_RUN) {
            Gap forgotten = run.forgetOldest();
            count(forgotten.state() == State.OPEN ? List.of(forgotten) : List.of());
        }
        return before == State.OPEN ? missing : 0;
    }

    /** Puts the runs in the order in which an instrument has listed them, and returns whether anything changed. */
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
     * Notes what an instrument has of a run. Missing products that it has become open gaps, and those that it cannot
     * have any more are given up.
     *
     * @param dueUpTo products up to this one can no longer be on their way in the stream
     * @param listedBy the address of that instrument
     */
    synchronized void listed(StoredRun stored, long dueUpTo, String listedBy) {
        long now = clockMillis.getAsLong();
        RunLedger run = of(stored.run());
        run.setListedBy(listedBy);
        // What the instrument has deleted already counts as a loss only if the host knew of the run.
        run.learnUpTo(stored.first() - 1, run.highestKnown() < 0 ? State.DORMANT : State.OPEN, now);
        run.learnUpTo(dueUpTo, State.OPEN, now);
        run.changeState(stored.first(), stored.last(), State.DORMANT, State.OPEN, now);
        abandon(new Span(stored.run(), 0, stored.first() - 1), State.DORMANT);
        Optional<Gap> beyond = run.firstOpen(stored.last() + 1, Long.MAX_VALUE);
        if (beyond.isPresent() && (!stored.live() || now - beyond.get().sinceMillis() > STORING_MILLIS)) {
            abandon(new Span(stored.run(), stored.last() + 1, Long.MAX_VALUE), State.DORMANT);
        }
    }

    /**
     * Gives up the gaps of runs that an instrument does not list.
     *
     * @param answersFor given the address that last listed a run, whether this instrument is the one that would have it
     */
    synchronized void unlisted(Set<Long> listed, Predicate<String> answersFor) {
        runs.forEach((number, run) -> {
            if (!listed.contains(number) && answersFor.test(run.listedBy())) {
                abandon(new Span(number, 0, Long.MAX_VALUE), State.DORMANT);
            }
        });
    }

    /** Notes that the instrument has sent all that it has of a span, and so gives up what is still missing there. */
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
        List<Gap> gaps =
                of(span.run()).changeState(span.first(), span.last(), State.OPEN, state, clockMillis.getAsLong());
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
