package org.skua.internal.host.receive;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.skua.internal.net.katcp.KatcpClient;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveFetch;
import org.skua.internal.product.archive.Position;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/**
 * Fetches the products of a gap from one instrument's own archive. It asks only at addresses that the user gave, never
 * at one learnt from a datagram. One thread at a time may call it.
 */
final class GapFiller {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    /** A link that has just come back often fails once more. */
    private static final int ATTEMPTS = 3;

    private static final Duration MAX_REST = Duration.ofSeconds(30);

    private final String name;
    private final List<Endpoint> candidates;
    private final BooleanSupplier stopping;
    private long restUntilNanos = System.nanoTime();
    private Position reached = new Position(0, 0);

    GapFiller(String name, List<Endpoint> candidates, BooleanSupplier stopping) {
        this.name = name;
        this.candidates = new ArrayList<>(candidates);
        this.stopping = stopping;
    }

    /** Hands over, in order, what the instrument still has between a position and a live product. */
    void fill(Position after, Product live, Consumer<Product> sink) {
        if (candidates.isEmpty() || System.nanoTime() - restUntilNanos < 0) {
            return;
        }
        long startNanos = System.nanoTime();
        reached = after;
        String failure = "no address given with --fetch has this instrument's archive";
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            for (Endpoint candidate : List.copyOf(candidates)) {
                try {
                    if (stopping.getAsBoolean() || fetch(candidate, live, sink)) {
                        // Next time, the one that answered is asked first.
                        candidates.remove(candidate);
                        candidates.add(0, candidate);
                        return;
                    }
                } catch (IOException | InputException failed) {
                    failure = candidate + ": " + failed.getMessage();
                }
            }
        }
        // Gaps are only reported for as long again as this took, so that time-outs cannot starve the live products.
        long nowNanos = System.nanoTime();
        restUntilNanos = nowNanos + Math.min(nowNanos - startNanos, MAX_REST.toNanos());
        Logger.warn("{}: cannot fetch what was missed: {}", name, failure);
    }

    /** Tells whether the address turned out to be this instrument's. */
    private boolean fetch(Endpoint candidate, Product live, Consumer<Product> sink) throws IOException {
        try (KatcpClient client = KatcpClient.connect(candidate, TIMEOUT)) {
            ArchiveFetch fetch = new ArchiveFetch((position, offset) -> chunk(client, position, offset), reached);
            boolean ours = false;
            while (!stopping.getAsBoolean()) {
                Optional<Product> next = fetch.next();
                if (next.isEmpty() || next.get().origin().id() != live.origin().id()) {
                    return ours;
                }
                ours = true;
                if (Position.of(live).isAtOrBefore(Position.of(next.get()))) {
                    break;
                }
                sink.accept(next.get());
                reached = Position.of(next.get());
            }
            return true;
        }
    }

    private static byte[] chunk(KatcpClient client, Position position, long offset) throws IOException {
        var reply = client.request(
                "archive-fetch",
                List.of(Long.toString(position.run()), Long.toString(position.sequence()), Long.toString(offset)));
        if (!reply.ok()) {
            throw new IOException(reply.text());
        }
        try {
            return Base64.getDecoder().decode(reply.text());
        } catch (IllegalArgumentException garbled) {
            throw new IOException("its reply is not base64", garbled);
        }
    }
}
