package org.skua.internal.net.spead;

/**
 * The layout of a SPEAD-64-48 packet. All is big-endian.
 *
 * <pre>
 * header    53 04 02 06 00 00, then the count of pointers (16 bits)
 * pointers  1 bit: immediate | 15 bits: id | 48 bits: the value, or its offset in the heap's payload
 * payload   a piece of the heap's
 * </pre>
 */
final class Spead {
    static final long MAGIC = 0x5304_0206_0000L;
    static final int HEADER_BYTES = 8;
    static final int POINTER_BYTES = 8;
    static final long VALUE_MASK = (1L << 48) - 1;

    /** What an Ethernet frame holds after the IPv6 and UDP headers, so that IP never fragments a packet. */
    static final int MAX_PACKET_BYTES = 1452;

    // Every packet has these four.
    static final int HEAP_COUNTER = 1;
    static final int HEAP_SIZE = 2;
    static final int PAYLOAD_OFFSET = 3;
    static final int PAYLOAD_LENGTH = 4;
    static final int PACKET_POINTERS = 4;

    static final int DESCRIPTOR = 5;
    static final int DESCRIPTOR_NAME = 0x10;
    static final int DESCRIPTOR_TEXT = 0x11;
    static final int DESCRIPTOR_SHAPE = 0x12;
    static final int DESCRIPTOR_FORMAT = 0x13;
    static final int DESCRIPTOR_ID = 0x14;

    private Spead() {}

    static long header(int pointers) {
        return (MAGIC << 16) | pointers;
    }

    static long immediate(int id, long value) {
        return Long.MIN_VALUE | addressed(id, value);
    }

    static long addressed(int id, long offset) {
        return ((long) id << 48) | (offset & VALUE_MASK);
    }

    static boolean isImmediate(long pointer) {
        return pointer < 0;
    }

    static int id(long pointer) {
        return (int) (pointer >>> 48) & 0x7FFF;
    }

    static long value(long pointer) {
        return pointer & VALUE_MASK;
    }
}
