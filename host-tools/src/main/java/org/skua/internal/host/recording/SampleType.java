package org.skua.internal.host.recording;

import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of a sample, as SigMF names it ({@code ci16_le}) or as SDR programs do ({@code cs16}).
 *
 * @param kind {@code i}, {@code u} or {@code f}
 */
record SampleType(boolean complex, char kind, int bits, ByteOrder order) {
    private static final Pattern NAME = Pattern.compile("([cr])(?:([siu])(8|16|32)|f(32|64))(?:_?([lb])e)?");

    /** A name that gives no byte order means little-endian. */
    static Optional<SampleType> parse(String name) {
        Matcher parts = NAME.matcher(name.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean floating = parts.group(2) == null;
        return Optional.of(new SampleType(
                parts.group(1).equals("c"),
                floating ? 'f' : parts.group(2).equals("u") ? 'u' : 'i',
                Integer.parseInt(parts.group(floating ? 4 : 3)),
                "b".equals(parts.group(5)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }

    Encoding encoding() {
        return switch (kind) {
            case 'f' -> Encoding.floating(bits, order);
            case 'u' -> Encoding.unsigned(bits, order);
            default -> Encoding.signed(bits, order);
        };
    }

    int components() {
        return complex ? 2 : 1;
    }

    int bytes() {
        return components() * bits / 8;
    }

    /** The same width as two's complement or as offset binary. Floats stay as they are. */
    SampleType withSign(boolean signed) {
        return kind == 'f' ? this : new SampleType(complex, signed ? 'i' : 'u', bits, order);
    }

    /** One of its components. */
    SampleType real() {
        return new SampleType(false, kind, bits, order);
    }

    /** As SDR programs name it. */
    String shortName() {
        return sigmfName().replace('i', 's').replace("_le", "");
    }

    String sigmfName() {
        String ending = order.equals(ByteOrder.BIG_ENDIAN) ? "_be" : "_le";
        return (complex ? "c" : "r") + kind + bits + (bits > 8 ? ending : "");
    }
}
