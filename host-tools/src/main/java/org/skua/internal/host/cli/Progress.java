package org.skua.internal.host.cli;

import java.util.OptionalDouble;
import java.util.function.LongConsumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.support.Terminal;

/** A progress bar on standard error, if that is a terminal. For a pipe it counts cells. For one thread. */
final class Progress implements LongConsumer, AutoCloseable {
    private static final int COLUMNS = 78;
    private static final int PERCENT = 100;

    private final Recording recording;
    private final @Nullable ProgressBar bar;

    Progress(Recording recording) {
        this.recording = recording;
        bar = Terminal.showsErrors() ? open(recording.progress().isPresent()) : null;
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
