package org.skua.internal.instrument;

import java.util.ArrayDeque;
import java.util.Deque;
import org.tinylog.Logger;

/**
 * Keeps what has been opened, and closes it in reverse order, at the end or when a start fails half-way. Only one
 * thread may call it.
 */
final class Parts implements AutoCloseable {
    private final Deque<AutoCloseable> open = new ArrayDeque<>();

    <T extends AutoCloseable> T add(T part) {
        open.push(part);
        return part;
    }

    /** One part that fails to close does not keep the others open. */
    @Override
    public void close() {
        while (!open.isEmpty()) {
            AutoCloseable part = open.pop();
            try {
                part.close();
            } catch (Exception failure) {
                Logger.warn("{} did not close cleanly: {}", part.getClass().getSimpleName(), failure.getMessage());
            }
        }
    }
}
