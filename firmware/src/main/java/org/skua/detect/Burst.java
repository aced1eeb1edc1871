package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** Power above the background. */
final class Burst extends Emission {
    final NoiseLaw law;
    final Trace trace;

    /** The variance of the background that the trace is measured against, over that of one cell. */
    double baselineVariance;

    private final double scatter;
    private final long foundAt;
    private Edge end;
    private boolean settled;

    /** What is known of the cells so far; dropped when another one comes. */
    private @Nullable BurstShape shape;

    /** Takes the span and the guard cells before it, none of them earlier than {@code earliest}. */
    Burst(Sky sky, int channel, Span span, long earliest) {
        super(sky, channel, span.first(), span.last());
        law = sky.channels().law(channel);
        trace = new Trace(sky, channel, Math.max(earliest, first - Trace.GUARD_CELLS));
        trace.fillTo(last);
        baselineVariance = sky.baseline().variance(channel);
        scatter = sky.scatter(channel);
        foundAt = sky.history().newest();
        end = new Edge(span.sumSigmas(), span.cells());
    }

    @Override
    boolean extend(long cell) {
        take(cell);
        if (end.takes(trace.excess(cell) / scatter)) {
            last = cell;
        }
        return !end.isFound();
    }

    /** Whether a later span is this burst going on: the cells between are too few, or too faint, to part them. */
    boolean continuesInto(Span span) {
        if (unfinished || last < sky.history().oldest()) {
            return false;
        }
        double level = Math.min(end.level(), span.level());
        double score = 0;
        for (long cell = last + 1; cell < span.first(); cell++) {
            score += Edge.evidence(level, sky.sigmas(channel, cell));
        }
        return span.first() - last <= 3 || (level < 4 && score > Edge.REJECT);
    }

    void resume(Span span) {
        take(span.last());
        last = span.last();
        end = new Edge(span.sumSigmas(), span.cells());
        open = true;
    }

    private void take(long cell) {
        trace.fillTo(cell);
        shape = null;
    }

    /** Measures the trace against the background as it is now, which has learnt all the cells before the onset. */
    void settleBaseline() {
        Baseline baseline = sky.baseline();
        if (!settled && !baseline.wasSetSince(channel, foundAt)) {
            trace.remeasure();
            baselineVariance = baseline.variance(channel);
            shape = null;
        }
        settled = true;
    }

    BurstShape shape() {
        if (shape == null) {
            shape = new BurstShape(this);
        }
        return shape;
    }

    /** Whether a cell within it is a plain pause, as between the pulses of a strong train. */
    boolean pausesAt(long cell) {
        // The trace has the say, since the background may have been replaced; but it is seldom in the cache.
        double limit = 1.5 * scatter;
        return sky.baseline().power(channel, cell) < 1 + limit && end.isStrong() && trace.excess(cell) < limit;
    }

    /** The summed excess over its scatter on noise. */
    double significance() {
        return end.level() * Math.sqrt(cells());
    }

    @Override
    Verdict verdict() {
        return shape().verdict();
    }

    @Override
    Extent measure(EventClass eventClass) {
        return shape().extent(eventClass);
    }

    @Override
    double excess() {
        return end.level() * scatter;
    }

    @Override
    double s1() {
        return (1 + excess()) * sky.baseline().level(channel);
    }

    @Override
    boolean outshines(Emission other) {
        return other instanceof Burst burst ? shape().energy > burst.shape().energy : super.outshines(other);
    }
}
