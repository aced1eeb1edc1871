package org.skua.internal.host.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skua.internal.host.output.BinaryFile;
import org.skua.internal.product.Cutout;
import org.skua.internal.product.CutoutCodec;

/**
 * Keeps every cut-out on the disk, since it is known only at the end which events the report shows. Each is stored as
 * its event's id, its length, and its bytes on the wire. For one thread.
 */
final class CutoutStore {
    private record Place(long position, int length) {}

    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private final BinaryFile file;
    private final int channels;
    private long sizeBytes;

    CutoutStore(BinaryFile scratch, int channels) {
        file = scratch;
        this.channels = channels;
    }

    void add(Cutout cutout) throws IOException {
        byte[] bytes = CutoutCodec.encode(List.of(cutout));
        file.room(HEADER_BYTES + bytes.length)
                .putLong(cutout.eventId())
                .putInt(bytes.length)
                .put(bytes);
        sizeBytes += HEADER_BYTES + bytes.length;
    }

    /**
     * The cut-outs of these events, by id. They are taken in the order given, and one that does not fit in what is left
     * of {@code roomBytes} is passed over.
     */
    Map<Long, Cutout> find(List<Long> eventIds, long roomBytes) throws IOException {
        Map<Long, Place> places = placesOf(Set.copyOf(eventIds));
        Map<Long, Cutout> found = new HashMap<>();
        long leftBytes = roomBytes;
        for (long id : eventIds) {
            Place place = places.get(id);
            if (place != null && place.length() <= leftBytes) {
                byte[] bytes = new byte[place.length()];
                file.read(place.position(), bytes.length, ByteBuffer.wrap(bytes));
                found.put(id, CutoutCodec.decode(bytes, channels).get(0));
                leftBytes -= place.length();
            }
        }
        return found;
    }

    private Map<Long, Place> placesOf(Set<Long> eventIds) throws IOException {
        Map<Long, Place> places = new HashMap<>();
        ByteBuffer header = BinaryFile.allocate(HEADER_BYTES);
        for (long position = 0; position < sizeBytes; ) {
            long id = file.read(position, HEADER_BYTES, header).getLong();
            Place place = new Place(position + HEADER_BYTES, header.getInt());
            if (eventIds.contains(id)) {
                places.put(id, place);
            }
            position = place.position() + place.length();
        }
        return places;
    }
}
