package org.skua.internal.product.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.tinylog.Logger;

/**
 * Gives out the numbers of an archive's files, each once, so that a later copy of the archive never overwrites an
 * earlier one. The last number is kept in a file of its own, in case the archive's files are moved away. If that file
 * is gone too, the count starts at the Unix time, which is above every earlier number unless the clock is wrong. One
 * thread at a time may call it.
 */
final class Numbering {
    private final Path file;
    private long last;

    Numbering(Path file) {
        this.file = file;
    }

    /** The highest number that is known to be used, or 0. */
    long last() {
        return last;
    }

    void markUsed(long used) {
        last = Math.max(last, used);
    }

    long next() {
        markUsed(remembered());
        last = last > 0 ? last + 1 : Math.max(1, Instant.now().getEpochSecond());
        try {
            // Written in place and at one length, it needs no new block of a full disk.
            Files.writeString(file, String.format(Locale.ROOT, "%018d\n", last), US_ASCII, CREATE, WRITE, SYNC);
        } catch (IOException failed) {
            Logger.debug(failed, "cannot note the archive's last number in {}", file);
        }
        return last;
    }

    private long remembered() {
        try {
            String text = Files.readString(file, US_ASCII).strip();
            return text.matches("0[0-9]{17}") ? Long.parseLong(text) : 0;
        } catch (IOException absent) {
            return 0;
        }
    }
}
