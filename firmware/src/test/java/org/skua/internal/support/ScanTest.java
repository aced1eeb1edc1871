package org.skua.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Both forms of each search, against a plain filter. */
class ScanTest {
    private static final float LOWEST = -2.5f;
    private static final float HIGHEST = 3.25f;
    private static final float[] EDGES = {
        LOWEST, Math.nextDown(LOWEST), HIGHEST, Math.nextUp(HIGHEST), Float.NaN, Float.NEGATIVE_INFINITY, 1e30f, -0f
    };

    @Property(seed = "1", tries = 2000)
    void findsEachValueThatIsOutOfBounds(
            @ForAll long seed, @ForAll @IntRange(max = 70) int length, @ForAll boolean vectors) {
        Random random = new Random(seed);
        double sigma = random.nextBoolean() ? 1 : 0;
        float[] values = new float[length];
        float[] shortfalls = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextInt(12) == 0
                    ? EDGES[random.nextInt(EDGES.length)]
                    : (float) (sigma * random.nextGaussian());
            shortfalls[i] = Scan.shortfall((values[i] - LOWEST) * (HIGHEST - values[i]));
        }
        Scan scan = new Scan(length, 0, vectors);

        List<Integer> outside = new ArrayList<>();
        for (int i = scan.firstOutside(values, LOWEST, HIGHEST);
                i >= 0;
                i = scan.nextOutside(values, LOWEST, HIGHEST, i + 1)) {
            outside.add(i);
        }
        List<Integer> failed = new ArrayList<>();
        for (int i = scan.nextShortfall(shortfalls, 0); i >= 0; i = scan.nextShortfall(shortfalls, i + 1)) {
            failed.add(i);
        }

        assertThat(outside)
                .isEqualTo(failed)
                .isEqualTo(IntStream.range(0, length)
                        .filter(i -> Float.isNaN(values[i]) || values[i] < LOWEST || values[i] > HIGHEST)
                        .boxed()
                        .toList());
    }

    @Property(seed = "2", tries = 2000)
    void findsTheNextByteThatIsSet(@ForAll long seed, @ForAll boolean vectors) {
        Random random = new Random(seed);
        byte[] bytes = new byte[60];
        random.ints(random.nextInt(4), 0, bytes.length).forEach(i -> bytes[i] = (byte) random.nextInt());
        int from = random.nextInt(bytes.length + 1);
        int to = random.nextInt(from, bytes.length + 1);

        assertThat(new Scan(0, to - from, vectors).nextSet(bytes, from, to))
                .isEqualTo(IntStream.range(from, to)
                        .filter(i -> bytes[i] != 0)
                        .findFirst()
                        .orElse(to));
    }
}
