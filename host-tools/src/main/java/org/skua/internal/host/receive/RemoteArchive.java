package org.skua.internal.host.receive;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.product.archive.Span;
import org.skua.internal.product.archive.StoredRun;

/** An instrument's archive, as its control port gives it. One thread at a time may call it. */
sealed interface RemoteArchive permits ListedArchive, WalkedArchive {
    /** In place of the number of a run: start at the oldest. */
    long OLDEST = -1;

    /** Some or all of the runs from one on, oldest first. */
    List<StoredRun> runs(KatcpClient client, long from) throws IOException;

    /**
     * A piece of the records of a span, or empty when there are no more. The piece may run on past the span.
     *
     * @param bytes how much is wanted; an instrument of release 0.1.0 always sends 45 KiB
     */
    byte[] read(KatcpClient client, Span span, long offset, int bytes) throws IOException;

    static KatcpClient.Reply ask(KatcpClient client, String request, Object... arguments) throws IOException {
        KatcpClient.Reply reply = client.request(
                request, Arrays.stream(arguments).map(String::valueOf).toList());
        if (!reply.ok()) {
            throw new IOException(reply.text());
        }
        return reply;
    }

    static byte[] piece(KatcpClient.Reply reply) throws IOException {
        try {
            return Base64.getDecoder().decode(reply.text());
        } catch (IllegalArgumentException garbled) {
            throw new IOException("its reply is not base64", garbled);
        }
    }

    /** One argument of an inform, as a number. */
    static long number(List<String> row, int index) throws IOException {
        try {
            return Long.parseLong(index < row.size() ? row.get(index) : "");
        } catch (NumberFormatException garbled) {
            throw new IOException("its reply is not that of a Skua", garbled);
        }
    }
}
