package org.skua.internal.product.archive;

/**
 * What an archive holds, and what it has given up since it was opened. A time that is not known is NaN.
 *
 * @param reachSeconds from the start of the oldest whole product to the end of the newest
 * @param eventsReachSeconds the same from the oldest product, whole or trimmed
 * @param capacitySeconds how long whole products take to fill the quota or the disk, at the present rate
 * @param bytesDeleted freed by trimming and by deleting
 */
public record Holdings(
        long bytes,
        double reachSeconds,
        double eventsReachSeconds,
        double capacitySeconds,
        long productsTrimmed,
        long productsDeleted,
        long bytesDeleted) {

    static final Holdings NONE = new Holdings(0, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0);
}
