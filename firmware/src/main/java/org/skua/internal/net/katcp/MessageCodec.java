package org.skua.internal.net.katcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A message as one line. Any thread may call it.
 *
 * <pre>
 * ?config-set[12] detector.mask 88M..108M,\_1G..2G
 * │└─ name ──┘└id┘ └─ arguments, apart by spaces or tabs ─┘
 * └ type
 * </pre>
 */
final class MessageCodec {
    /** Each of these characters is written as a backslash and the one at the same place in {@link #ESCAPES}. */
    private static final String SPECIALS = "\\ \0\n\r\u001b\t";

    private static final String ESCAPES = "\\_0nret";
    private static final char NOTHING = '@';
    private static final Pattern HEAD =
            Pattern.compile("([?!#])(" + Message.NAME + ")(?:\\[([1-9][0-9]{0,9})])?(?:[ \\t]|\\z)");

    private MessageCodec() {}

    /** The line, with its line feed. */
    static byte[] encode(Message message) {
        StringBuilder line = new StringBuilder().append(message.type().mark).append(message.name());
        if (message.id() != Message.NO_ID) {
            line.append('[').append(message.id()).append(']');
        }
        for (String argument : message.arguments()) {
            escape(argument, line.append(' '));
        }
        return line.append('\n').toString().getBytes(UTF_8);
    }

    /** Reads a line without its line ending. An error never quotes the line, which may hold the token. */
    static Message decode(String line) throws ParseException {
        Message head = head(line)
                .orElseThrow(() -> new ParseException("a message starts with ?, ! or #, a name, and perhaps [ID]", 0));
        StringTokenizer words = new StringTokenizer(line, " \t");
        words.nextToken();
        List<String> arguments = new ArrayList<>();
        while (words.hasMoreTokens()) {
            arguments.add(unescape(words.nextToken()));
        }
        return new Message(head.type(), head.name(), head.id(), arguments);
    }

    /** The type, name and id with which a line starts, whatever follows them. */
    static Optional<Message> head(String line) {
        Matcher head = HEAD.matcher(line);
        if (!head.lookingAt()) {
            return Optional.empty();
        }
        long id = head.group(3) == null ? Message.NO_ID : Long.parseLong(head.group(3));
        for (Message.Type type : Message.Type.values()) {
            if (type.mark == line.charAt(0) && id <= Integer.MAX_VALUE) {
                return Optional.of(new Message(type, head.group(2), (int) id, List.of()));
            }
        }
        return Optional.empty();
    }

    private static void escape(String argument, StringBuilder line) {
        if (argument.isEmpty()) {
            line.append('\\').append(NOTHING);
        }
        for (int i = 0; i < argument.length(); i++) {
            char c = argument.charAt(i);
            int special = SPECIALS.indexOf(c);
            if (special < 0) {
                line.append(c);
            } else {
                line.append('\\').append(ESCAPES.charAt(special));
            }
        }
    }

    private static String unescape(String word) throws ParseException {
        StringBuilder argument = new StringBuilder();
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (c == '\\') {
                char code = ++i < word.length() ? word.charAt(i) : ' ';
                int special = ESCAPES.indexOf(code);
                if (special >= 0) {
                    argument.append(SPECIALS.charAt(special));
                } else if (code != NOTHING) {
                    throw new ParseException("a backslash must be followed by one of " + ESCAPES + NOTHING, i);
                }
            } else if (SPECIALS.indexOf(c) >= 0) {
                throw new ParseException("NUL and ESC must be escaped", i);
            } else {
                argument.append(c);
            }
        }
        return argument.toString();
    }
}
