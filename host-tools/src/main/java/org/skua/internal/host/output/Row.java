package org.skua.internal.host.output;

/**
 * One cell of every channel, as the outputs take it: a buffer that its owner fills again and again. A power is the mean
 * P of one spectrum, and NaN where nothing was measured.
 */
public final class Row {
    private final byte[] flags;
    private final boolean[] kept;
    private final double[] rawPower;
    private final double[] cleanPower;
    private final double[] meanSquare;

    public Row(int channels) {
        flags = new byte[channels];
        kept = new boolean[channels];
        rawPower = new double[channels];
        cleanPower = new double[channels];
        meanSquare = new double[channels];
    }

    public byte[] flags() {
        return flags;
    }

    /** Whether cleaning keeps the cell. */
    public boolean[] kept() {
        return kept;
    }

    public double[] rawPower() {
        return rawPower;
    }

    /** NaN also where the cell is not kept. */
    public double[] cleanPower() {
        return cleanPower;
    }

    /** The mean of P². Only an analysis of sums fills it; an archive does not hold it. */
    public double[] meanSquare() {
        return meanSquare;
    }
}
