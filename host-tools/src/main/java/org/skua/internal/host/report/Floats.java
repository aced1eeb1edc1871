package org.skua.internal.host.report;

import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import org.skua.internal.host.output.BinaryFile;

/** A series for the page: the bytes of a Float32Array, which JSON carries as Base64. NaN survives that. */
final class Floats {
    private Floats() {}

    static byte[] of(int count, IntToDoubleFunction value) {
        ByteBuffer bytes = BinaryFile.allocate(count * Float.BYTES);
        for (int i = 0; i < count; i++) {
            bytes.putFloat((float) value.applyAsDouble(i));
        }
        return bytes.array();
    }

    static double decibels(double power) {
        return 10 * Math.log10(power);
    }
}
