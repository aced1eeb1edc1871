package org.skua.internal.host.output;

import static org.skua.internal.host.output.Decimals.fixed;
import static org.skua.internal.host.output.Decimals.significant;

import java.io.IOException;
import java.util.List;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.internal.host.output.CsvTable.Column;
import org.skua.internal.product.Axes;

/** {@code occupancy.csv}: one row a channel. */
public final class OccupancyTable implements Output {
    private static final int DIGITS = 6;

    private final CsvTable<Integer> table;
    private final int channels;

    public OccupancyTable(ResultFolder folder, Axes axes, Occupancy totals) throws IOException {
        table = new CsvTable<>(folder.text(ResultFile.OCCUPANCY), columns(axes, totals));
        channels = axes.channels();
    }

    private static List<Column<Integer>> columns(Axes axes, Occupancy totals) {
        return List.of(
                new Column<>("channel", c -> c),
                new Column<>("frequency_hz", c -> fixed(axes.frequencyHz(c), 3)),
                new Column<>("flagged_share", c -> significant(1 - totals.share(Flags.CLEAN, c), DIGITS)),
                new Column<>("gaussian_share", c -> significant(totals.share(Flags.GAUSSIAN, c), DIGITS)),
                new Column<>("coherent_share", c -> significant(totals.share(Flags.COHERENT, c), DIGITS)),
                new Column<>("suspect_share", c -> significant(totals.share(Flags.SUSPECT, c), DIGITS)),
                new Column<>("removed_share", c -> significant(totals.removedShare(c), DIGITS)),
                new Column<>("gaussian_events", c -> totals.events(EventClass.GAUSSIAN, c)),
                new Column<>("coherent_events", c -> totals.events(EventClass.COHERENT, c)),
                new Column<>("unresolved_events", c -> totals.events(EventClass.UNRESOLVED, c)),
                new Column<>("raw_power", c -> significant(totals.rawPower(c), DIGITS)),
                new Column<>("clean_power", c -> significant(totals.cleanPower(c), DIGITS)));
    }

    @Override
    public void finish() throws IOException {
        for (int channel = 0; channel < channels; channel++) {
            table.add(channel);
        }
    }
}
