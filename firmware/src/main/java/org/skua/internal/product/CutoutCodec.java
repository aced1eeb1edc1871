package org.skua.internal.product;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The item {@code cutouts}: a u32 count, so that the item is never empty, and then each picture. All is big-endian. Any
 * thread may call it.
 *
 * <pre>
 *    0  i64  id of the event        24  u32  channels in a bin
 *    8  i64  first cell             28  u16  bins along time
 *   16  u32  first channel          30  u16  bins along frequency
 *   20  u32  cells in a bin         32  f32  dB of level 0
 *                                   36  f32  dB from one level to the next
 *   40  u8   the level of each pixel, time after time
 * </pre>
 */
public final class CutoutCodec {
    static final int HEADER_BYTES = 40;

    /** The most that the pictures of one product may take, so that writer and reader both fit a board's heap. */
    static final int MOST_BYTES = 1 << 20;

    private CutoutCodec() {}

    public static byte[] encode(List<Cutout> cutouts) {
        ByteBuffer bytes = ByteBuffer.allocate(
                Integer.BYTES + cutouts.stream().mapToInt(Cutout::sizeBytes).sum());
        bytes.putInt(cutouts.size());
        for (Cutout cutout : cutouts) {
            bytes.putLong(cutout.eventId())
                    .putLong(cutout.time().first())
                    .putInt((int) cutout.frequency().first())
                    .putInt(cutout.time().width())
                    .putInt(cutout.frequency().width())
                    .putChar((char) cutout.time().count())
                    .putChar((char) cutout.frequency().count())
                    .putFloat(cutout.lowestDb())
                    .putFloat(cutout.stepDb())
                    .put(cutout.levels());
        }
        return bytes.array();
    }

    /**
     * Reads the pictures of a product that has the given number of channels.
     *
     * @throws IllegalArgumentException if the item is malformed or too large, or a picture lies outside the channels
     */
    public static List<Cutout> decode(byte[] item, int channels) {
        if (item.length > Integer.BYTES + MOST_BYTES) {
            throw new IllegalArgumentException("the cut-outs of one product take more than " + MOST_BYTES + " bytes");
        }
        ByteBuffer bytes = ByteBuffer.wrap(item);
        List<Cutout> cutouts = new ArrayList<>();
        try {
            for (long left = Integer.toUnsignedLong(bytes.getInt()); left > 0; left--) {
                cutouts.add(read(bytes, channels));
            }
        } catch (BufferUnderflowException cutShort) {
            throw new IllegalArgumentException("the cut-outs are cut short", cutShort);
        }
        if (bytes.hasRemaining()) {
            throw new IllegalArgumentException(bytes.remaining() + " bytes follow the last cut-out");
        }
        return cutouts;
    }

    /** The same fields by name, for a page. The levels are bytes, which JSON carries in base 64. */
    public static Map<String, Object> describe(Cutout cutout) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", cutout.eventId());
        fields.put("first_cell", cutout.time().first());
        fields.put("first_channel", cutout.frequency().first());
        fields.put("cells_per_bin", cutout.time().width());
        fields.put("channels_per_bin", cutout.frequency().width());
        fields.put("times", cutout.time().count());
        fields.put("frequencies", cutout.frequency().count());
        fields.put("lowest_db", (double) cutout.lowestDb());
        fields.put("step_db", (double) cutout.stepDb());
        fields.put("levels", cutout.levels());
        return fields;
    }

    private static Cutout read(ByteBuffer bytes, int channels) {
        long id = bytes.getLong();
        long firstCell = bytes.getLong();
        int firstChannel = bytes.getInt();
        int cellsPerBin = bytes.getInt();
        int channelsPerBin = bytes.getInt();
        Cutout.Bins time = new Cutout.Bins(firstCell, cellsPerBin, bytes.getChar());
        Cutout.Bins frequency = new Cutout.Bins(firstChannel, channelsPerBin, bytes.getChar());
        float lowestDb = bytes.getFloat();
        float stepDb = bytes.getFloat();
        // The last bin may reach past the band's edge, but it must start inside.
        if (firstChannel < 0 || frequency.end() - channelsPerBin >= channels) {
            throw new IllegalArgumentException("the cut-out of event " + id + " lies outside the channels");
        }
        // If the header claims more pixels than the item holds, only the bytes that are there are allocated, and the
        // constructor of Cutout refuses the mismatch.
        byte[] levels = new byte[(int) Math.min(bytes.remaining(), (long) time.count() * frequency.count())];
        bytes.get(levels);
        return new Cutout(id, time, frequency, lowestDb, stepDb, levels);
    }
}
