package org.skua.internal.host.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A real or integer numpy type.
 *
 * @param kind {@code i}, {@code u} or {@code f}
 */
record NpyType(char kind, int bytes, ByteOrder order) {
    private static final Pattern DESCR = Pattern.compile("([<>|=]?)([iu][1248]|f(?:2|4|8|16))");

    static Optional<NpyType> parse(String descr) {
        Matcher parts = DESCR.matcher(descr);
        return parts.matches()
                ? Optional.of(new NpyType(
                        parts.group(2).charAt(0),
                        Integer.parseInt(parts.group(2).substring(1)),
                        parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN))
                : Optional.empty();
    }

    /** Decodes the first {@code count} numbers of an array, to every {@code stride}th place from {@code offset} on. */
    void decode(byte[] from, int count, double[] into, int offset, int stride) {
        ByteBuffer numbers = ByteBuffer.wrap(from).order(order);
        if (kind == 'f' && bytes == Float.BYTES) {
            // The usual type is copied in bulk, which is fast even before the JIT has compiled this loop.
            float[] floats = new float[count];
            numbers.asFloatBuffer().get(floats);
            for (int i = 0; i < count; i++) {
                into[offset + i * stride] = floats[i];
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            into[offset + i * stride] = kind == 'f' ? real(numbers, i * bytes) : integer(numbers, i * bytes);
        }
    }

    private double integer(ByteBuffer numbers, int at) {
        long signed = switch (bytes) {
            case 1 -> numbers.get(at);
            case 2 -> numbers.getShort(at);
            case 4 -> numbers.getInt(at);
            default -> numbers.getLong(at);
        };
        return kind == 'u' && signed < 0 ? signed + Math.scalb(1.0, 8 * bytes) : (double) signed;
    }

    private double real(ByteBuffer numbers, int at) {
        return switch (bytes) {
            case 2 -> half(numbers.getShort(at));
            case 8 -> numbers.getDouble(at);
            default -> extended(numbers, at);
        };
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude = exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(fraction + 0x400, exponent - 25);
        return exponent == 0x1F ? Double.NaN : Math.copySign(magnitude, bits);
    }

    /** The long double of x86: 64 bits of mantissa, then the exponent and the sign, padded to 16 bytes. */
    private double extended(ByteBuffer numbers, int at) {
        boolean little = order.equals(ByteOrder.LITTLE_ENDIAN);
        long mantissa = numbers.getLong(little ? at : at + 8);
        short top = numbers.getShort(little ? at + 8 : at + 6);
        return Math.copySign(Math.scalb((double) (mantissa >>> 1), (top & 0x7FFF) - 16383 - 62), top);
    }

    String description() {
        String name = kind == 'f' ? "float" : kind == 'u' ? "uint" : "int";
        return name + 8 * bytes + (order.equals(ByteOrder.BIG_ENDIAN) ? " big-endian" : "");
    }
}
