package org.skua.internal.host.recording;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How one number is stored. Unsigned codes are centred on the middle of their range.
 *
 * @param fullScale the largest magnitude that a converter could give
 * @param clipLevel the magnitude of the outermost codes; infinite for floats, and for so few bits that a healthy signal
 *     reaches them
 * @param codes present for whole numbers whose signedness a recorder may have got wrong
 */
record Encoding(
        String description, int bits, double fullScale, double clipLevel, Decoder decoder, Optional<Codes> codes) {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    /** Whether codes are two's complement or offset binary, and half their range once they are decoded. */
    record Codes(boolean signed, double halfRange) {}

    Encoding(String description, int bits, double fullScale, double clipLevel, Decoder decoder) {
        this(description, bits, fullScale, clipLevel, decoder, Optional.empty());
    }

    /** Turns the first {@code count} numbers of an array into floats. */
    interface Decoder {
        void decode(byte[] from, int count, float[] into, int offset);
    }

    /** Two's complement of 4 bits (high half of a byte first), or of 8, 16, 24 (little-endian) or 32. */
    static Encoding signed(int bits, ByteOrder order) {
        double half = Math.scalb(1.0, bits - 1);
        Decoder decoder = switch (bits) {
            case 4 -> packed(4, true, code -> code < 8 ? code : code - 16);
            case 8 -> packed(8, true, code -> (byte) code);
            case 16 -> shorts(order, 0, 0);
            case 24 -> Encoding::decode24;
            case 32 -> ints(order, 0, 0);
            default -> throw new IllegalArgumentException(bits + " bits");
        };
        return new Encoding(
                describe(bits, "signed", order),
                bits,
                half,
                bits < 8 ? NEVER : half - 1,
                decoder,
                bits == 24 ? Optional.empty() : Optional.of(new Codes(true, half)));
    }

    /** Offset binary of 4 bits (high half of a byte first), or of 8, 16 or 32 bits. */
    static Encoding unsigned(int bits, ByteOrder order) {
        double middle = Math.scalb(1.0, bits - 1) - 0.5;
        Decoder decoder = switch (bits) {
            case 4, 8 -> packed(bits, true, code -> code - middle);
            case 16 -> shorts(order, Short.MIN_VALUE, 0.5f);
            case 32 -> ints(order, Integer.MIN_VALUE, 0.5);
            default -> throw new IllegalArgumentException(bits + " bits");
        };
        return new Encoding(
                describe(bits, "unsigned", order),
                bits,
                middle + 0.5,
                bits < 8 ? NEVER : middle,
                decoder,
                Optional.of(new Codes(false, middle + 0.5)));
    }

    /** The same numbers, from a converter of fewer bits than they are stored in. */
    Encoding narrowed(int converterBits) {
        double half = Math.scalb(1.0, converterBits - 1);
        return new Encoding(description + ", of which " + converterBits + " are used", bits, half, half - 1, decoder);
    }

    /** The bytes of a WAV file, whose zero is the code 128. */
    static Encoding wavBytes() {
        return new Encoding(
                "8-bit unsigned", 8, 128, 127, packed(8, true, code -> code - 128), Optional.of(new Codes(false, 128)));
    }

    /** IEEE 754 of 32 or 64 bits. */
    static Encoding floating(int bits, ByteOrder order) {
        Decoder singles = (from, count, into, offset) ->
                ByteBuffer.wrap(from).order(order).asFloatBuffer().get(into, offset, count);
        Decoder doubles = (from, count, into, offset) -> {
            ByteBuffer numbers = ByteBuffer.wrap(from).order(order);
            for (int i = 0; i < count; i++) {
                into[offset + i] = (float) numbers.getDouble(8 * i);
            }
        };
        return new Encoding(describe(bits, "float", order), bits, 1, NEVER, bits == 32 ? singles : doubles);
    }

    /** Codes of 1, 2, 4 or 8 bits, each of which stands for a level. They fill a byte from its low bits. */
    static Encoding levels(int bits, IntToDoubleFunction level) {
        DoubleSummaryStatistics range =
                IntStream.range(0, 1 << bits).mapToDouble(level).summaryStatistics();
        float top = (float) range.getMax();
        double fullScale = Math.max(top, -range.getMin());
        // An ADC that is fed a few levels must have room above them, or it would count them as clipped.
        return bits < 8
                ? new Encoding(bits + "-bit levels", bits, 2 * fullScale, NEVER, packed(bits, false, level))
                : new Encoding("8-bit levels", bits, fullScale, top, packed(bits, false, level));
    }

    /**
     * As {@link #levels}, for codes of 4 or 8 bits whose levels are evenly spaced, {@code codesPerUnit} of them to a
     * level of 1.
     */
    static Encoding scaled(int bits, boolean signed, double zeroCode, double codesPerUnit) {
        int half = 1 << (bits - 1);
        Encoding plain = levels(bits, code -> (signed ? (code ^ half) - half : code - zeroCode) / codesPerUnit);
        return new Encoding(
                plain.description,
                bits,
                plain.fullScale,
                plain.clipLevel,
                plain.decoder,
                Optional.of(new Codes(signed, half / codesPerUnit)));
    }

    private static String describe(int bits, String kind, ByteOrder order) {
        return bits + "-bit " + kind + (bits > 8 && order.equals(ByteOrder.BIG_ENDIAN) ? " big-endian" : "");
    }

    private static Decoder packed(int bits, boolean highBitsFirst, IntToDoubleFunction level) {
        int perByte = 8 / bits;
        float[] table = new float[256 * perByte];
        for (int i = 0; i < table.length; i++) {
            int place = highBitsFirst ? perByte - 1 - i % perByte : i % perByte;
            table[i] = (float) level.applyAsDouble(((i / perByte) >> (place * bits)) & ((1 << bits) - 1));
        }
        if (perByte == 1) {
            return (from, count, into, offset) -> lookUp(table, from, count, into, offset);
        }
        int shift = Integer.numberOfTrailingZeros(perByte);
        return (from, count, into, offset) -> {
            for (int i = 0; i < count; i++) {
                into[offset + i] = table[((from[i >> shift] & 0xFF) << shift) + (i & (perByte - 1))];
            }
        };
    }

    private static void lookUp(float[] table, byte[] from, int count, float[] into, int offset) {
        for (int i = 0; i < count; i++) {
            into[offset + i] = table[from[i] & 0xFF];
        }
    }

    /** Flipping the top bit turns offset binary into two's complement. */
    private static Decoder shorts(ByteOrder order, int flip, float centring) {
        float[] table = new float[1 << 16];
        for (int code = 0; code < table.length; code++) {
            short value = order.equals(ByteOrder.BIG_ENDIAN) ? Short.reverseBytes((short) code) : (short) code;
            table[code] = (value ^ flip) + centring;
        }
        return (from, count, into, offset) -> {
            for (int i = 0; i < count; i++) {
                into[offset + i] = table[(short) SHORTS.get(from, 2 * i) & 0xFFFF];
            }
        };
    }

    private static Decoder ints(ByteOrder order, int flip, double centring) {
        return (from, count, into, offset) -> {
            ByteBuffer numbers = ByteBuffer.wrap(from).order(order);
            for (int i = 0; i < count; i++) {
                into[offset + i] = (float) ((numbers.getInt(4 * i) ^ flip) + centring);
            }
        };
    }

    private static void decode24(byte[] from, int count, float[] into, int offset) {
        for (int i = 0; i < count; i++) {
            into[offset + i] = (from[3 * i] & 0xFF) | (from[3 * i + 1] & 0xFF) << 8 | from[3 * i + 2] << 16;
        }
    }
}
