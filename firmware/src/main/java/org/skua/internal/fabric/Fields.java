package org.skua.internal.fabric;

/** Reads and writes the fields of a 32-bit word by the masks of {@link Contract}. */
public final class Fields {
    private Fields() {}

    public static boolean isSet(int word, int mask) {
        return (word & mask) != 0;
    }

    public static int get(int word, int mask) {
        return (word & mask) >>> Integer.numberOfTrailingZeros(mask);
    }

    /** A word that is 0 but for this field. */
    public static int of(int mask, int value) {
        return (value << Integer.numberOfTrailingZeros(mask)) & mask;
    }

    /** A word that is 0 but for this bit. */
    public static int of(int mask, boolean set) {
        return set ? mask : 0;
    }
}
