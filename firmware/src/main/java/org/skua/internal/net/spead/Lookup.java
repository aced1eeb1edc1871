package org.skua.internal.net.spead;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.skua.internal.support.Threads;

/**
 * Follows the address of a destination's name. Once there is an address, the name is looked up again on another thread,
 * so a name server that is slow or dead never holds up the stream. One thread at a time may call it.
 */
final class Lookup {
    /**
     * How often the name is looked up. Java's own cache keeps an address for 30 s, and answers most of the look-ups.
     */
    private static final long INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(3);

    private @Nullable InetSocketAddress name;
    private @Nullable InetSocketAddress address;
    private @Nullable CompletableFuture<InetSocketAddress> asking;
    private long askedAtNanos;

    /** The address of a destination. It waits for a name server only if it has never had an answer. */
    InetSocketAddress resolve(InetSocketAddress destination) throws UnknownHostException {
        Optional<InetSocketAddress> known = latest(destination);
        if (known.isPresent()) {
            return known.get();
        }
        InetSocketAddress found = ask(destination, null);
        name = destination;
        address = found;
        asking = null;
        askedAtNanos = System.nanoTime();
        return found;
    }

    /** The last address that the name had, if it has had any. Never waits. */
    Optional<InetSocketAddress> latest(InetSocketAddress destination) {
        if (!destination.isUnresolved()) {
            return Optional.of(destination);
        }
        InetSocketAddress inUse = address;
        if (inUse == null || !destination.equals(name)) {
            return Optional.empty();
        }
        if (asking != null && asking.isDone()) {
            address = asking.exceptionally(fault -> inUse).join();
            asking = null;
        } else if (asking == null && System.nanoTime() - askedAtNanos >= INTERVAL_NANOS) {
            askedAtNanos = System.nanoTime();
            asking = CompletableFuture.supplyAsync(
                    () -> askAgain(destination, inUse),
                    job -> Threads.workers("spead-lookup").newThread(job).start());
        }
        return Optional.ofNullable(address);
    }

    /** A name that cannot be looked up is more often the name server's fault than the host's, so the address stays. */
    private static InetSocketAddress askAgain(InetSocketAddress destination, InetSocketAddress inUse) {
        try {
            return ask(destination, inUse);
        } catch (UnknownHostException unanswered) {
            return inUse;
        }
    }

    /** Looks the name up. If it has several addresses the one in use is kept, since name servers rotate their order. */
    private static InetSocketAddress ask(InetSocketAddress destination, @Nullable InetSocketAddress inUse)
            throws UnknownHostException {
        List<InetAddress> all;
        try {
            all = List.of(InetAddress.getAllByName(destination.getHostString()));
        } catch (UnknownHostException unknown) {
            throw new UnknownHostException("the name " + destination.getHostString() + " is not known");
        }
        return inUse != null && all.contains(inUse.getAddress())
                ? inUse
                : new InetSocketAddress(all.get(0), destination.getPort());
    }
}
