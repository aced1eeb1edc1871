package org.skua.internal.product.archive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.Product;

/**
 * The host's end of fetching one span: it joins the pieces that the instrument sends, and decodes their records. It
 * holds no connection, so it can go on over a new one from the middle of a record. One thread at a time may call it.
 */
public final class Transfer {
    private Span remaining;
    private byte[] pending = new byte[0];
    private boolean done;

    public Transfer(Span span) {
        remaining = span;
    }

    /** The position of the record that a piece starts with, if it holds a sound header. */
    public static Optional<Position> firstPosition(byte[] piece) {
        return RecordHeader.parse(piece, 0, piece.length).map(RecordHeader::position);
    }

    /** The part of the span to ask for next. Each product before it has been given, or the instrument lacks it. */
    public Span remaining() {
        return remaining;
    }

    /** How many bytes of the next record have come already. */
    public long offset() {
        return pending.length;
    }

    /** Whether the instrument has no more of the span. */
    public boolean isDone() {
        return done;
    }

    /**
     * Takes the next piece, and gives the products that it completes. A piece may run on past the span.
     *
     * @param piece empty at the end
     * @throws IOException if the pieces do not fit together, as when their file was trimmed between them; the record
     *     under way is then asked for anew
     */
    public List<Product> accept(byte[] piece) throws IOException {
        if (piece.length == 0 && pending.length > 0) {
            throw damaged();
        }
        byte[] bytes = Arrays.copyOf(pending, pending.length + piece.length);
        System.arraycopy(piece, 0, bytes, pending.length, piece.length);
        List<Product> products = new ArrayList<>();
        Span left = remaining;
        boolean ended = piece.length == 0;
        int at = 0;
        while (!ended && bytes.length - at >= RecordHeader.BYTES) {
            RecordHeader header = RecordHeader.parse(bytes, at, bytes.length).orElseThrow(this::damaged);
            ended = !left.contains(header.position());
            if (ended || bytes.length - at < header.recordBytes()) {
                break;
            }
            byte[] record = Arrays.copyOfRange(bytes, at, at + header.recordBytes());
            if (!header.vouchesFor(record)) {
                throw damaged();
            }
            decode(header, record).ifPresent(products::add);
            at += record.length;
            left = new Span(left.run(), header.position().sequence() + 1, left.last());
            ended = left.first() > left.last();
        }
        pending = Arrays.copyOfRange(bytes, at, bytes.length);
        remaining = left;
        done = ended;
        return products;
    }

    /** Empty for a record that passes its checksums and yet holds no product. Asking again would not mend it. */
    private static Optional<Product> decode(RecordHeader header, byte[] record) {
        try {
            return Optional.of(RecordCodec.decode(header, record, new byte[0]))
                    .filter(product -> Position.of(product).equals(header.position()));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private IOException damaged() {
        pending = new byte[0];
        return new IOException("a fetched record is damaged");
    }
}
