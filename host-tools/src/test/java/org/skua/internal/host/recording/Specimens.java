package org.skua.internal.host.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Small recordings, built byte by byte. */
final class Specimens {
    private Specimens() {}

    static ByteBuffer little(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** JSON from text with single quotes. */
    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    /** The bytes {@code first}, {@code first + 1} and so on. */
    static byte[] counting(int first, int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) (first + i);
        }
        return bytes;
    }

    /** Semicolons part the lines. */
    static byte[] dada(String lines, byte[] data) {
        return join(Arrays.copyOf(ascii(lines.replace(';', '\n') + "\n"), 4096), data);
    }

    /** The cards are words like {@code NPOL=4}. */
    static byte[] guppiBlock(String cards, byte[] data) {
        StringBuilder header = new StringBuilder();
        for (String card : (cards + " BLOCSIZE=" + data.length).split(" ", -1)) {
            String[] pair = card.split("=", 2);
            header.append("%-8s= %-70s".formatted(pair[0], pair[1]));
        }
        header.append("%-80s".formatted("END"));
        int padding = cards.contains("DIRECTIO") ? Math.floorMod(-header.length(), 512) : 0;
        return join(ascii(header.toString()), new byte[padding], data);
    }

    /** Eight real 16-bit samples, each of {@code mark + 0.5}, with no rate in the header. */
    static byte[] vdifFrame(int second, int frame, int thread, boolean valid, int mark) {
        ByteBuffer bytes = ByteBuffer.allocate(48)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(valid ? second : second | Integer.MIN_VALUE)
                .putInt(42 << 24 | frame)
                .putInt(48 / 8)
                .putInt(15 << 26 | thread << 16)
                .position(32);
        while (bytes.hasRemaining()) {
            bytes.putChar((char) (32768 + mark));
        }
        return bytes.array();
    }

    static byte[] chunk(String id, long statedLength, byte[] body) {
        return join(ascii(id), little(4).putInt((int) statedLength).array(), body);
    }

    static byte[] chunk(String id, byte[] body) {
        return chunk(id, body.length, Arrays.copyOf(body, body.length + body.length % 2));
    }

    static byte[] wav(byte[]... chunks) {
        return chunk("RIFF", join(ascii("WAVE"), join(chunks)));
    }

    static byte[] wavFormat(int tag, int channels, int bits, boolean extensible) {
        ByteBuffer body = little(extensible ? 40 : 16)
                .putChar((char) (extensible ? 0xFFFE : tag))
                .putChar((char) channels)
                .putInt(48000)
                .putInt(48000 * channels * bits / 8)
                .putChar((char) (channels * bits / 8))
                .putChar((char) bits);
        return chunk("fmt ", (extensible ? body.putChar(24, (char) tag) : body).array());
    }

    /** An array of doubles, each a function of its index in C order. */
    static byte[] npy(int cells, int channels, boolean fortran, IntToDoubleFunction value) {
        ByteBuffer data = ByteBuffer.allocate(8 * cells * channels).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < cells * channels; i++) {
            data.putDouble(value.applyAsDouble(fortran ? i % cells * channels + i / cells : i));
        }
        return npy("<f8", fortran, cells + ", " + channels, data.array());
    }

    static byte[] npy(String descr, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(descr, fortran ? "True" : "False", shape);
        return join(
                ascii(NpyHeader.MAGIC + "\1\0"),
                little(2).putChar((char) header.length()).array(),
                ascii(header),
                data);
    }

    /** An archive of the arrays s1, s2 and so on. */
    static byte[] zip(boolean compressed, byte[]... arrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (int i = 0; i < arrays.length; i++) {
                ZipEntry entry = new ZipEntry("s" + (i + 1) + ".npy");
                CRC32 crc = new CRC32();
                crc.update(arrays[i]);
                entry.setMethod(compressed ? ZipEntry.DEFLATED : ZipEntry.STORED);
                entry.setSize(arrays[i].length);
                entry.setCrc(crc.getValue());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(arrays[i]);
            }
        }
        return bytes.toByteArray();
    }

    /** An archive of files that take their names in turn. */
    static byte[] tar(List<String> names, byte[]... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (int i = 0; i < files.length; i++) {
                TarArchiveEntry entry = new TarArchiveEntry(names.get(i));
                entry.setSize(files[i].length);
                entry.setModTime(0);
                tar.putArchiveEntry(entry);
                tar.write(files[i]);
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }
}
