package org.skua.internal.product.archive;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What comes before each payload. Every version keeps this layout, so that any release can step over any record.
 *
 * <pre>
 *  0  "SKUA"           4  version          8  payload bytes    12  CRC-32 of the payload
 * 16  run                                 24  sequence
 * 32  start, Unix seconds or NaN          40  end
 * 48  CRC-32 of the 48 bytes before       52  payload ...                 (big-endian)
 * </pre>
 */
record RecordHeader(
        int version, int payloadBytes, int payloadCrc, Position position, double startSeconds, double endSeconds) {

    static final int BYTES = 52;
    static final int MAGIC = 0x534B5541;

    private static final int CHECKED_BYTES = BYTES - Integer.BYTES;

    /** Twice the largest product, so a larger length is no product of ours. */
    private static final int MAX_PAYLOAD_BYTES = 64 << 20;

    /** The header at an offset, if a whole and sound one is there. */
    static Optional<RecordHeader> parse(byte[] bytes, int offset, int limit) {
        if (limit - offset < BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, offset, BYTES);
        if (in.getInt() != MAGIC || in.getInt(offset + CHECKED_BYTES) != crc(bytes, offset, CHECKED_BYTES)) {
            return Optional.empty();
        }
        RecordHeader header = new RecordHeader(
                in.getInt(),
                in.getInt(),
                in.getInt(),
                new Position(in.getLong(), in.getLong()),
                in.getDouble(),
                in.getDouble());
        boolean sane = header.payloadBytes >= 0 && header.payloadBytes <= MAX_PAYLOAD_BYTES;
        return sane ? Optional.of(header) : Optional.empty();
    }

    static int crc(byte[] bytes, int offset, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }

    int recordBytes() {
        return BYTES + payloadBytes;
    }

    /** Whether the payload of a record that starts with this header is intact. */
    boolean vouchesFor(byte[] record) {
        return record.length == recordBytes() && crc(record, BYTES, payloadBytes) == payloadCrc;
    }

    /** Writes itself at the start of a record. */
    void writeInto(byte[] record) {
        ByteBuffer.wrap(record)
                .putInt(MAGIC)
                .putInt(version)
                .putInt(payloadBytes)
                .putInt(payloadCrc)
                .putLong(position.run())
                .putLong(position.sequence())
                .putDouble(startSeconds)
                .putDouble(endSeconds)
                .putInt(crc(record, 0, CHECKED_BYTES));
    }
}
