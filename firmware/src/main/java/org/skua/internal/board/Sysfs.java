package org.skua.internal.board;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The kernel's attribute files. Any thread may call it. */
final class Sysfs {
    /** The cure for any refusal of access to the board's devices. */
    static final String GET_ACCESS =
            "Run as root, or as a member of the group skua with the package's udev rules in force.";

    private Sysfs() {}

    /** The entries of a folder whose names match, in order; none if there is no such folder. */
    static List<Path> list(Path folder, String namePattern) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(namePattern))
                    .sorted()
                    .toList();
        }
    }

    static String read(Path attribute) throws IOException {
        try {
            return Files.readString(attribute, StandardCharsets.ISO_8859_1).strip();
        } catch (IOException problem) {
            throw new IOException("cannot read " + attribute + " (" + reason(problem) + ").", problem);
        }
    }

    /** A whole number, in decimal or after {@code 0x} in hexadecimal. */
    static long readLong(Path attribute) throws IOException {
        String text = read(attribute);
        try {
            return text.startsWith("0x") ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseLong(text);
        } catch (NumberFormatException problem) {
            throw notANumber(attribute, text, problem);
        }
    }

    static double readDouble(Path attribute) throws IOException {
        String text = read(attribute);
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException problem) {
            throw notANumber(attribute, text, problem);
        }
    }

    private static IOException notANumber(Path attribute, String text, NumberFormatException problem) {
        return new IOException(attribute + " holds '" + text + "', where the kernel should give a number.", problem);
    }

    static void write(Path attribute, String value) throws IOException {
        Files.writeString(attribute, value, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    /**
     * The system's description of a failure. Java leaves it out of the two commonest exceptions, so it is supplied for
     * those.
     */
    static String reason(IOException problem) {
        if (problem instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (problem instanceof NoSuchFileException) {
            return "No such file or directory";
        }
        String reason = problem instanceof FileSystemException named ? named.getReason() : problem.getMessage();
        return Objects.requireNonNullElse(reason, problem.toString());
    }
}
