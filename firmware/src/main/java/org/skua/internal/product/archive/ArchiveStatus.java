package org.skua.internal.product.archive;

import java.util.Optional;

/**
 * How an archive fares.
 *
 * @param productsLost those that met a fault of the disk or a full queue
 * @param storedBytes the size of all its files
 * @param fault why nothing can be stored, for as long as that lasts
 */
public record ArchiveStatus(long productsStored, long productsLost, long storedBytes, Optional<String> fault) {}
