package org.skua.internal.host.recording;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Tells from a few kilobytes of samples that they are not of the type they are said to be. */
final class Mislabelling {
    static final int TELLING_BYTES = 4096;

    private static final int FEWEST_NUMBERS = 128;

    private Mislabelling() {}

    /**
     * Whether bytes that are said to be signed are unsigned, or the reverse. Misread, they crowd at both ends of the range
     * and shun its middle. So do those of a saturated converter, but there the two end codes outnumber the rest.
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
