package org.skua.detect;

/**
 * The cells of a change of power, as far as they can be seen when it trips a trigger.
 *
 * @param sumSigmas the sum over them of the change, in units of a cell's scatter
 */
record Span(long first, long last, double sumSigmas) {
    /**
     * Finds the likeliest run among the cells up to {@code now}, then adds the faint rise before it.
     *
     * @param sign 1 for an excess, -1 for a deficit
     * @param window the length of the window that tripped
     * @param earliest no cell before this one is taken
     */
    static Span find(Sky sky, int channel, int sign, int window, long earliest, long now) {
        Span rise = strongest(sky, channel, sign, now, -1, (int) Math.min(2L * window - 1, now - earliest + 1));
        Span core = strongest(sky, channel, sign, rise.first, 1, (int) (now - rise.first + 1));
        Edge edge = new Edge(core.sumSigmas, core.cells());
        long first = core.first;
        for (long cell = first - 1; cell >= earliest && !edge.isFound(); cell--) {
            if (edge.takes(sign * sky.sigmas(channel, cell))) {
                first = cell;
            }
        }
        return new Span(first, core.last, edge.level() * (core.last - first + 1));
    }

    /** The most significant of the runs that start at one cell and go up to so many cells in a direction. */
    private static Span strongest(Sky sky, int channel, int sign, long start, int direction, int reach) {
        double sum = 0;
        double bestSum = 0;
        int best = 1;
        for (int cells = 1; cells <= reach; cells++) {
            double sigmas = sign * sky.sigmas(channel, start + (long) direction * (cells - 1));
            sum += Double.isNaN(sigmas) ? 0 : sigmas;
            if (sum > 0 && sum * sum * best > bestSum * bestSum * cells) {
                bestSum = sum;
                best = cells;
            }
        }
        long end = start + (long) direction * (best - 1);
        return new Span(Math.min(start, end), Math.max(start, end), bestSum);
    }

    long cells() {
        return last - first + 1;
    }

    double level() {
        return sumSigmas / cells();
    }
}
