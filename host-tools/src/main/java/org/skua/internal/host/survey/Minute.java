package org.skua.internal.host.survey;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.internal.host.output.ProductLedger;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Product;

/** Sums, for each channel, the products that start in one minute and share their settings. For one thread. */
final class Minute {
    private final Product first;
    private final Instant start;
    private final String instrumentId;
    private final long[][] flagged;
    private final long[] gaussianEvents;
    private final long[] coherentEvents;
    private final long[] unresolvedEvents;
    private final WeightedMean raw;
    private final WeightedMean clean;
    private long cells;
    private long lostCells;

    /** Starts empty, in the minute and with the settings of this product. */
    Minute(Product first) {
        this.first = first;
        start = minuteOf(first);
        instrumentId = first.origin().idText();
        int channels = first.channels();
        flagged = new long[Flags.SUSPECT + 1][channels];
        gaussianEvents = new long[channels];
        coherentEvents = new long[channels];
        unresolvedEvents = new long[channels];
        raw = new WeightedMean(channels);
        clean = new WeightedMean(channels);
    }

    private static Instant minuteOf(Product product) {
        return product.start().orElseThrow().truncatedTo(ChronoUnit.MINUTES);
    }

    boolean takes(Product product) {
        Axes axes = first.axes();
        return minuteOf(product).equals(start)
                && product.settings().generation() == first.settings().generation()
                && product.axes()
                        .withFirstSample(axes.firstSample())
                        .withEpoch(axes.epoch().orElseThrow())
                        .equals(axes);
    }

    /** Adds those parts of a product that are new. */
    void add(Product product, ProductLedger.News parts) {
        int lost = Math.min(product.faults().lostFrames(), product.cells());
        if (parts.counters()) {
            count(gaussianEvents, product.counts().of(EventClass.GAUSSIAN));
            count(coherentEvents, product.counts().of(EventClass.COHERENT));
            count(unresolvedEvents, product.counts().of(EventClass.UNRESOLVED));
        }
        if (parts.flags()) {
            product.forEachFlagRun((channel, firstCell, length, flag) -> flagged[flag][channel] += length);
            cells += product.cells() - lost;
            lostCells += lost;
        }
        if (parts.spectra()) {
            Product.Spectra spectra = product.spectra().orElseThrow();
            for (int c = 0; c < channels(); c++) {
                raw.add(c, spectra.rawPower()[c], product.cells() - lost);
                clean.add(c, spectra.cleanPower()[c], spectra.cleanWeight()[c]);
            }
        }
    }

    private static void count(long[] totals, int[] counts) {
        for (int c = 0; c < totals.length; c++) {
            totals[c] += counts[c];
        }
    }

    int channels() {
        return first.channels();
    }

    OccupancyRow row(int channel) {
        Axes axes = first.axes();
        return new OccupancyRow(
                first.origin().name(),
                instrumentId,
                first.origin().run(),
                first.settings().generation(),
                start,
                start.atOffset(ZoneOffset.UTC).getHour(),
                channel,
                axes.frequencyHz(channel),
                axes.channelWidthHz(),
                axes.tuned(),
                axes.cellSeconds(),
                cells,
                flagged[Flags.GAUSSIAN][channel],
                flagged[Flags.COHERENT][channel],
                // A lost frame is flagged suspect in every channel, but was never observed.
                Math.max(0, flagged[Flags.SUSPECT][channel] - lostCells),
                gaussianEvents[channel],
                coherentEvents[channel],
                unresolvedEvents[channel],
                raw.of(channel),
                raw.cells[channel],
                clean.of(channel),
                clean.cells[channel]);
    }

    private static final class WeightedMean {
        private final double[] sums;
        private final long[] cells;

        WeightedMean(int channels) {
            sums = new double[channels];
            cells = new long[channels];
        }

        void add(int channel, double power, int weight) {
            if (Double.isFinite(power)) {
                sums[channel] += power * weight;
                cells[channel] += weight;
            }
        }

        float of(int channel) {
            return (float) (sums[channel] / cells[channel]);
        }
    }
}
