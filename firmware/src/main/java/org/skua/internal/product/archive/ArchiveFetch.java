package org.skua.internal.product.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.Product;

/**
 * Both ends of fetching what a host missed. The records that follow a position are one stream of bytes, which the host
 * asks for in chunks; the instrument keeps no state between them. One thread at a time may call an instance.
 */
public final class ArchiveFetch {
    /** In base64, with its request's name, this is a line of less than 64 KiB. */
    public static final int CHUNK_BYTES = 45 << 10;

    /** Carries {@link #chunkAfter} over a link. */
    public interface Link {
        byte[] chunkAfter(Position position, long offset) throws IOException;
    }

    private final Link link;
    private Position position;
    private byte[] pending = new byte[0];

    /** The host's end: starts after the last product that it has. */
    public ArchiveFetch(Link link, Position last) {
        this.link = link;
        position = last;
    }

    /**
     * The instrument's end: a chunk of the intact records that follow a position, or of all if the archive no longer
     * reaches back to it. Any thread may call it, beside the writer.
     *
     * @param offset bytes of that stream to leave out
     * @return empty when nothing follows
     */
    public static byte[] chunkAfter(Path archive, Position position, long offset) throws IOException {
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        long toSkip = Math.max(0, offset);
        try (RecordScanner records = new RecordScanner(filesFrom(ArchiveFiles.list(archive), position))) {
            for (var header = records.next();
                    header.isPresent() && chunk.size() < CHUNK_BYTES;
                    header = records.next()) {
                if (!header.get().position().isAtOrBefore(position)) {
                    byte[] record = records.record(header.get()).orElse(new byte[0]);
                    int skipped = (int) Math.min(toSkip, record.length);
                    toSkip -= skipped;
                    chunk.write(record, skipped, Math.min(record.length - skipped, CHUNK_BYTES - chunk.size()));
                }
            }
        }
        return chunk.toByteArray();
    }

    /** The next product, or empty when the instrument has no more. */
    public Optional<Product> next() throws IOException {
        if (!fill(RecordHeader.BYTES)) {
            return Optional.empty();
        }
        RecordHeader header = RecordHeader.parse(pending, 0, pending.length).orElseThrow(ArchiveFetch::damaged);
        if (!fill(header.recordBytes())) {
            throw damaged();
        }
        byte[] record = Arrays.copyOf(pending, header.recordBytes());
        if (!header.vouchesFor(record) || header.position().isAtOrBefore(position)) {
            throw damaged();
        }
        pending = Arrays.copyOfRange(pending, record.length, pending.length);
        position = header.position();
        try {
            return Optional.of(RecordCodec.decode(header, record));
        } catch (IllegalArgumentException malformed) {
            throw new IOException("a fetched record is malformed: " + malformed.getMessage(), malformed);
        }
    }

    private boolean fill(int bytes) throws IOException {
        if (pending.length >= bytes) {
            return true;
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(pending);
        while (all.size() < bytes) {
            byte[] chunk = link.chunkAfter(position, all.size());
            if (chunk.length == 0) {
                return false;
            }
            all.writeBytes(chunk);
        }
        pending = all.toByteArray();
        return true;
    }

    private static IOException damaged() {
        return new IOException("a fetched record is damaged");
    }

    /** An instrument starts a new file with each run, so the first record of each file tells where to begin. */
    private static List<Path> filesFrom(List<Path> files, Position position) throws IOException {
        int start = 0;
        for (int i = files.size() - 1; i >= 0; i--) {
            try (RecordScanner records = new RecordScanner(List.of(files.get(i)))) {
                Optional<Position> first = records.next().map(RecordHeader::position);
                if (first.isPresent() && first.get().run() == position.run()) {
                    start = i;
                    if (first.get().isAtOrBefore(position)) {
                        break;
                    }
                }
            }
        }
        return files.subList(start, files.size());
    }
}
