package org.skua.internal.host.cli;

import java.util.OptionalDouble;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.skua.internal.support.Terminal;

/** A progress bar on standard error, if that is a terminal. With no known length it counts cells. For one thread. */
final class Progress implements LongConsumer, AutoCloseable {
    private static final int COLUMNS = 78;
    private static final int PERCENT = 100;

    private final Supplier<OptionalDouble> share;
    private final @Nullable ProgressBar bar;

    /** Takes the share of the work that is done, which is empty throughout if the length is not known. */
    Progress(String task, Supplier<OptionalDouble> share) {
        this.share = share;
        bar = Terminal.showsErrors() ? open(task, share.get().isPresent()) : null;
    }

    private static ProgressBar open(String task, boolean lengthKnown) {
        return new ProgressBarBuilder()
                .setTaskName(task)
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
            OptionalDouble done = share.get();
            bar.stepTo(done.isPresent() ? Math.round(PERCENT * done.getAsDouble()) : cells);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
