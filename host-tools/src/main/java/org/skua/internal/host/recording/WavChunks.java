package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Walks the chunks of a WAV or RF64 file, and mends the lengths that recorders leave wrong. */
final class WavChunks {
    /** A chunk, with the position and the length of its body. */
    record Chunk(String id, long position, long length) {}

    private static final int HEAD_BYTES = 8;
    private static final int MAX_TRAILER_BYTES = 128;
    private static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

    private final Bytes bytes;
    private final Findings findings;
    private long position = 12;
    private long longDataBytes;
    private String previousId = "";

    WavChunks(Bytes bytes, Findings findings) {
        this.bytes = bytes;
        this.findings = findings;
    }

    /** Null at the end, or where no chunk stands. */
    @Nullable
    Chunk next() throws IOException {
        ByteBuffer head = bytes.peek(position, HEAD_BYTES);
        if (!isChunk(head)) {
            if (head.limit() == HEAD_BYTES) {
                findings.warn("stray", "What follows byte " + position + " is no WAV chunk, and is left out.");
            } else if (head.hasRemaining() || (position > bytes.size() + 1 && position < Bytes.ENDLESS)) {
                findings.truncated("it ends within a chunk");
            }
            return null;
        }
        String id = StandardCharsets.US_ASCII.decode(head.slice(0, 4)).toString();
        long body = position + HEAD_BYTES;
        long length = Integer.toUnsignedLong(head.getInt(4));
        if (id.equals("ds64")) {
            ByteBuffer sizes = bytes.peek(body, 16);
            longDataBytes = sizes.limit() == 16 ? Math.min(sizes.getLong(8), Bytes.ENDLESS) : 0;
        } else if (id.equals("data")) {
            length = dataLength(body, length == UNKNOWN_LENGTH && longDataBytes > 0 ? longDataBytes : length);
        }
        previousId = id;
        position = body + length;
        if (length % 2 == 1 && !padIsMissing()) {
            position++;
        }
        return new Chunk(id, body, length);
    }

    private boolean padIsMissing() throws IOException {
        return bytes.file().isPresent() && startsChunk(position) && !startsChunk(position + 1);
    }

    /** A recorder that was killed, or writes to a pipe, leaves the length open; past 4 GiB, many let it wrap. */
    private long dataLength(long body, long stated) throws IOException {
        long rest = bytes.size() - body;
        if (previousId.equals("kiwi") && stated <= rest) {
            return stated;
        }
        if (bytes.file().isEmpty()) {
            return stated == 0 || stated >= Integer.MAX_VALUE - (1 << 16) ? rest : stated;
        }
        if (stated > rest) {
            if (stated != UNKNOWN_LENGTH) {
                findings.truncated("its data chunk has " + rest + " of " + stated + " bytes");
            }
            return rest;
        }
        long length = stated;
        while (length <= rest && !endsChunk(body + length)) {
            length += 1L << 32;
        }
        if (length > rest && stated > 0 && declaredEnd() == bytes.size()) {
            return stated;
        }
        length = Math.min(length, rest);
        if (length != stated) {
            findings.warn(
                    "length",
                    "The header gives " + stated + " bytes of samples, but " + length + " follow. All are read.");
        }
        return length;
    }

    private long declaredEnd() throws IOException {
        return HEAD_BYTES + Integer.toUnsignedLong(bytes.peek(4, 4).getInt());
    }

    /** Whether the file ends there, or another chunk starts, or what is left is a tag or padding too small to matter. */
    private boolean endsChunk(long end) throws IOException {
        return bytes.size() - end <= MAX_TRAILER_BYTES || startsChunk(end) || startsChunk(end + 1);
    }

    /** Stricter than {@link #isChunk}, since samples can look like letters. */
    private boolean startsChunk(long at) throws IOException {
        ByteBuffer head = bytes.peek(at, HEAD_BYTES);
        return isChunk(head)
                && (at + HEAD_BYTES + Integer.toUnsignedLong(head.getInt(4)) <= bytes.size()
                        || head.slice(0, 4).equals(StandardCharsets.US_ASCII.encode("data")));
    }

    private static boolean isChunk(ByteBuffer head) {
        boolean printable = head.limit() == HEAD_BYTES;
        for (int i = 0; i < 4 && printable; i++) {
            printable = head.get(i) >= ' ' && head.get(i) <= '~';
        }
        return printable;
    }
}
