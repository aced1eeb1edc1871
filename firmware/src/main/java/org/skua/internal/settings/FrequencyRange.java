package org.skua.internal.settings;

import java.math.BigDecimal;
import org.skua.internal.support.Quantities;

/** A band of frequencies, both ends included. Immutable. */
public record FrequencyRange(double lowHz, double highHz) {
    /** Reads {@code 88M..108M}, or one frequency. */
    static FrequencyRange parse(String text) {
        String[] ends = ValueType.checked(text.split("\\.\\.", -1), parts -> parts.length <= 2);
        String low = ends[0].strip();
        String high = ends[ends.length - 1].strip();
        // "88..108 MHz" would start at 88 Hz, and so cover far more than was meant.
        if (hasUnit(high) && !hasUnit(low) && Quantities.parseHz(low) != 0) {
            low += high.replaceFirst("^[-+0-9.eE]+", "");
        }
        FrequencyRange range = new FrequencyRange(Quantities.parseHz(low), Quantities.parseHz(high));
        return ValueType.checked(range, given -> given.lowHz <= given.highHz);
    }

    private static boolean hasUnit(String frequency) {
        return !frequency.isEmpty() && Character.isLetter(frequency.charAt(frequency.length() - 1));
    }

    @Override
    public String toString() {
        return lowHz == highHz ? megahertz(lowHz) : megahertz(lowHz) + ".." + megahertz(highHz);
    }

    private static String megahertz(double hertz) {
        return BigDecimal.valueOf(hertz).movePointLeft(6).stripTrailingZeros().toPlainString() + "M";
    }
}
