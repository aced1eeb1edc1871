package org.skua.internal.net.katcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Cuts a stream of bytes into lines, in bounded memory. One thread at a time may call it. */
final class LineSplitter {
    /** @param whole false for the start of a line that is over the limit; the rest of it is skipped */
    record Line(String text, boolean whole) {}

    private final int maxBytes;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean skipping;

    LineSplitter(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Takes bytes up to the end of the next line that is not blank; empty if they run out first. */
    Optional<Line> next(ByteBuffer bytes) {
        while (bytes.hasRemaining()) {
            byte b = bytes.get();
            if (b == '\n' || b == '\r') {
                skipping = false;
                String text = take();
                if (!text.isBlank()) {
                    return Optional.of(new Line(text, true));
                }
            } else if (line.size() == maxBytes) {
                skipping = true;
                return Optional.of(new Line(take(), false));
            } else if (!skipping) {
                line.write(b);
            }
        }
        return Optional.empty();
    }

    private String take() {
        String text = line.toString(UTF_8);
        line.reset();
        return text;
    }
}
