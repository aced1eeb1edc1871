package org.skua.internal.detect.cells;

import java.util.BitSet;
import java.util.List;

/**
 * The values of a {@code DetectorConfig}, whose builder explains and checks each. Its bit sets must not be changed.
 *
 * @param correlation the correlation of the power of two channels on noise, at distances of 1, 2… channels
 * @param transformChannels the channels that each FFT gives
 * @param complexInput the FFTs are of I/Q, so the two ends of each one's band adjoin
 */
public record Setup(
        int channels,
        int accumulationLength,
        int gapSpectra,
        boolean hasS3,
        boolean hasBandSums,
        double pfa,
        boolean pearsonThresholds,
        double shape,
        double falseEventRate,
        boolean evolving,
        double evolvingAccuracy,
        int longestBurstCells,
        boolean leakyChannels,
        List<Double> correlation,
        int transformChannels,
        boolean complexInput,
        BitSet realChannels,
        BitSet protectedChannels,
        BitSet maskedChannels) {

    /** The gamma shape of P in a real-valued bin. */
    public double realShape() {
        return Math.max(0.5, shape / 2);
    }

    /** Spectra from the start of one cell to the start of the next. */
    public double periodSpectra() {
        return (double) accumulationLength + gapSpectra;
    }

    /**
     * Whether the gaps between cells are so long that a transient hardly ever starts or ends inside a cell. It can then
     * be taken to fill every cell in which it is seen.
     */
    public boolean cellsAreSnapshots() {
        return gapSpectra >= 20L * accumulationLength;
    }
}
