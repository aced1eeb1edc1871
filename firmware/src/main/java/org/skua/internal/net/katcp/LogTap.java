package org.skua.internal.net.katcp;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.AbstractWriter;

/** The writer, named in {@code tinylog.properties}, through which KATCP servers hear the log. Any thread may call it. */
public final class LogTap extends AbstractWriter {
    /** Each takes the level and the text. The list is static because tinylog makes the writer. */
    static final List<BiConsumer<String, String>> LISTENERS = new CopyOnWriteArrayList<>();

    public LogTap(Map<String, String> properties) {
        super(properties);
    }

    @Override
    public Collection<LogEntryValue> getRequiredLogEntryValues() {
        return EnumSet.of(LogEntryValue.LEVEL, LogEntryValue.MESSAGE);
    }

    @Override
    public void write(LogEntry entry) {
        for (BiConsumer<String, String> listener : LISTENERS) {
            listener.accept(entry.getLevel().name().toLowerCase(Locale.ROOT), String.valueOf(entry.getMessage()));
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
