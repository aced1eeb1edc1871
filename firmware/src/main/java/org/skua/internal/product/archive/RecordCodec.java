package org.skua.internal.product.archive;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Item;
import org.skua.internal.product.Items;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductCodec;
import org.skua.internal.support.InputException;

/**
 * One product as one record: a {@link RecordHeader}, then a zlib stream of items, each a 16-bit id, a 32-bit length and
 * its bytes. In a trimmed file, most records take an earlier one's items as zlib's preset dictionary, since the name, the
 * settings and the axes would otherwise be most of each. Any thread may call it.
 */
final class RecordCodec {
    /**
     * The version of the format. A new item needs no new version, since readers pass over ids that they do not know.
     */
    static final int VERSION = 1;

    /** The header, and the two bytes that open a zlib stream. */
    static final int PREFIX_BYTES = RecordHeader.BYTES + 2;

    private static final int ITEM_HEADER_BYTES = Short.BYTES + Integer.BYTES;

    /** The bit of a zlib stream's second byte that asks for a preset dictionary. */
    private static final int FDICT = 0x20;

    /**
     * Enough for the items that repeat, which come first in a record, and within the 32 KiB that deflate looks back.
     */
    private static final int DICTIONARY_BYTES = 16 << 10;

    private RecordCodec() {}

    static byte[] encode(Product product) throws IOException {
        return encode(product, new byte[0]);
    }

    /** @param dictionary empty for a record that stands alone */
    static byte[] encode(Product product, byte[] dictionary) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.writeBytes(new byte[RecordHeader.BYTES]);
        Deflater deflater = new Deflater(product.hasFlags() ? Deflater.BEST_SPEED : Deflater.DEFAULT_COMPRESSION);
        if (dictionary.length > 0) {
            deflater.setDictionary(dictionary);
        }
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
    static Product decode(RecordHeader header, byte[] record, byte[] dictionary) {
        if (header.version() != VERSION) {
            throw new InputException("the archive has records of version " + header.version()
                    + ", and this Skua reads version " + VERSION + ". Use a newer Skua.");
        }
        ByteBuffer in = ByteBuffer.wrap(inflate(record, dictionary));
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

    static boolean needsDictionary(byte[] prefix) {
        return (prefix[PREFIX_BYTES - 1] & FDICT) != 0;
    }

    /** The dictionary that a record which stands alone offers to those after it. */
    static byte[] dictionaryOf(byte[] record) {
        byte[] items = inflate(record, new byte[0]);
        return Arrays.copyOf(items, Math.min(items.length, DICTIONARY_BYTES));
    }

    private static byte[] inflate(byte[] record, byte[] dictionary) {
        ByteArrayOutputStream items = new ByteArrayOutputStream();
        byte[] block = new byte[8192];
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(record, RecordHeader.BYTES, record.length - RecordHeader.BYTES);
            while (!inflater.finished()) {
                int count = inflater.inflate(block);
                items.write(block, 0, count);
                if (inflater.needsDictionary()) {
                    inflater.setDictionary(dictionary); // It refuses any but the right one.
                } else if ((count == 0 && !inflater.finished()) || items.size() > Items.MAX_BYTES) {
                    throw new IllegalArgumentException("a record's items are cut short or too large");
                }
            }
            return items.toByteArray();
        } catch (DataFormatException damaged) {
            throw new IllegalArgumentException("a record's items are damaged", damaged);
        } finally {
            inflater.end();
        }
    }
}
