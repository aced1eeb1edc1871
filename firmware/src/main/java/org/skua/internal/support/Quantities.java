package org.skua.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Frequencies and sample rates as people write them. Any thread may call it. */
public final class Quantities {
    private static final String UNIT = "(?:hz|sps|sa?/s|samples/s)?";
    private static final Pattern DECIMAL =
            Pattern.compile("([+-]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40}))(?:e([+-]?\\d{1,3}))? *([kmg]?)" + UNIT);
    private static final Pattern PREFIX_AS_POINT = Pattern.compile("(\\d{1,40})([kmg])(\\d{1,40}) *" + UNIT);
    private static final String[] PREFIXES = {"", "k", "M", "G"};

    private Quantities() {}

    /**
     * The hertz, or samples a second, of {@code 2.4e6}, {@code 2.4M}, {@code 2400 kHz}, {@code 2.4 MS/s} or {@code 2M4}.
     * Case is ignored, so {@code m} is mega. The result is finite, and may be zero or negative.
     *
     * @throws InputException for anything else
     */
    public static double parseHz(String text) {
        String plain = text.replaceAll("\\h", " ")
                .strip()
                .replace('−', '-')
                .replaceAll("(?<=\\d)_(?=\\d)", "")
                .toLowerCase(Locale.ROOT);
        double value = Double.NaN;
        Matcher decimal = DECIMAL.matcher(plain);
        Matcher infix = PREFIX_AS_POINT.matcher(plain);
        if (decimal.matches()) {
            int exponent = Integer.parseInt(Objects.requireNonNullElse(decimal.group(2), "0"));
            value = Double.parseDouble(decimal.group(1) + "e" + (exponent + exponentOf(decimal.group(3))));
        } else if (infix.matches()) {
            value = Double.parseDouble(infix.group(1) + "." + infix.group(3) + "e" + exponentOf(infix.group(2)));
        }
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "'" + text + "' is not a frequency or a rate. Write it like 2.4e6, 2.4M or 2400 kHz"
                            + (text.contains(",") ? ", with no comma." : "."));
        }
        return value;
    }

    /** A finite value with the prefix that suits it, to 12 digits: {@code format(2.4e6, "Hz")} is {@code 2.4 MHz}. */
    public static String format(double value, String unit) {
        int step = 0;
        while (step + 1 < PREFIXES.length && Math.abs(value) >= Math.pow(1000, step + 1)) {
            step++;
        }
        BigDecimal number = BigDecimal.valueOf(value).round(new MathContext(12)).movePointLeft(3 * step);
        return number.stripTrailingZeros().toPlainString() + " " + PREFIXES[step] + unit;
    }

    private static int exponentOf(String prefix) {
        return prefix.isEmpty() ? 0 : 3 * (1 + "kmg".indexOf(prefix));
    }
}
