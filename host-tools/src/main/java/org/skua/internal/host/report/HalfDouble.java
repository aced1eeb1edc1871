package org.skua.internal.host.report;

/**
 * Packs a power into the upper 32 bits of its double, which keeps the whole range and six digits. The codes sort as the
 * powers do, and the code 0 stands for an unusable cell.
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
