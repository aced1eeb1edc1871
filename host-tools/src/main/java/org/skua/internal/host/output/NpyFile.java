package org.skua.internal.host.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/** A two-dimensional NumPy array, written row by row, whose length is known only at the end. For one thread. */
final class NpyFile {
    static final String UINT8 = "|u1";
    static final String FLOAT32 = "<f4";
    static final String FLOAT64 = "<f8";

    /** Room for any shape, and a multiple of the 64 bytes to which NumPy aligns its data. */
    private static final int HEADER_BYTES = 128;

    /** The magic, version 1.0, and the length of the rest of the header. */
    private static final String PREAMBLE = "\u0093NUMPY\1\0" + (char) (HEADER_BYTES - 10) + "\0";

    private final BinaryFile file;
    private final String dtype;
    private final int columns;
    private long rows;

    NpyFile(BinaryFile file, String dtype, int columns) throws IOException {
        this.file = file;
        this.dtype = dtype;
        this.columns = columns;
        file.room(HEADER_BYTES).put(header());
    }

    void add(byte[] row) throws IOException {
        file.room(row.length).put(row);
        rows++;
    }

    void add(float[] row) throws IOException {
        file.append(row);
        rows++;
    }

    void add(double[] row) throws IOException {
        file.append(row);
        rows++;
    }

    void finish() throws IOException {
        file.patch(0, header());
    }

    private byte[] header() {
        return header(dtype, rows + ", " + columns);
    }

    /** What precedes the values of an array. The shape is the inside of a Python tuple. */
    static byte[] header(String dtype, String shape) {
        String text = PREAMBLE + "{'descr': '" + dtype + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        return (text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n").getBytes(ISO_8859_1);
    }
}
