package org.skua.internal.host.receive;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.skua.internal.product.Product;
import org.tinylog.Logger;

/** Tells which runs of an instrument are streaming, from when the last product of each came. Any thread may call it. */
final class StreamActivity {
    private record Arrival(long nanos, double productSeconds) {}

    /** An instrument sends one run at a time, but several that share a name and an id send one each. */
    private static final int MAX_RUNS = 64;

    /** The stream is silent when nothing has come for this long, and for the time of two products more. */
    private static final double SILENCE_SECONDS = 5;

    /**
     * When an instrument restarts, late products of the old run may alternate with the new run once or twice. So many
     * alternations mean that two instruments are sending.
     */
    private static final int ALTERNATIONS_OF_TWO_SENDERS = 8;

    private final String name;
    private final LongSupplier nanos;
    private final Map<Long, Arrival> arrivals = new LinkedHashMap<>();
    private long lastRun = -1;
    private int alternations;

    StreamActivity(String name, LongSupplier nanos) {
        this.name = name;
        this.nanos = nanos;
    }

    synchronized void note(Product product) {
        long run = product.origin().run();
        if (!arrivals.containsKey(run)) {
            alternations = 0;
        } else if (run != lastRun
                && alternations < ALTERNATIONS_OF_TWO_SENDERS
                && ++alternations == ALTERNATIONS_OF_TWO_SENDERS) {
            Logger.warn(
                    "{}: two instruments send under this name and id. Both are kept here, and their runs tell them"
                            + " apart. Give each an instrument.name of its own.",
                    name);
        }
        lastRun = run;
        double seconds = product.cells() * product.axes().cellSeconds();
        arrivals.remove(run);
        arrivals.put(run, new Arrival(nanos.getAsLong(), Double.isFinite(seconds) ? seconds : 0));
        if (arrivals.size() > MAX_RUNS) {
            arrivals.remove(arrivals.keySet().iterator().next());
        }
    }

    synchronized boolean isFlowing(long run) {
        Arrival arrival = arrivals.get(run);
        return arrival != null
                && (nanos.getAsLong() - arrival.nanos()) / 1e9 < SILENCE_SECONDS + 2 * arrival.productSeconds();
    }

    /** More than one, for longer than a restart explains, means that instruments share the name and the id. */
    synchronized long flowingRuns() {
        return arrivals.keySet().stream().filter(this::isFlowing).count();
    }
}
