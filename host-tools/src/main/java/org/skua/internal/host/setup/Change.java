package org.skua.internal.host.setup;

import java.io.IOException;

/**
 * One thing that is still to be done to a board.
 *
 * @param description what would be done, in the imperative
 */
public record Change(String description, Action action) {
    /** Makes the change. */
    public interface Action {
        void run() throws IOException;
    }
}
