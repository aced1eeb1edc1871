package org.skua.internal.host.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as text, the same in every locale. A value that is not finite is empty. Any thread may call it. */
public final class Decimals {
    private Decimals() {}

    /** A measurement, to so many significant digits. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value) ? plain(new BigDecimal(value, new MathContext(digits))) : "";
    }

    /** A place on an axis, to so many decimals however large it is. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? plain(new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN)) : "";
    }

    private static String plain(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return Math.abs(stripped.scale()) > 15 ? stripped.toString() : stripped.toPlainString();
    }
}
