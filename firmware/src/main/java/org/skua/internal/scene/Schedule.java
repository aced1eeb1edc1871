package org.skua.internal.scene;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The bursts of a scene in order of onset, for the samples and the truth alike. One thread at a time may call it. */
final class Schedule {
    private record Next(Burst burst, long number, int emitterIndex, SplittableRandom random) {}

    private final PriorityQueue<Next> queue = new PriorityQueue<>(
            Comparator.<Next>comparingLong(next -> next.burst().start()).thenComparingInt(Next::emitterIndex));

    Schedule(Scene scene) {
        // Each emitter draws from a stream of its own, so that adding one to a file leaves those before it unchanged.
        SplittableRandom streams = new SplittableRandom(scene.seed());
        for (Emitter emitter : scene.emitters()) {
            SplittableRandom random = streams.split();
            queue.add(new Next(emitter.burst(0, random), 0, queue.size(), random));
        }
    }

    /** Takes the next burst, if it starts before that sample. */
    @Nullable
    Burst nextBefore(long sample) {
        Next next = queue.peek();
        if (next == null || next.burst().start() >= sample) {
            return null;
        }
        queue.remove();
        Emitter emitter = next.burst().emitter();
        long number = next.number() + 1;
        if (number < emitter.repetition().count()) {
            queue.add(new Next(emitter.burst(number, next.random()), number, next.emitterIndex(), next.random()));
        }
        return next.burst();
    }
}
