package org.skua.internal.host.analysis;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.skua.detect.DetectorListener;
import org.skua.detect.Event;
import org.skua.detect.Frame;
import org.skua.internal.host.output.CellArrays;
import org.skua.internal.host.output.Row;
import org.skua.internal.product.CleanRule;

/** Hands what a detector finds to the results, on the detector's thread. */
final class Collector implements DetectorListener {
    private final CleanRule rule;
    private final Optional<CellArrays> cellArrays;
    private final LongConsumer progress;
    private final Row row;
    private @Nullable Results results;
    private long clippedFrames;
    private long unusableFrames;
    private long longestImpulseCells;

    Collector(CleanRule rule, Optional<CellArrays> cellArrays, LongConsumer progress) {
        this.rule = rule;
        this.cellArrays = cellArrays;
        this.progress = progress;
        row = new Row(rule.config().channels());
    }

    /** The results need the detector's thresholds, and so are made after it. */
    void sendTo(Results destination) {
        results = destination;
    }

    @Override
    public void flagged(long cell, Frame frame, byte[] flags) {
        fillRow(frame, flags);
        clippedFrames += frame.quality() == Frame.Quality.CLIPPED ? 1 : 0;
        unusableFrames += frame.quality() == Frame.Quality.UNUSABLE ? 1 : 0;
        try {
            Objects.requireNonNull(results).add(row);
            if (cellArrays.isPresent()) {
                cellArrays.get().add(frame);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        progress.accept(cell + 1);
    }

    @Override
    public void closed(Event event) {
        if (event.basis() == Event.Basis.IMPULSES) {
            longestImpulseCells = Math.max(longestImpulseCells, event.lastCell() - event.firstCell() + 1);
        }
        try {
            Objects.requireNonNull(results).add(event);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The cells along time in the longest event that was made of impulses. */
    long longestImpulseCells() {
        return longestImpulseCells;
    }

    /** Call it after the detector has finished. It gives the counts of faulty frames, by their keys in the summary. */
    Map<String, Long> finish() throws IOException {
        if (cellArrays.isPresent()) {
            cellArrays.get().finish();
        }
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("unusable_frames", unusableFrames);
        counts.put("clipped_frames", clippedFrames);
        return counts;
    }

    private void fillRow(Frame frame, byte[] flags) {
        float[] s1 = frame.s1();
        float[] s2 = frame.s2();
        double scale = Math.scalb(1.0, frame.powerExponent());
        double toPower = scale / rule.config().accumulationLength();
        double toSquare = toPower * scale;
        System.arraycopy(flags, 0, row.flags(), 0, s1.length);
        for (int c = 0; c < s1.length; c++) {
            double power = s1[c] > 0 ? s1[c] * toPower : Double.NaN;
            boolean kept = rule.keeps(c, flags[c], s1[c]);
            row.kept()[c] = kept;
            row.rawPower()[c] = power;
            row.cleanPower()[c] = kept ? power : Double.NaN;
            row.meanSquare()[c] = s2[c] * toSquare;
        }
    }
}
