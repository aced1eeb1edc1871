package org.skua.internal.detect.background;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RunningMedianTest {
    /** Values are drawn from a few, so that many are equal, and leave in any order. */
    @Property(seed = "1", tries = 200)
    void givesTheMedianThatSortingGives(@ForAll long seed, @ForAll @IntRange(min = 1, max = 33) int capacity) {
        Random random = new Random(seed);
        RunningMedian median = new RunningMedian(capacity);
        List<Double> held = new ArrayList<>();
        for (int step = 0; step < 300; step++) {
            if (held.size() == capacity || (!held.isEmpty() && random.nextInt(3) == 0)) {
                median.remove(held.remove(random.nextInt(held.size())));
            } else {
                double value = random.nextBoolean() ? random.nextInt(1, 4) : Math.exp(random.nextGaussian());
                held.add(value);
                median.add(value);
            }
            if (random.nextInt(20) == 0) {
                double divisor = Math.exp(random.nextGaussian());
                held.replaceAll(value -> value / divisor);
                median.divideBy(divisor);
            }
            assertThat(median.size()).isEqualTo(held.size());
            if (!held.isEmpty()) {
                assertThat(median.median())
                        .isEqualTo(held.stream().sorted().toList().get(held.size() / 2));
            }
        }
    }
}
