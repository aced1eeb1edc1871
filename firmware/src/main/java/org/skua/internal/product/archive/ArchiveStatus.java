package org.skua.internal.product.archive;

import java.util.Optional;

/**
 * How an archive fares.
 *
 * @param productsLost those that met a fault of the disk or a full queue
 * @param fault why nothing can be stored, for as long as that lasts
 */
public record ArchiveStatus(long productsStored, long productsLost, Holdings holdings, Optional<String> fault) {
    /** The size of all its files. */
    public long storedBytes() {
        return holdings.bytes();
    }
}
