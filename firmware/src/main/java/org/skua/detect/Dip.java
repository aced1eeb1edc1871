package org.skua.detect;

/** Power below the background. It is no event, but the background must not learn from it unless it lasts. */
final class Dip extends Track {
    /** A dip of so many cells is the new level. It is still whole in the history then. */
    static final int LASTING_CELLS = 48;

    private final Edge end;

    Dip(Sky sky, int channel, Span span) {
        super(sky, channel, span.first(), span.last());
        end = new Edge(span.sumSigmas(), span.cells());
    }

    @Override
    boolean extend(long cell) {
        if (end.takes(-sky.sigmas(channel, cell))) {
            last = cell;
        }
        return !end.isFound();
    }
}
