package org.skua.internal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.Recording;

/** A progress bar on standard error, if that is a terminal. For a pipe it counts cells. For one thread. */
final class Progress implements LongConsumer, AutoCloseable {
    private static final int COLUMNS = 78;
    private static final int PERCENT = 100;

    private final Recording recording;
    private final @Nullable ProgressBar bar;

    Progress(Recording recording) {
        this.recording = recording;
        bar = errorsGoToTerminal() ? open(recording.progress().isPresent()) : null;
    }

    private static ProgressBar open(boolean lengthKnown) {
        return new ProgressBarBuilder()
                .setTaskName("analysing")
                .setInitialMax(lengthKnown ? PERCENT : -1)
                .setUnit(lengthKnown ? "" : " cells", 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .setConsumer(new ConsoleProgressBarConsumer(System.err, COLUMNS))
                .build();
    }

    /** Java's own test asks about standard input and output, which may well be pipes here. */
    @SuppressWarnings("SystemConsoleNull") // the test that replaces it is not in Java 17
    private static boolean errorsGoToTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    @Override
    public void accept(long cells) {
        if (bar != null) {
            OptionalDouble share = recording.progress();
            bar.stepTo(share.isPresent() ? Math.round(PERCENT * share.getAsDouble()) : cells);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
