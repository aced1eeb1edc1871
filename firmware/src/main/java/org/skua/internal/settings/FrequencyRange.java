package org.skua.internal.settings;

import java.math.BigDecimal;
import org.skua.internal.support.Quantities;

/** A band of frequencies, both ends included. Immutable. */
public record FrequencyRange(double lowHz, double highHz) {
    /**
     * Reads {@code 88M..108M}. Both ends are needed, so that a decimal comma, or a pair of numbers meant as a range, is
     * not taken for a list.
     */
    static FrequencyRange parse(String text) {
        String[] ends = ValueType.checked(text.split("\\.\\.", -1), parts -> parts.length == 2);
        String low = ends[0].strip();
        String high = ends[1].strip();
        double lowHz = Quantities.parseHz(low);
        double highHz = Quantities.parseHz(high);
        // In "88..108 MHz" the unit is that of both ends.
        if (low.matches("[-+]?[0-9]{0,5}(\\.[0-9]*)?")) {
            lowHz = Quantities.parseHz(low + high.replaceFirst("^.*[0-9.]", ""));
        }
        return ValueType.checked(new FrequencyRange(lowHz, highHz), range -> range.lowHz <= range.highHz);
    }

    @Override
    public String toString() {
        return megahertz(lowHz) + ".." + megahertz(highHz);
    }

    private static String megahertz(double hertz) {
        return BigDecimal.valueOf(hertz).movePointLeft(6).stripTrailingZeros().toPlainString() + "M";
    }
}
