package org.skua.internal.net.spead;

import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductCodec;

/**
 * Puts products together from the datagrams of any number of senders, in bounded memory. It knows the items by their
 * ids, so it need not wait for descriptors. What it cannot use, it counts. One thread at a time may call it.
 */
public final class HeapAssembler {
    private record Key(SocketAddress sender, long heapCounter) {}

    /** Room for the largest heap, with the overhead of holding it as packets, and some to spare. */
    private static final long MAX_HELD_BYTES = Items.MAX_BYTES * 3L / 2;

    private static final int MAX_HEAPS = 1024;

    /** In order of their latest packet, so that the first is the one most likely to be dead. */
    private final Map<Key, PartialHeap> heaps = new LinkedHashMap<>(16, 0.75f, true);

    private long heldBytes;
    private long rejected;

    /** Takes a datagram, and gives the product that it completes, if any. */
    public Optional<Product> accept(SocketAddress sender, ByteBuffer datagram) {
        Optional<Packet> parsed = Packet.parse(datagram);
        if (parsed.isEmpty()) {
            rejected++;
            return Optional.empty();
        }
        Packet packet = parsed.get();
        Key key = new Key(sender, packet.heapCounter());
        PartialHeap heap = heaps.computeIfAbsent(key, unseen -> new PartialHeap(packet.heapBytes()));
        if (!heap.add(packet)) {
            rejected++;
            return Optional.empty();
        }
        heldBytes += packet.footprintBytes();
        if (!heap.isComplete()) {
            evict();
            return Optional.empty();
        }
        heaps.remove(key);
        heldBytes -= heap.footprintBytes();
        return decode(heap);
    }

    /** Datagrams that were not SPEAD or did not fit their heap, and heaps that were malformed. */
    public long rejected() {
        return rejected;
    }

    long heldBytes() {
        return heldBytes;
    }

    private Optional<Product> decode(PartialHeap heap) {
        try {
            Items items = heap.items();
            // Descriptors and stream control come in heaps of their own.
            return items.has(Item.SEQUENCE) ? Optional.of(ProductCodec.decode(items)) : Optional.empty();
        } catch (IllegalArgumentException malformed) {
            rejected++;
            return Optional.empty();
        }
    }

    private void evict() {
        Iterator<PartialHeap> stalest = heaps.values().iterator();
        while (heaps.size() > MAX_HEAPS || heldBytes > MAX_HELD_BYTES) {
            heldBytes -= stalest.next().footprintBytes();
            stalest.remove();
        }
    }
}
