package org.skua.internal.net.web;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A page in Prometheus's text format. One thread at a time may call it. */
public final class PrometheusText {
    public static final String TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** The value may be any text. */
    public record Label(String name, String value) {}

    private final StringBuilder text = new StringBuilder();

    /** Begins a metric, all of whose samples must follow before the next. */
    public void declare(String name, String type, String help) {
        text.append("# HELP " + name + " " + escape(help) + "\n# TYPE " + name + " " + type + "\n");
    }

    public void sample(String name, Number value, Label... labels) {
        text.append(name);
        if (labels.length > 0) {
            text.append(Arrays.stream(labels)
                    .map(label -> label.name() + "=\"" + escape(label.value()).replace("\"", "\\\"") + '"')
                    .collect(Collectors.joining(",", "{", "}")));
        }
        text.append(' ').append(value).append('\n');
    }

    public String text() {
        return text.toString();
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }
}
