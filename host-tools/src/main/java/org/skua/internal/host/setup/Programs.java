package org.skua.internal.host.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs the system's programs. Any thread may call it. */
final class Programs {
    private static final int PATIENCE_SECONDS = 120;

    /** What a program wrote to its standard output and error together, and its exit status. */
    record Result(int status, String output) {}

    private Programs() {}

    /** The output of a program that must succeed. */
    static String run(String... command) throws IOException {
        Result result = attempt(command);
        if (result.status() != 0) {
            throw new IOException("'" + String.join(" ", command) + "' failed: " + result.output());
        }
        return result.output();
    }

    static Result attempt(String... command) throws IOException {
        Path log = Files.createTempFile("skua-setup-", ".log");
        try {
            Process process = start(command, log);
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly();
                throw new IOException(command[0] + " did not end in " + PATIENCE_SECONDS + " s.");
            }
            return new Result(process.exitValue(), new String(Files.readAllBytes(log), UTF_8).strip());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for " + command[0]);
        } finally {
            Files.delete(log);
        }
    }

    private static Process start(String[] command, Path log) throws IOException {
        try {
            return new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException absent) {
            throw new IOException(
                    "cannot run " + command[0] + ". The set-up needs systemd, and dtc and fdtoverlay: apt-get install"
                            + " device-tree-compiler.",
                    absent);
        }
    }
}
