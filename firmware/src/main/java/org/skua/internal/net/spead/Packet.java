package org.skua.internal.net.spead;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.Items;

/**
 * One packet that has been checked, and copied out of its datagram.
 *
 * @param pointers those of items, without the four that give the heap's counter and size and the packet's place in it
 */
record Packet(long heapCounter, int heapBytes, int offset, List<Long> pointers, ByteBuffer payload) {
    /** Empty unless the datagram is SPEAD-64-48, states its heap's size, and agrees with itself. */
    static Optional<Packet> parse(ByteBuffer datagram) {
        if (datagram.remaining() < Spead.HEADER_BYTES) {
            return Optional.empty();
        }
        long header = datagram.getLong();
        int count = (int) (header & 0xFFFF);
        if (header != Spead.header(count) || datagram.remaining() < count * Spead.POINTER_BYTES) {
            return Optional.empty();
        }
        long[] placing = {0, -1, -1, -1, -1};
        List<Long> pointers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long pointer = datagram.getLong();
            int id = Spead.id(pointer);
            if (Spead.isImmediate(pointer) && id <= Spead.PAYLOAD_LENGTH) {
                placing[id] = Spead.value(pointer);
            } else {
                pointers.add(pointer);
            }
        }
        long heapBytes = placing[Spead.HEAP_SIZE];
        long offset = placing[Spead.PAYLOAD_OFFSET];
        long length = placing[Spead.PAYLOAD_LENGTH];
        if (placing[Spead.HEAP_COUNTER] < 0
                || offset < 0
                || length != datagram.remaining()
                || offset + length > heapBytes
                || heapBytes > Items.MAX_BYTES) {
            return Optional.empty();
        }
        ByteBuffer payload = ByteBuffer.allocate((int) length).put(datagram).flip();
        return Optional.of(new Packet(placing[Spead.HEAP_COUNTER], (int) heapBytes, (int) offset, pointers, payload));
    }

    int end() {
        return offset + payload.limit();
    }

    /** About how much memory it holds. */
    int footprintBytes() {
        return 256 + 32 * pointers.size() + payload.limit();
    }
}
