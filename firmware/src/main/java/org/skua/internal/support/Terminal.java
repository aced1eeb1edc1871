package org.skua.internal.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether somebody is watching. Any thread may call it. */
public final class Terminal {
    private Terminal() {}

    /** Whether standard error is a terminal. Java's own test asks about input and output, which may well be pipes. */
    public static boolean showsErrors() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
