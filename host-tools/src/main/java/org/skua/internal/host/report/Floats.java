package org.skua.internal.host.report;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntToDoubleFunction;

/** A series for the page: the bytes of a Float32Array, which JSON carries as Base64. NaN survives that. */
final class Floats {
    private Floats() {}

    static byte[] of(int count, IntToDoubleFunction value) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            bytes.putFloat((float) value.applyAsDouble(i));
        }
        return bytes.array();
    }

    static double decibels(double power) {
        return 10 * Math.log10(power);
    }
}
