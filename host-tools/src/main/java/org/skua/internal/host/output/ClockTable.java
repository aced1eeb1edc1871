package org.skua.internal.host.output;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.output.CsvTable.Column;
import org.skua.internal.product.Axes;

/**
 * {@code clock.csv}: one row for each correction of the instrument's clock, which the uniform time axis of the flags and
 * the filterbank cannot show. There is no file if there was none. For one thread.
 */
public final class ClockTable {
    private record Step(long cell, Duration correction) {}

    private final ResultFolder folder;
    private final Axes axes;
    private @Nullable CsvTable<Step> table;
    private Duration correction = Duration.ZERO;
    private Duration largest = Duration.ZERO;
    private long steps;

    public ClockTable(ResultFolder folder, Axes axes) {
        this.folder = folder;
        this.axes = axes;
    }

    /** Notes how far the clock is ahead of the axes, from this cell on. */
    public void set(long cell, Duration ahead) throws IOException {
        if (ahead.equals(correction)) {
            return;
        }
        if (table == null) {
            table = new CsvTable<>(folder.text(ResultFile.CLOCK), columns());
        }
        table.add(new Step(cell, ahead));
        correction = ahead;
        largest = ahead.abs().compareTo(largest) > 0 ? ahead.abs() : largest;
        steps++;
    }

    public long steps() {
        return steps;
    }

    /** The furthest that the axes have been from the clock. */
    public double largestSeconds() {
        return largest.toNanos() / 1e9;
    }

    private List<Column<Step>> columns() {
        return List.of(
                new Column<>("cell", Step::cell),
                new Column<>(
                        "start_utc",
                        step -> axes.timeOfCell(step.cell())
                                .map(time -> time.plus(step.correction()))
                                .map(Instant::toString)
                                .orElse("")),
                new Column<>(
                        "correction_s", step -> Decimals.fixed(step.correction().toNanos() / 1e9, 9)));
    }
}
