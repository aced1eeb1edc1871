package org.skua.internal.net.katcp;

import java.io.IOException;
import java.util.List;
import org.skua.internal.support.InputException;

/**
 * A request that the server knows. Immutable.
 *
 * @param usage its arguments, for the help
 */
record Request(String name, String usage, int minArguments, int maxArguments, Kind kind, String help, Handler handler) {
    /** Who may ask, and which thread serves it. */
    enum Kind {
        /** Open to any client, and served on the server's thread. */
        LOOK(false, false),
        /** Open to any client, and served by a worker, since it reads the disk. */
        SLOW_LOOK(false, true),
        /** Only for a client that may change the instrument. Served on the server's thread. */
        CHANGE(true, false),
        /** Only for such a client. Served by a worker, since it waits for a frame border or the disk. */
        SLOW_CHANGE(true, true);

        final boolean needsRight;
        final boolean slow;

        Kind(boolean needsRight, boolean slow) {
            this.needsRight = needsRight;
            this.slow = slow;
        }
    }

    /** Serves a request. An {@link InputException} or an {@link IOException} becomes a {@code fail} reply. */
    interface Handler {
        /**
         * The handler of a slow request runs on a worker, and must not use {@code client}, which is not thread-safe.
         */
        Answer serve(Client client, List<String> arguments) throws IOException;
    }

    /** The informs of a request that succeeded, and what follows {@code ok} in its reply. */
    record Answer(List<List<String>> informs, List<String> values) {
        static Answer ok(String... values) {
            return new Answer(List.of(), List.of(values));
        }

        static Answer listing(List<List<String>> rows) {
            return new Answer(rows, List.of(String.valueOf(rows.size())));
        }
    }

    String synopsis() {
        return ("?" + name + " " + usage).strip();
    }
}
