package org.skua.internal.host.recording;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Tells from a few kilobytes of samples that they are not of the type they are said to be. */
final class FirstSamples {
    static final int TELLING_BYTES = 4096;

    private static final int FEWEST_NUMBERS = 128;

    private FirstSamples() {}

    /**
     * Whether bytes that are said to be signed are unsigned, or the reverse. Read with the wrong sign, small values
     * land at both ends of the range and leave its middle empty. A saturated converter also fills the ends, but mostly
     * with the two outermost codes.
     */
    static boolean hasWrongSign(ByteBuffer bytes, boolean saidSigned) {
        int nearEnds = 0;
        int atEnds = 0;
        for (int i = 0; i < bytes.limit(); i++) {
            double magnitude = Math.abs((saidSigned ? bytes.get(i) + 128 : bytes.get(i) & 0xFF) - 127.5);
            nearEnds += magnitude > 64 ? 1 : 0;
            atEnds += magnitude > 127 ? 1 : 0;
        }
        return bytes.limit() >= FEWEST_NUMBERS && nearEnds > 0.9 * bytes.limit() && atEnds < 0.4 * bytes.limit();
    }

    /** Whether the two channels of a stereo file are equal throughout, and are not merely silent. */
    static boolean holdsTwins(ByteBuffer bytes, int valueBytes) {
        int changes = 0;
        for (int at = 2 * valueBytes; at + 2 * valueBytes <= bytes.limit(); at += 2 * valueBytes) {
            ByteBuffer left = bytes.slice(at, valueBytes);
            if (!left.equals(bytes.slice(at + valueBytes, valueBytes))) {
                return false;
            }
            changes += left.equals(bytes.slice(at - 2 * valueBytes, valueBytes)) ? 0 : 1;
        }
        return changes >= FEWEST_NUMBERS;
    }

    /** Whether some values vary and none is negative, as no voltage with a mean near 0 could manage. */
    static boolean isOneSided(ByteBuffer bytes, Encoding encoding) {
        float[] values = new float[bytes.limit() * Byte.SIZE / encoding.bits()];
        byte[] stored = new byte[bytes.limit()];
        bytes.get(0, stored);
        encoding.decoder().decode(stored, values.length, values, 0);
        long changes = IntStream.range(1, values.length)
                .filter(i -> values[i] != values[i - 1])
                .count();
        return changes >= 4 * FEWEST_NUMBERS
                && IntStream.range(0, values.length).noneMatch(i -> values[i] < 0);
    }

    /** Whether what is said to be doubles is pairs of floats. The low half of a true double has no sensible exponent. */
    static boolean holdsSingles(ByteBuffer bytes) {
        int[] varied = IntStream.range(1, bytes.limit() / Double.BYTES)
                .map(number -> number * Double.BYTES)
                .filter(at -> bytes.getInt(at) != bytes.getInt(at - Double.BYTES))
                .toArray();
        long alike = IntStream.of(varied)
                .filter(at ->
                        Math.abs(Math.getExponent(bytes.getFloat(at)) - Math.getExponent(bytes.getFloat(at + 4))) <= 8)
                .count();
        return varied.length >= FEWEST_NUMBERS && (double) alike > 0.8 * varied.length;
    }
}
