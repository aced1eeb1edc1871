package org.skua.internal.board;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.skua.internal.support.InputException;

/**
 * A configuration for the FPGA. Its format is recognised from its content: Vivado's {@code .bit}, its raw {@code .bin},
 * or bootgen's {@code .bit.bin}. The FPGA manager takes only the last, whose words are little-endian. The file is mapped
 * and not read into the heap, since it is 35 MB for an RFSoC. One thread at a time may call it.
 *
 * <pre>
 * .bit, big-endian:  u16 n, n bytes | u16 | 'a' to 'd', each: tag, u16 n, n bytes of text | 'e', u32 n, n bytes of words
 * </pre>
 */
final class Bitstream {
    private static final int SYNC_WORD = 0xAA995566;

    /** Only padding and the bus-width pattern come before the sync word. */
    private static final int SYNC_SEARCH_BYTES = 1024;

    private static final int BIT_FIRST_FIELD_BYTES = 9;
    private static final int COPY_BYTES = 1 << 16;

    /** The configuration words. The buffer's byte order is the one in which the sync word reads correctly. */
    private final ByteBuffer words;

    private Bitstream(ByteBuffer words) {
        this.words = words;
    }

    static Bitstream read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("there is no bitstream at " + file + ". Build one as docs/board.md shows and copy"
                    + " it there, or leave board.bitstream empty if the fabric is loaded at boot.");
        }
        ByteBuffer content;
        try (FileChannel channel = FileChannel.open(file)) {
            content = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
        } catch (IOException problem) {
            throw new InputException(
                    "cannot read the bitstream " + file + " (" + Sysfs.reason(problem) + "). Let this user read it.",
                    problem);
        }
        boolean hasHeader = content.limit() > 2 && content.getShort(0) == BIT_FIRST_FIELD_BYTES;
        ByteBuffer words = hasHeader ? payload(content, file) : content;
        for (int at = 0; at + Integer.BYTES <= Math.min(words.limit(), SYNC_SEARCH_BYTES); at += Integer.BYTES) {
            int word = words.getInt(at);
            if (word == SYNC_WORD || word == Integer.reverseBytes(SYNC_WORD)) {
                if (words.limit() % Integer.BYTES != 0) {
                    throw cutShort(file);
                }
                return new Bitstream(words.order(word == SYNC_WORD ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
            }
        }
        throw new InputException(file + " is not a bitstream: it has no sync word. Set board.bitstream to the .bit"
                + " that Vivado wrote, or to a .bit.bin.");
    }

    /** Writes it as a {@code .bit.bin}, to a file that does not yet exist. */
    void writeTo(Path file) throws IOException {
        ByteBuffer chunk = ByteBuffer.allocate(COPY_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            for (int at = 0; at < words.limit(); ) {
                for (chunk.clear(); chunk.hasRemaining() && at < words.limit(); at += Integer.BYTES) {
                    chunk.putInt(words.getInt(at));
                }
                for (chunk.flip(); chunk.hasRemaining(); ) {
                    out.write(chunk);
                }
            }
        }
    }

    private static ByteBuffer payload(ByteBuffer bit, Path file) {
        try {
            skipField(bit);
            bit.getShort();
            while (bit.get() != 'e') {
                skipField(bit);
            }
            int length = bit.getInt();
            return bit.slice(bit.position(), length);
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException pastTheEnd) {
            throw cutShort(file);
        }
    }

    private static void skipField(ByteBuffer bit) {
        int length = Short.toUnsignedInt(bit.getShort());
        bit.position(bit.position() + length);
    }

    private static InputException cutShort(Path file) {
        return new InputException("the bitstream " + file + " is cut short or damaged. Copy it again.");
    }
}
