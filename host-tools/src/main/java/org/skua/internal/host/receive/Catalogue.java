package org.skua.internal.host.receive;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;

/**
 * The runs that one instrument has listed over one connection. It passes them on to the ledgers, which so learn of the
 * gaps that no later product would reveal: the end of a run, a whole run, and all from before the host first listened.
 * Each run goes to the station of the name and id that it was made under. One thread at a time may call it.
 */
final class Catalogue {
    /** A run, and where it is kept on the host. */
    record Listed(StoredRun run, Station station) {}

    /** Asks the instrument for some or all of its runs from one on, oldest first. */
    interface Lister {
        List<StoredRun> runsFrom(long run) throws IOException;
    }

    private static final long REFRESH_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** The shorter interval that holds while a gap lies beyond the last listed product, and waits for a new list. */
    private static final long HURRIED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Stations stations;
    private final String address;
    private final List<String> allAddresses;
    private final Map<Long, Listed> runs = new LinkedHashMap<>();
    private long newestRun = RemoteArchive.OLDEST;
    private Optional<Listed> live = Optional.empty();
    private long refreshedNanos = System.nanoTime() - REFRESH_NANOS;

    Catalogue(Stations stations, String address, List<String> allAddresses) {
        this.stations = stations;
        this.address = address;
        this.allAddresses = allAddresses;
    }

    Optional<Listed> find(long run) {
        return Optional.ofNullable(runs.get(run));
    }

    /** Whether the instrument's stream is reaching the host. */
    boolean isStreaming() {
        return live.filter(it -> it.station().activity().isFlowing(it.run().run()))
                .isPresent();
    }

    /** The oldest gap that the instrument can fill, since that is the first that it will give up. */
    Optional<Span> oldestGap() {
        return runs.values().stream()
                .flatMap(it -> open(it, it.run().first(), it.run().last()).stream())
                .findFirst();
    }

    /** Asks the instrument again, if that is due. */
    void refresh(Lister lister) throws IOException {
        boolean behind = live.flatMap(it -> open(it, it.run().last() + 1, Long.MAX_VALUE))
                .isPresent();
        if (System.nanoTime() - refreshedNanos < (behind ? HURRIED_NANOS : REFRESH_NANOS)) {
            return;
        }
        Map<Long, StoredRun> news = list(lister);
        refreshedNanos = System.nanoTime();
        Optional<Listed> liveBefore = live;
        int runsBefore = runs.size();
        for (StoredRun run : news.values()) {
            stations.of(run.origin()).ifPresent(station -> runs.put(run.run(), new Listed(run, station)));
        }
        live = find(newestRun).filter(it -> it.run().live());
        if (runs.size() > runsBefore) {
            tellOrder();
        }
        // While the stream flows, its next product reveals any gap. While it is silent, the products of the previous
        // list are overdue; newer ones may still be on their way.
        long liveDue =
                isStreaming() ? -1 : liveBefore.map(it -> it.run().last()).orElse(-1L);
        for (StoredRun run : news.values()) {
            find(run.run())
                    .ifPresent(it -> it.station().ledger().listed(run, run.live() ? liveDue : run.last(), address));
        }
        for (Station station : stations.all()) {
            station.ledger().unlisted(runs.keySet(), listedBy -> answersFor(station, listedBy));
        }
    }

    /** Lists the runs from the newest known one on, in as many replies as that takes. Earlier runs cannot grow. */
    private Map<Long, StoredRun> list(Lister lister) throws IOException {
        Map<Long, StoredRun> news = new LinkedHashMap<>();
        boolean more = true;
        while (more) {
            more = false;
            for (StoredRun run : lister.runsFrom(newestRun)) {
                more = news.put(run.run(), run) == null && !run.live();
                newestRun = run.run();
            }
        }
        return news;
    }

    /** Gives each station the order of its runs, and marks those whose name or id the instrument has left. */
    private void tellOrder() {
        runs.values().stream()
                .collect(groupingBy(Listed::station, mapping(it -> it.run().run(), toList())))
                .forEach((station, order) -> {
                    station.order(order);
                    if (listsNewestRunOf(station)) {
                        live.ifPresent(now -> station.setSuperseded(!station.equals(now.station())));
                    }
                });
    }

    /**
     * Whether this instrument is the one that would have a run, so that its not listing the run means that it is gone.
     * Instruments that share a name and an id share a station, and none may give up the gaps of another. A run that
     * nobody has listed is taken to be this instrument's if it lies in its present station, or in one that it has left.
     */
    private boolean answersFor(Station station, String listedBy) {
        if (allAddresses.contains(listedBy)) {
            return listedBy.equals(address);
        }
        return live.filter(it -> it.station().equals(station)).isPresent()
                || (station.isSuperseded() && listsNewestRunOf(station));
    }

    /** A clone lists the runs that came with its card, but not those that its original has made since. */
    private boolean listsNewestRunOf(Station station) {
        return station.ledger().newestRun().filter(runs::containsKey).isPresent();
    }

    private static Optional<Span> open(Listed listed, long first, long last) {
        return listed.station().ledger().firstOpen(new Span(listed.run().run(), first, last));
    }
}
