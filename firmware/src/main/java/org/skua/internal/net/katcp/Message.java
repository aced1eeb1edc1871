package org.skua.internal.net.katcp;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One KATCP message. Its arguments are text, which travels as UTF-8. Immutable.
 *
 * @param id positive, or {@link #NO_ID}
 */
public record Message(Type type, String name, int id, List<String> arguments) {
    public static final int NO_ID = 0;

    static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9-]*");

    /** The kinds of message, each with its first character. */
    public enum Type {
        REQUEST('?'),
        REPLY('!'),
        INFORM('#');

        final char mark;

        Type(char mark) {
            this.mark = mark;
        }
    }

    public Message {
        if (!NAME.matcher(name).matches() || id < 0) {
            throw new IllegalArgumentException("a name is a letter and then letters, digits or hyphens");
        }
        arguments = List.copyOf(arguments);
    }

    /** An inform that answers no request. */
    static Message notice(String name, String... arguments) {
        return new Message(Type.INFORM, name, NO_ID, List.of(arguments));
    }

    /** An inform that is part of the answer to this request. */
    Message inform(List<String> values) {
        return new Message(Type.INFORM, name, id, values);
    }

    /** The reply to this request. */
    Message reply(String outcome, List<String> values) {
        List<String> all = new ArrayList<>(List.of(outcome));
        all.addAll(values);
        return new Message(Type.REPLY, name, id, all);
    }
}
