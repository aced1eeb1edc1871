package org.skua.internal.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Reads text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with any line ends. A
 * legacy code page cannot be told from another, so it is refused. Any thread may call it.
 */
public final class TextFiles {
    /** Far above any file that is typed, and small enough for the board's heap. */
    private static final int MAX_BYTES = 8 << 20;

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char DOS_END_OF_FILE = 0x1A;

    private TextFiles() {}

    /**
     * The text of a file, with every line end as {@code \n}.
     *
     * @throws InputException if the file is missing, unreadable, above 8 MiB, or not Unicode text
     */
    public static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + " is larger than 8 MiB. Check that it is the text file you mean.");
            }
            return decode(bytes, file.toString());
        } catch (IOException problem) {
            throw unreadable(file, problem);
        }
    }

    /** As {@link #read}, for bytes in hand; {@code name} says in a message where they came from. */
    public static String decode(byte[] bytes, String name) {
        Charset charset = charsetOf(bytes);
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = trimMarks(chars.flip()).replace("\r\n", "\n").replace('\r', '\n');
        int fault = text.indexOf('\0');
        if (fault >= 0) {
            throw new InputException(name + " holds binary data in line " + lineOf(text, fault)
                    + ". Check that it is the text file you mean.");
        }
        if (malformed) {
            throw new InputException(name + " is not valid " + charset + " text in line " + lineOf(text, text.length())
                    + ". Save it with the encoding UTF-8.");
        }
        return text;
    }

    /** Says in the user's terms why a file of any kind could not be opened. */
    public static InputException unreadable(Path file, IOException problem) {
        String cause;
        if (problem instanceof NoSuchFileException) {
            cause = " does not exist. Check the path.";
        } else if (problem instanceof AccessDeniedException) {
            cause = " may not be read. Check its permissions.";
        } else if (Files.isDirectory(file)) {
            cause = " is a folder. Name a file in it.";
        } else {
            String reason = problem instanceof FileSystemException fault ? fault.getReason() : problem.getMessage();
            cause = " cannot be read (" + reason + "). Check the path.";
        }
        return new InputException(file + cause, problem);
    }

    /** Without a mark, the zero bytes of the first character, which is taken to be Latin, tell the encoding. */
    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 4) {
            int first = ByteBuffer.wrap(bytes).getInt();
            if (first == 0xFFFE0000 || (first & 0x00FFFFFF) == 0) {
                return Charset.forName("UTF-32LE");
            }
            if (first >>> 16 == 0) {
                return Charset.forName("UTF-32BE");
            }
        }
        if (bytes.length >= 2) {
            char first = ByteBuffer.wrap(bytes).getChar();
            if (first == BYTE_ORDER_MARK || bytes[0] == 0) {
                return StandardCharsets.UTF_16BE;
            }
            if (Character.reverseBytes(first) == BYTE_ORDER_MARK || bytes[1] == 0) {
                return StandardCharsets.UTF_16LE;
            }
        }
        return StandardCharsets.UTF_8;
    }

    private static String trimMarks(CharBuffer text) {
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
            start++;
        }
        if (start < end && text.charAt(end - 1) == DOS_END_OF_FILE) {
            end--;
        }
        return text.subSequence(start, end).toString();
    }

    private static long lineOf(String text, int index) {
        return 1 + text.chars().limit(index).filter(c -> c == '\n').count();
    }
}
