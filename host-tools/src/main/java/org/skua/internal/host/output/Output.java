package org.skua.internal.host.output;

import java.io.IOException;
import org.skua.detect.Event;

/** One format. It gets every row in order, then every event by its start, then {@link #finish()}, on one thread. */
public interface Output {
    default void row(Row row) throws IOException {}

    default void event(Event event) throws IOException {}

    default void finish() throws IOException {}
}
