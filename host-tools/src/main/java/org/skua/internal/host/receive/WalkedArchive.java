package org.skua.internal.host.receive;

import static org.skua.internal.host.receive.RemoteArchive.ask;
import static org.skua.internal.host.receive.RemoteArchive.number;
import static org.skua.internal.host.receive.RemoteArchive.piece;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.Position;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;
import org.skua.internal.product.archive.Transfer;

/**
 * The archive of an instrument of release 0.1.0. That cannot list its runs: its only request, {@code ?archive-fetch},
 * gives the records that follow a product. So the runs are found one by one, by asking what follows the end of the
 * last. Each question costs up to 45 KiB, and the answers are therefore kept until the instrument restarts. One thread
 * at a time may call it.
 */
final class WalkedArchive implements RemoteArchive {
    private final ToLongFunction<Origin> highestKnown;
    private final List<StoredRun> found = new ArrayList<>();
    private long liveRun = OLDEST;

    /**
     * @param highestKnown the highest sequence number that the host knows of a run, where the search for its end starts
     */
    WalkedArchive(ToLongFunction<Origin> highestKnown) {
        this.highestKnown = highestKnown;
    }

    @Override
    public List<StoredRun> runs(KatcpClient client, long from) throws IOException {
        long live = sensor(client, "run-id");
        if (live != liveRun) {
            liveRun = live;
            found.clear();
        }
        walk(client);
        long last = sensor(client, "archive-products-stored") + sensor(client, "archive-products-lost") - 1;
        found.replaceAll(run -> run.live() ? new StoredRun(run.origin(), run.first(), last, true) : run);
        int start = found.stream().map(StoredRun::run).toList().indexOf(from);
        return List.copyOf(found.subList(Math.max(0, start), found.size()));
    }

    @Override
    public byte[] read(KatcpClient client, Span span, long offset, int bytes) throws IOException {
        return after(client, span.run(), span.first() - 1, offset);
    }

    private void walk(KatcpClient client) throws IOException {
        long before = found.isEmpty() ? OLDEST : found.get(found.size() - 1).run();
        while (before != liveRun) {
            Optional<Product> next = productAfter(client, before);
            if (next.isEmpty()) {
                return;
            }
            Origin origin = next.get().origin();
            if (found.stream().anyMatch(run -> run.run() == origin.run())) {
                found.clear();
                throw new IOException("its archive changed while it was being listed");
            }
            long first = next.get().sequence();
            boolean live = origin.run() == liveRun;
            found.add(new StoredRun(origin, first, live ? first : endOf(client, origin, first), live));
            before = origin.run();
        }
    }

    private static Optional<Product> productAfter(KatcpClient client, long run) throws IOException {
        byte[] piece = after(client, run, Long.MAX_VALUE, 0);
        Optional<Position> position = Transfer.firstPosition(piece);
        if (position.isEmpty()) {
            return Optional.empty();
        }
        Transfer transfer =
                new Transfer(new Span(position.get().run(), 0, position.get().sequence()));
        List<Product> products = transfer.accept(piece);
        while (!transfer.isDone()) {
            products = transfer.accept(after(client, run, Long.MAX_VALUE, transfer.offset()));
        }
        return products.stream().findFirst();
    }

    /** The last sequence number of an ended run, by a search that doubles its stride to pass the end, then bisects. */
    private long endOf(KatcpClient client, Origin origin, long first) throws IOException {
        long within = first;
        long beyond = Math.max(first, highestKnown.applyAsLong(origin));
        if (beyond > first && !goesOnAfter(client, origin.run(), beyond)) {
            // The usual case: the host saw the end. If the instrument did not store all of it, a fetch finds that out.
            return beyond;
        }
        for (long stride = 1; goesOnAfter(client, origin.run(), beyond); stride *= 2) {
            within = beyond + 1;
            beyond += stride;
        }
        while (within < beyond) {
            long middle = within + (beyond - within) / 2;
            if (goesOnAfter(client, origin.run(), middle)) {
                within = middle + 1;
            } else {
                beyond = middle;
            }
        }
        return within;
    }

    private static boolean goesOnAfter(KatcpClient client, long run, long sequence) throws IOException {
        return Transfer.firstPosition(after(client, run, sequence, 0))
                .filter(next -> next.run() == run && next.sequence() > sequence)
                .isPresent();
    }

    private static byte[] after(KatcpClient client, long run, long sequence, long offset) throws IOException {
        return piece(ask(client, "archive-fetch", run, sequence, offset));
    }

    private static long sensor(KatcpClient client, String name) throws IOException {
        List<List<String>> rows = ask(client, "sensor-value", name).informs();
        return number(rows.isEmpty() ? List.of() : rows.get(0), 4);
    }
}
