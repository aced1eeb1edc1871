package org.skua.internal.host.receive;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.skua.internal.product.Product;
import org.tinylog.Logger;

/** When the stream last brought something of each of an instrument's latest runs. Any thread may call it. */
final class Pulse {
    private record Beat(long nanos, double productSeconds) {}

    /** One run is the rule; instruments that share a name and an id send several at once. */
    private static final int MAX_RUNS = 64;

    /** The stream is silent when nothing has come for this long, and for the time of two products more. */
    private static final double SILENCE_SECONDS = 5;

    /** Stragglers of an ended run take turns with the next run once or twice; two live runs do so for ever. */
    private static final int TURNS_OF_RIVALS = 8;

    private final String name;
    private final LongSupplier nanos;
    private final Map<Long, Beat> beats = new LinkedHashMap<>();
    private long lastRun = -1;
    private int turns;

    Pulse(String name, LongSupplier nanos) {
        this.name = name;
        this.nanos = nanos;
    }

    synchronized void beat(Product product) {
        long run = product.origin().run();
        if (!beats.containsKey(run)) {
            turns = 0;
        } else if (run != lastRun && turns < TURNS_OF_RIVALS && ++turns == TURNS_OF_RIVALS) {
            Logger.warn(
                    "{}: two instruments send under this name and id. Both are kept here, and their runs tell them"
                            + " apart. Give each an instrument.name of its own.",
                    name);
        }
        lastRun = run;
        double seconds = product.cells() * product.axes().cellSeconds();
        beats.remove(run);
        beats.put(run, new Beat(nanos.getAsLong(), Double.isFinite(seconds) ? seconds : 0));
        if (beats.size() > MAX_RUNS) {
            beats.remove(beats.keySet().iterator().next());
        }
    }

    synchronized boolean isFlowing(long run) {
        Beat beat = beats.get(run);
        return beat != null && (nanos.getAsLong() - beat.nanos()) / 1e9 < SILENCE_SECONDS + 2 * beat.productSeconds();
    }

    /** More than one, for longer than a restart explains, means that instruments share the name and the id. */
    synchronized long flowingRuns() {
        return beats.keySet().stream().filter(this::isFlowing).count();
    }
}
