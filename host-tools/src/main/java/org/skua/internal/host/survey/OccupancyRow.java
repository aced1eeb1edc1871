package org.skua.internal.host.survey;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import org.skua.internal.host.parquet.Schema;

/** One channel in one minute, under one generation of settings. The columns are described in docs/survey.md. */
record OccupancyRow(
        String instrumentName,
        String instrumentId,
        long run,
        long generation,
        Instant startUtc,
        int hourUtc,
        int channel,
        double frequencyHz,
        double channelWidthHz,
        boolean tuned,
        double cellS,
        long cells,
        long gaussianCells,
        long coherentCells,
        long suspectCells,
        long gaussianEvents,
        long coherentEvents,
        long unresolvedEvents,
        float rawPower,
        long rawPowerCells,
        float cleanPower,
        long cleanPowerCells) {

    static final Schema<OccupancyRow> SCHEMA = new Schema<>(OccupancyRow.class, Map.of());

    /** Within one run. */
    static final Comparator<OccupancyRow> ORDER = Comparator.comparing(OccupancyRow::startUtc)
            .thenComparingLong(OccupancyRow::generation)
            .thenComparingInt(OccupancyRow::channel)
            .thenComparingDouble(OccupancyRow::frequencyHz)
            .thenComparingDouble(OccupancyRow::cellS);

    /** Adds what other products tell of the same channel and minute. */
    OccupancyRow plus(OccupancyRow other) {
        return new OccupancyRow(
                instrumentName,
                instrumentId,
                run,
                generation,
                startUtc,
                hourUtc,
                channel,
                frequencyHz,
                channelWidthHz,
                tuned,
                cellS,
                cells + other.cells,
                gaussianCells + other.gaussianCells,
                coherentCells + other.coherentCells,
                suspectCells + other.suspectCells,
                gaussianEvents + other.gaussianEvents,
                coherentEvents + other.coherentEvents,
                unresolvedEvents + other.unresolvedEvents,
                mean(rawPower, rawPowerCells, other.rawPower, other.rawPowerCells),
                rawPowerCells + other.rawPowerCells,
                mean(cleanPower, cleanPowerCells, other.cleanPower, other.cleanPowerCells),
                cleanPowerCells + other.cleanPowerCells);
    }

    /** The mean of no cells is NaN, and must not spoil the other. */
    private static float mean(double one, long oneCells, double other, long otherCells) {
        double sum = (oneCells > 0 ? one * oneCells : 0) + (otherCells > 0 ? other * otherCells : 0);
        return (float) (sum / (oneCells + otherCells));
    }
}
