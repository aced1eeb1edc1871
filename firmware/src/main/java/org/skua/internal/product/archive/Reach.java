package org.skua.internal.product.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How far back an archive goes. It reads the oldest file only when that has become another one. One thread at a time
 * may call it.
 */
final class Reach {
    private Optional<Path> known = Optional.empty();
    private double startSeconds = Double.NaN;

    /** The seconds from the start of the file's first product to a Unix time, or NaN if either is not known. */
    double seconds(Optional<Path> oldest, double endSeconds) {
        if (!oldest.equals(known) || Double.isNaN(startSeconds)) {
            known = oldest;
            startSeconds = oldest.map(Reach::startOf).orElse(Double.NaN);
        }
        return Math.max(0, endSeconds - startSeconds);
    }

    private static double startOf(Path file) {
        try {
            return RecordScanner.firstHeader(file)
                    .map(RecordHeader::startSeconds)
                    .orElse(Double.NaN);
        } catch (IOException unreadable) {
            return Double.NaN;
        }
    }
}
