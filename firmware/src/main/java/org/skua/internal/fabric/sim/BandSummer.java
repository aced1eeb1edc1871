package org.skua.internal.fabric.sim;

/**
 * Adds B² of each of the {@link org.skua.statistics.BandGroups} to its band sum, for a few spectra at a time.
 *
 * <p>A block is the power of 2, 4, 8… adjacent channels, and a group is two adjacent blocks. Every other group is a block
 * of the next level, so the whole tree takes one addition and one squaring a group. It only adds, so a channel that is not
 * finite spoils just the groups that hold it. One thread at a time may call it.
 */
final class BandSummer {
    private final int pairs;
    private final int lanes;

    /** Block b of spectrum s is at {@code b * lanes + s}. Each level is written over the one before. */
    private final double[] blocks;

    /** For so many channels, and at most so many spectra at a time. */
    BandSummer(int channels, int lanes) {
        this.lanes = lanes;
        pairs = (channels + 1) / 2;
        blocks = new double[pairs * lanes];
    }

    /** Adds one spectrum, given as the real and imaginary part of each channel. It needs a summer of one lane. */
    void addSpectrum(double[] bins, double[] bandSums) {
        for (int pair = 0; pair < bins.length / 4; pair++) {
            blocks[pair] = power(bins, 2 * pair) + power(bins, 2 * pair + 1);
        }
        if (bins.length % 4 != 0) {
            blocks[pairs - 1] = power(bins, 2 * pairs - 2);
        }
        int group = 0;
        for (int count = pairs; count > 1; group += count - 1, count = (count + 1) / 2) {
            for (int block = 0; block < count - 1; block++) {
                double band = blocks[block] + blocks[block + 1];
                bandSums[group + block] += band * band;
            }
            for (int block = 0; block < count / 2; block++) {
                blocks[block] = blocks[2 * block] + blocks[2 * block + 1];
            }
            if (count % 2 == 1) {
                blocks[count / 2] = blocks[count - 1];
            }
        }
    }

    /**
     * Takes the powers of some adjacent channels. The first channel and their count must be even. The array holds all
     * the lanes of one channel, then those of the next.
     */
    void load(int firstChannel, int channels, float[] powers) {
        for (int channel = 0; channel < channels; channel += 2) {
            int from = channel * lanes;
            int to = (firstChannel + channel) / 2 * lanes;
            for (int lane = 0; lane < lanes; lane++) {
                blocks[to + lane] = (double) powers[from + lane] + powers[from + lanes + lane];
            }
        }
    }

    /** Adds the first spectra of those that were loaded. The count of channels must be a power of two. */
    void addLoaded(int spectra, double[] bandSums) {
        int group = 0;
        for (int count = pairs; count > 1; count /= 2) {
            for (int block = 0; block < count - 2; block += 2) {
                addTwoGroups(block, spectra, bandSums, group);
                group += 2;
            }
            bandSums[group++] += joinLastTwo(count - 2, spectra);
        }
    }

    /** The groups that start at an even block and at the next. The first becomes a block of the next level. */
    private void addTwoGroups(int block, int spectra, double[] bandSums, int group) {
        int from = block * lanes;
        int to = from / 2;
        double evenSquares = 0;
        double oddSquares = 0;
        for (int lane = 0; lane < spectra; lane++) {
            double shared = blocks[from + lanes + lane];
            double even = blocks[from + lane] + shared;
            double odd = shared + blocks[from + 2 * lanes + lane];
            blocks[to + lane] = even;
            evenSquares += even * even;
            oddSquares += odd * odd;
        }
        bandSums[group] += evenSquares;
        bandSums[group + 1] += oddSquares;
    }

    /** Returns ΣB² of the last group of a level, which starts at an even block. */
    private double joinLastTwo(int block, int spectra) {
        int from = block * lanes;
        double squares = 0;
        for (int lane = 0; lane < spectra; lane++) {
            double band = blocks[from + lane] + blocks[from + lanes + lane];
            blocks[from / 2 + lane] = band;
            squares += band * band;
        }
        return squares;
    }

    private static double power(double[] bins, int channel) {
        double re = bins[2 * channel];
        double im = bins[2 * channel + 1];
        return re * re + im * im;
    }
}
