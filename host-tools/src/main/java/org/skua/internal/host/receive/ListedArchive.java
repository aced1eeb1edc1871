package org.skua.internal.host.receive;

import static org.skua.internal.host.receive.RemoteArchive.ask;
import static org.skua.internal.host.receive.RemoteArchive.number;
import static org.skua.internal.host.receive.RemoteArchive.piece;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.product.Origin;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;

/**
 * The archive of an instrument that has {@code ?archive-runs} and {@code ?archive-read}. Immutable.
 *
 * @param thinned whether to ask only for the spectra that the stream would have carried
 */
record ListedArchive(boolean thinned) implements RemoteArchive {
    static boolean isOffered(KatcpClient client) throws IOException {
        return client.request("help", List.of("archive-runs")).ok();
    }

    @Override
    public List<StoredRun> runs(KatcpClient client, long from) throws IOException {
        List<StoredRun> runs = new ArrayList<>();
        for (List<String> row : ask(client, "archive-runs", from).informs()) {
            long id = number(row, 4);
            Origin origin = new Origin(row.size() > 5 ? row.get(5) : "", id, number(row, 0));
            runs.add(new StoredRun(
                    origin, number(row, 1), number(row, 2), row.get(3).equals("live")));
        }
        return runs;
    }

    @Override
    public byte[] read(KatcpClient client, Span span, long offset, int bytes) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of(span.run(), span.first(), span.last(), offset, bytes));
        if (thinned) {
            arguments.add("thinned");
        }
        return piece(ask(client, "archive-read", arguments.toArray()));
    }
}
