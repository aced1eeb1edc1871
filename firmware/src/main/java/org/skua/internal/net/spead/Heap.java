package org.skua.internal.net.spead;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductCodec;

/** A heap to send, and the cutting of it into packets. Immutable. */
public final class Heap {
    /**
     * Describes every item. Each array has one axis of variable length, so the descriptors hold for any settings, and a
     * receiver that misses a change of N never reads an item by a stale shape.
     */
    static final Heap DESCRIPTORS = descriptors();

    private final long[] pointers;
    private final byte[] payload;

    private Heap(long[] pointers, byte[] payload) {
        this.pointers = pointers;
        this.payload = payload;
    }

    public static Heap of(Product product) {
        Items items = ProductCodec.encode(product);
        Builder heap = new Builder();
        items.asMap().forEach((item, bytes) -> {
            if (item.type == Item.Type.U48) {
                heap.immediate(item.id, items.getLong(item));
            } else {
                heap.addressed(item.id, bytes);
            }
        });
        return heap.build();
    }

    public int payloadBytes() {
        return payload.length;
    }

    /**
     * Fills a buffer with one packet, and flips it. The packet at offset 0 carries the items' pointers.
     *
     * @return the offset of the next packet, which is {@link #payloadBytes()} after the last
     */
    public int writePacket(long heapCounter, int offset, ByteBuffer packet) {
        int itemPointers = offset == 0 ? pointers.length : 0;
        int length = Math.min(payload.length - offset, packet.capacity() - prefixBytes(itemPointers));
        packet.clear()
                .putLong(Spead.header(Spead.PACKET_POINTERS + itemPointers))
                .putLong(Spead.immediate(Spead.HEAP_COUNTER, heapCounter))
                .putLong(Spead.immediate(Spead.HEAP_SIZE, payload.length))
                .putLong(Spead.immediate(Spead.PAYLOAD_OFFSET, offset))
                .putLong(Spead.immediate(Spead.PAYLOAD_LENGTH, length));
        for (int i = 0; i < itemPointers; i++) {
            packet.putLong(pointers[i]);
        }
        packet.put(payload, offset, length).flip();
        return offset + length;
    }

    private static int prefixBytes(int itemPointers) {
        return Spead.HEADER_BYTES + Spead.POINTER_BYTES * (Spead.PACKET_POINTERS + itemPointers);
    }

    private static Heap descriptors() {
        Builder heap = new Builder();
        for (Item item : Item.values()) {
            heap.addressed(Spead.DESCRIPTOR, describe(item));
        }
        return heap.build();
    }

    /** The descriptor of an item. SPEAD encodes it as a nested heap of one packet. */
    private static byte[] describe(Item item) {
        Heap nested = new Builder()
                .immediate(Spead.DESCRIPTOR_ID, item.id)
                .addressed(Spead.DESCRIPTOR_NAME, item.label().getBytes(US_ASCII))
                .addressed(Spead.DESCRIPTOR_TEXT, item.description.getBytes(US_ASCII))
                .addressed(Spead.DESCRIPTOR_SHAPE, item.type.isArray ? variableShape() : new byte[0])
                .addressed(Spead.DESCRIPTOR_FORMAT, new byte[] {(byte) item.type.letter, 0, (byte) item.type.bits})
                .build();
        ByteBuffer packet = ByteBuffer.allocate(prefixBytes(nested.pointers.length) + nested.payload.length);
        nested.writePacket(1, 0, packet);
        return packet.array();
    }

    /** A shape of one axis: a flag byte that says "variable length", and a 48-bit length that is then unused. */
    private static byte[] variableShape() {
        return new byte[] {1, 0, 0, 0, 0, 0, 0};
    }

    private static final class Builder {
        private final List<Long> pointers = new ArrayList<>();
        private final List<byte[]> values = new ArrayList<>();
        private int bytes;

        Builder immediate(int id, long value) {
            pointers.add(Spead.immediate(id, value));
            return this;
        }

        Builder addressed(int id, byte[] value) {
            pointers.add(Spead.addressed(id, bytes));
            values.add(value);
            bytes += value.length;
            return this;
        }

        Heap build() {
            ByteBuffer payload = ByteBuffer.allocate(bytes);
            values.forEach(payload::put);
            return new Heap(pointers.stream().mapToLong(Long::longValue).toArray(), payload.array());
        }
    }
}
