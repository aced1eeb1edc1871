package org.skua.internal.net.spead;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;

/**
 * The packets of one heap so far, in any order. It holds only what has come, whatever size the heap claims. One thread
 * at a time may call it.
 */
final class PartialHeap {
    private final int heapBytes;
    private final NavigableMap<Integer, Packet> byOffset = new TreeMap<>();
    private int receivedBytes;
    private long footprintBytes;

    PartialHeap(int heapBytes) {
        this.heapBytes = heapBytes;
    }

    long footprintBytes() {
        return footprintBytes;
    }

    boolean isComplete() {
        return receivedBytes == heapBytes;
    }

    /** Takes a packet, unless it repeats or contradicts the others. */
    boolean add(Packet packet) {
        Map.Entry<Integer, Packet> before = byOffset.floorEntry(packet.offset());
        Integer after = byOffset.ceilingKey(packet.offset());
        if (packet.heapBytes() != heapBytes
                || (before != null && before.getValue().end() > packet.offset())
                || (after != null && (after < packet.end() || after == packet.offset()))) {
            return false;
        }
        byOffset.put(packet.offset(), packet);
        receivedBytes += packet.payload().limit();
        footprintBytes += packet.footprintBytes();
        return true;
    }

    /**
     * The items that we know, of a complete heap.
     *
     * @throws IllegalArgumentException if an item lies outside the heap
     */
    Items items() {
        byte[] payload = new byte[heapBytes];
        Set<Long> pointers = new LinkedHashSet<>();
        for (Packet packet : byOffset.values()) {
            packet.payload().get(0, payload, packet.offset(), packet.payload().limit());
            pointers.addAll(packet.pointers());
        }
        Items items = new Items();
        for (long pointer : pointers) {
            if (Spead.isImmediate(pointer)) {
                Item.withId(Spead.id(pointer)).ifPresent(item -> items.putLong(item, Spead.value(pointer)));
            }
        }
        // An addressed item ends where the next begins. The sort is stable, so of several items at one offset all but
        // the
        // last come out empty, as their sender meant.
        List<Long> addressed = pointers.stream()
                .filter(pointer -> !Spead.isImmediate(pointer))
                .sorted((a, b) -> Long.compare(Spead.value(a), Spead.value(b)))
                .toList();
        for (int i = 0; i < addressed.size(); i++) {
            long from = Spead.value(addressed.get(i));
            long to = i + 1 < addressed.size() ? Spead.value(addressed.get(i + 1)) : heapBytes;
            if (from > heapBytes || to > heapBytes) {
                throw new IllegalArgumentException("an item lies outside its heap");
            }
            Item.withId(Spead.id(addressed.get(i)))
                    .ifPresent(item -> items.put(item, Arrays.copyOfRange(payload, (int) from, (int) to)));
        }
        return items;
    }
}
