package org.skua.internal.product.archive;

import java.util.OptionalLong;

/**
 * How much an archive may keep.
 *
 * @param reserveBytes what is kept free on the disk by giving up the oldest data; with none, a full disk refuses new
 *     products instead
 * @param eventsShare the share of the archive that trimmed products may take; with 0, old files go whole
 */
public record Retention(long quotaBytes, OptionalLong reserveBytes, double eventsShare) {
    public static Retention quotaOnly(long quotaBytes) {
        return new Retention(quotaBytes, OptionalLong.empty(), 0);
    }

    /**
     * The most that the archive may hold. The reserve takes at most half of the room, since otherwise a disk that is
     * smaller than the reserve would store nothing.
     *
     * @param roomBytes the disk's free space and the archive's own size together
     */
    long budgetBytes(long roomBytes) {
        return reserveBytes.isEmpty()
                ? quotaBytes
                : Math.min(quotaBytes, roomBytes - Math.min(reserveBytes.getAsLong(), roomBytes / 2));
    }
}
