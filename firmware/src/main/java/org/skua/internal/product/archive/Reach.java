package org.skua.internal.product.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** When the oldest of some files begins, which is read again only when another is the oldest. For one thread. */
final class Reach {
    private Optional<Path> known = Optional.empty();
    private double startSeconds = Double.NaN;

    /** From the start of a file's first product to a Unix time, or NaN. */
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
