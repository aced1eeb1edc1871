package org.skua.detect;

/**
 * Finds where a change of power ends, walking away from it a cell at a time: a sequential likelihood test of "still on"
 * against "background".
 */
final class Edge {
    /** Above this level a burst's edge is sharp, and a cell or two of noise must not be taken for more of it. */
    private static final double STRONG_SIGMAS = 8;

    /** Log-likelihood ratios at which the cells walked over are taken in, or the walk is given up. */
    private static final double ACCEPT = 3;

    private static final double ACCEPT_STRONG = 6;

    static final double REJECT = -10;

    /** A walk that has settled nothing in so many cells ends, well before they leave the history. */
    private static final int PATIENCE_CELLS = 40;

    private double sumSigmas;
    private long cells;
    private double level;
    private double walkSigmas;
    private int walked;
    private int seen;
    private double score;

    /** Starts beside so many cells whose excess, in units of a cell's scatter, has the given sum. */
    Edge(double sumSigmas, long cells) {
        this.sumSigmas = sumSigmas;
        this.cells = cells;
        level = sumSigmas / cells;
    }

    /** The mean excess of the cells taken in. */
    double level() {
        return level;
    }

    boolean isStrong() {
        return level() > STRONG_SIGMAS;
    }

    /**
     * The log-likelihood ratio of one cell for "still on". A strong burst may fade, so what is asked of the cell is
     * capped; so is what one cell can count against it, which takes four cells to end the strongest.
     */
    static double evidence(double level, double sigmas) {
        double expected = level > 2 ? 2 : level < 0.7 ? 0.7 : level;
        double ratio = Double.isNaN(sigmas) ? -0.5 : expected * (sigmas - expected / 2);
        return ratio < -3 ? -3 : ratio;
    }

    /** Walks over one cell, and says whether it and those before it belong. */
    boolean takes(double sigmas) {
        score += evidence(level(), sigmas);
        walkSigmas += Double.isNaN(sigmas) ? 0 : sigmas;
        walked++;
        seen += Double.isNaN(sigmas) ? 0 : 1;
        if (score < (isStrong() ? ACCEPT_STRONG : ACCEPT)) {
            return false;
        }
        sumSigmas += walkSigmas;
        cells += seen;
        level = sumSigmas / cells;
        seen = 0;
        walkSigmas = 0;
        walked = 0;
        score = 0;
        return true;
    }

    boolean isFound() {
        // A strong burst gets five cells to show itself again. A long faint tail trips a trigger, and is rejoined.
        return score < REJECT || walked >= PATIENCE_CELLS || (isStrong() && seen >= 5);
    }
}
