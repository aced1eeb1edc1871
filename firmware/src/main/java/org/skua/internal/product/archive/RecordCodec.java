package org.skua.internal.product.archive;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductCodec;
import org.skua.internal.product.Zlib;
import org.skua.internal.support.InputException;

/**
 * One product as one record: a {@link RecordHeader}, then a zlib stream of items, each a 16-bit id, a 32-bit length and
 * its bytes. Any thread may call it.
 */
final class RecordCodec {
    /** New items do not change it, since readers pass over ids that they do not know. */
    static final int VERSION = 1;

    private static final int ITEM_HEADER_BYTES = Short.BYTES + Integer.BYTES;

    private RecordCodec() {}

    static byte[] encode(Product product) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(new byte[RecordHeader.BYTES]);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes, deflater, 8192))) {
            for (Map.Entry<Item, byte[]> item :
                    ProductCodec.encode(product).asMap().entrySet()) {
                out.writeShort(item.getKey().id);
                out.writeInt(item.getValue().length);
                out.write(item.getValue());
            }
        } finally {
            deflater.end();
        }
        byte[] record = bytes.toByteArray();
        int payloadBytes = record.length - RecordHeader.BYTES;
        new RecordHeader(
                        VERSION,
                        payloadBytes,
                        RecordHeader.crc(record, RecordHeader.BYTES, payloadBytes),
                        Position.of(product),
                        Axes.unixSeconds(product.start()),
                        Axes.unixSeconds(product.end()))
                .writeInto(record);
        return record;
    }

    /**
     * The product in a record whose checksums have passed.
     *
     * @throws IllegalArgumentException if it holds none
     * @throws InputException if a later release wrote it
     */
    static Product decode(RecordHeader header, byte[] record) {
        if (header.version() != VERSION) {
            throw new InputException("the archive has records of version " + header.version()
                    + ", and this Skua reads version " + VERSION + ". Use a newer Skua.");
        }
        byte[] payload = Arrays.copyOfRange(record, RecordHeader.BYTES, record.length);
        ByteBuffer in = ByteBuffer.wrap(Zlib.inflate(payload, Items.MAX_BYTES));
        Items items = new Items();
        while (in.remaining() >= ITEM_HEADER_BYTES) {
            int id = in.getChar();
            int length = in.getInt();
            if (length < 0 || length > in.remaining()) {
                throw new IllegalArgumentException("an item runs past the end of its record");
            }
            byte[] value = new byte[length];
            in.get(value);
            Item.withId(id).ifPresent(item -> items.put(item, value));
        }
        return ProductCodec.decode(items);
    }
}
