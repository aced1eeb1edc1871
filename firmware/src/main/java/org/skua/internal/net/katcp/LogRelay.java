package org.skua.internal.net.katcp;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.skua.internal.support.InputException;

/** Holds what is logged until the server can send it as {@code #log}. Any thread may call it, and none waits. */
final class LogRelay {
    private static final List<String> LEVELS =
            List.of("all", "trace", "debug", "info", "warn", "error", "fatal", "off");
    private static final int MAX_WAITING = 64;

    private final BlockingQueue<Message> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
    private volatile String level = "warn";

    static Message inform(String level, String text) {
        return Message.notice("log", level, SensorText.now(), "skua", text);
    }

    String level() {
        return level;
    }

    void setLevel(String name) {
        if (!LEVELS.contains(name)) {
            throw new InputException("the level must be one of " + String.join(", ", LEVELS));
        }
        level = name;
    }

    /** Whether the entry will be sent. One that finds the queue full is still in the process's own log. */
    boolean offer(String entryLevel, String text) {
        return LEVELS.indexOf(entryLevel) >= LEVELS.indexOf(level) && waiting.offer(inform(entryLevel, text));
    }

    List<Message> take() {
        List<Message> entries = new ArrayList<>();
        waiting.drainTo(entries);
        return entries;
    }
}
