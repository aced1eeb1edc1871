package org.skua.internal.host.report;

/**
 * A power in the upper 32 bits of a double: all of its range, and six digits. The codes sort as the powers do, and 0
 * stands for none.
 */
final class HalfDouble {
    private HalfDouble() {}

    static int pack(double power) {
        return power > 0 ? (int) (Double.doubleToRawLongBits(power) >>> Integer.SIZE) : 0;
    }

    static double unpack(int code) {
        return code == 0 ? Double.NaN : Double.longBitsToDouble((long) code << Integer.SIZE);
    }
}
