package org.skua.internal.product;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The bytes of a product's items: what a SPEAD heap and an archive record both carry. A getter throws {@link
 * IllegalArgumentException} for an item that is absent or has the wrong size. One thread at a time may call it.
 */
public final class Items {
    /** The largest encoded product: room for a million channels. */
    public static final int MAX_BYTES = 32 << 20;

    private static final int U48_BYTES = 6;

    private final Map<Item, byte[]> values = new EnumMap<>(Item.class);

    public Map<Item, byte[]> asMap() {
        return Collections.unmodifiableMap(values);
    }

    public boolean has(Item item) {
        return values.containsKey(item);
    }

    public void put(Item item, byte[] bytes) {
        values.put(item, bytes);
    }

    public void putLong(Item item, long value) {
        byte[] whole = ByteBuffer.allocate(Long.BYTES).putLong(value).array();
        put(item, item.type == Item.Type.U48 ? Arrays.copyOfRange(whole, Long.BYTES - U48_BYTES, Long.BYTES) : whole);
    }

    void putDouble(Item item, double value) {
        putLong(item, Double.doubleToLongBits(value));
    }

    void putCounts(Item item, int[] counts) {
        byte[] bytes = new byte[Short.BYTES * counts.length];
        for (int i = 0; i < counts.length; i++) {
            bytes[2 * i] = (byte) (counts[i] >> 8);
            bytes[2 * i + 1] = (byte) counts[i];
        }
        put(item, bytes);
    }

    void putFloats(Item item, float[] floats) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * floats.length);
        bytes.asFloatBuffer().put(floats);
        put(item, bytes.array());
    }

    byte[] get(Item item) {
        byte[] bytes = values.get(item);
        if (bytes == null) {
            throw new IllegalArgumentException("the item " + item.label() + " is missing");
        }
        return bytes;
    }

    public long getLong(Item item) {
        long value = 0;
        for (byte b : sized(item, 1)) {
            value = (value << 8) | (b & 0xFF);
        }
        return value;
    }

    int getInt(Item item) {
        long value = getLong(item);
        if (value != (int) value) {
            throw new IllegalArgumentException("the item " + item.label() + " is too large: " + value);
        }
        return (int) value;
    }

    double getDouble(Item item) {
        return Double.longBitsToDouble(getLong(item));
    }

    int[] getCounts(Item item, int length) {
        ByteBuffer bytes = ByteBuffer.wrap(sized(item, length));
        int[] counts = new int[length];
        Arrays.setAll(counts, i -> bytes.getChar(Short.BYTES * i));
        return counts;
    }

    float[] getFloats(Item item, int length) {
        ByteBuffer bytes = ByteBuffer.wrap(sized(item, length));
        float[] floats = new float[length];
        bytes.asFloatBuffer().get(floats);
        return floats;
    }

    private byte[] sized(Item item, int elements) {
        byte[] bytes = get(item);
        long expected = (long) elements * item.type.bits / Byte.SIZE;
        if (bytes.length != expected) {
            throw new IllegalArgumentException(
                    "the item " + item.label() + " has " + bytes.length + " bytes, not " + expected);
        }
        return bytes;
    }
}
