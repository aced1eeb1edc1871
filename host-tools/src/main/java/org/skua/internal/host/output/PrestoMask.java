package org.skua.internal.host.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.skua.detect.Flags;
import org.skua.internal.product.Axes;

/**
 * The mask of a {@link Filterbank} as PRESTO's {@code rfifind} writes it, with its {@code .stats} and {@code .inf}.
 * Channel 0 is the lowest here. A channel is masked for an interval that holds a coherent cell, or lost more than a
 * quarter of its cells; so chance alarms mask nothing. For one thread.
 */
final class PrestoMask {
    private static final double MOST_REMOVED_SHARE = 0.25;

    private final ResultFolder folder;
    private final Observation observation;
    private final int spectraPerInterval;
    private final int channels;

    // Both files put the count of intervals first, so their parts wait in scratch files.
    private final BinaryFile wholeIntervals;
    private final BinaryFile counts;
    private final BinaryFile lists;
    private final BinaryFile means;
    private final BinaryFile deviations;
    private final BitSet alwaysMasked = new BitSet();
    private int intervals;
    private int wholeIntervalCount;
    private long allSpectra;

    private final BitSet masked = new BitSet();
    private final long[] removed;
    private final double[] sums;
    private final double[] squareSums;
    private long cells;
    private int spectra;

    PrestoMask(ResultFolder folder, Observation observation, int spectraPerInterval) throws IOException {
        this.folder = folder;
        this.observation = observation;
        this.spectraPerInterval = spectraPerInterval;
        channels = observation.channels();
        wholeIntervals = folder.scratch();
        counts = folder.scratch();
        lists = folder.scratch();
        means = folder.scratch();
        deviations = folder.scratch();
        alwaysMasked.set(0, channels);
        removed = new long[channels];
        sums = new double[channels];
        squareSums = new double[channels];
    }

    /** Takes each row, before the spectrum that it goes into. */
    void addFlags(Row row) {
        boolean[] kept = row.kept();
        for (int c = 0; c < channels; c++) {
            if (!kept[c]) {
                removed[c]++;
                if (row.flags()[c] == Flags.COHERENT) {
                    masked.set(c);
                }
            }
        }
        cells++;
    }

    void addSpectrum(float[] power) throws IOException {
        for (int c = 0; c < channels; c++) {
            double value = power[c];
            sums[c] += value;
            squareSums[c] += value * value;
        }
        allSpectra++;
        if (++spectra == spectraPerInterval) {
            endInterval();
        }
    }

    void finish() throws IOException {
        if (spectra > 0) {
            endInterval();
        }
        writeMask(folder.binary(ResultFile.MASK));
        writeStatistics(folder.binary(ResultFile.MASK_STATISTICS));
        folder.text(ResultFile.MASK_INFO).write(PrestoInfo.text(observation, allSpectra));
    }

    private void endInterval() throws IOException {
        for (int c = 0; c < channels; c++) {
            if (removed[c] > MOST_REMOVED_SHARE * cells) {
                masked.set(c);
            }
            double mean = sums[c] / spectra;
            means.room(Float.BYTES).putFloat((float) mean);
            deviations.room(Float.BYTES).putFloat((float)
                    Math.sqrt(Math.max(0, squareSums[c] / spectra - mean * mean)));
        }
        counts.room(Integer.BYTES).putInt(masked.cardinality());
        if (masked.cardinality() == channels) {
            wholeIntervals.room(Integer.BYTES).putInt(intervals);
            wholeIntervalCount++;
        } else {
            append(masked, lists);
        }
        alwaysMasked.and(masked);
        intervals++;
        masked.clear();
        Arrays.fill(removed, 0);
        Arrays.fill(sums, 0);
        Arrays.fill(squareSums, 0);
        cells = 0;
        spectra = 0;
    }

    private void writeMask(BinaryFile file) throws IOException {
        Axes axes = observation.axes();
        file.room(6 * Double.BYTES + 4 * Integer.BYTES)
                .putDouble(0) // rfifind's threshold in time
                .putDouble(0) // and in frequency
                .putDouble(observation.startMjd())
                .putDouble(spectraPerInterval * observation.filterbankStepSeconds())
                .putDouble(axes.firstFrequencyHz() / 1e6)
                .putDouble(axes.channelWidthHz() / 1e6)
                .putInt(channels)
                .putInt(intervals)
                .putInt(spectraPerInterval)
                .putInt(alwaysMasked.cardinality());
        append(alwaysMasked, file);
        file.room(Integer.BYTES).putInt(wholeIntervalCount);
        file.append(wholeIntervals);
        file.append(counts);
        file.append(lists);
    }

    /** The first plane is the peak of a Fourier search that Skua does not make: zeros. */
    private void writeStatistics(BinaryFile file) throws IOException {
        file.room(5 * Integer.BYTES)
                .putInt(channels)
                .putInt(intervals)
                .putInt(spectraPerInterval)
                .putInt(0) // the lowest bin of that search
                .putInt(1); // its steps from bin to bin
        float[] zeros = new float[channels];
        for (int interval = 0; interval < intervals; interval++) {
            file.append(zeros);
        }
        file.append(means);
        file.append(deviations);
    }

    private static void append(BitSet channelSet, BinaryFile file) throws IOException {
        for (int c = channelSet.nextSetBit(0); c >= 0; c = channelSet.nextSetBit(c + 1)) {
            file.room(Integer.BYTES).putInt(c);
        }
    }
}
