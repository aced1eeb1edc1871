package org.skua.internal.fabric;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;

/** A fabric's memory, laid out in slots. Frame k is in slot k mod the count of slots. */
public final class Ring {
    public static final int MIN_SLOTS = 2;
    public static final int MAX_SLOTS = 32768;

    private final IntBuffer words;
    private final FloatBuffer floats;
    private final int slotBytes;
    private final int slots;

    /** A ring of so many slots, a power of two, at the start of the memory. */
    public Ring(ByteBuffer memory, int slotBytes, int slots) {
        ByteBuffer bytes = memory.slice(0, slotBytes * slots).order(ByteOrder.LITTLE_ENDIAN);
        words = bytes.asIntBuffer();
        floats = bytes.asFloatBuffer();
        this.slotBytes = slotBytes;
        this.slots = slots;
    }

    public int slotBytes() {
        return slotBytes;
    }

    public int slots() {
        return slots;
    }

    /** Copies words out of a frame, from an offset in bytes. */
    public void read(int frame, int offset, int[] into) {
        words.get(index(frame, offset), into);
    }

    public void read(int frame, int offset, float[] into) {
        floats.get(index(frame, offset), into);
    }

    /** Copies words into a frame, as a simulated fabric does. */
    public void write(int frame, int offset, int[] from) {
        words.put(index(frame, offset), from);
    }

    public void write(int frame, int offset, float[] from) {
        floats.put(index(frame, offset), from);
    }

    private int index(int frame, int offset) {
        return ((frame & (slots - 1)) * slotBytes + offset) / Integer.BYTES;
    }
}
