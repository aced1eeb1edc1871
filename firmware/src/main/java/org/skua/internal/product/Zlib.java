package org.skua.internal.product;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.zip.InflaterInputStream;

/** Inflates data that cannot be trusted. */
public final class Zlib {
    private Zlib() {}

    /**
     * Inflates one zlib stream.
     *
     * @throws IllegalArgumentException if it is damaged, or holds more than {@code maxBytes}
     */
    public static byte[] inflate(byte[] packed, int maxBytes) {
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            byte[] plain = in.readNBytes(maxBytes);
            if (in.read() >= 0) {
                throw new IllegalArgumentException("compressed data holds more than " + maxBytes + " bytes");
            }
            return plain;
        } catch (IOException damaged) {
            throw new IllegalArgumentException("compressed data is damaged", damaged);
        }
    }
}
