package org.skua.detect;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * Counts the events that should not be: any on noise, and coherent ones on Gaussian emission. As a program, it gives
 * the figures of docs/method.md: {@code Budgets noise|emission M CELLS SEED}.
 */
final class Budgets {
    static final int CHANNELS = 512;

    private static final int QUIET_CELLS = 70;
    private static final int SCENE_CELLS = 4000;

    private Budgets() {}

    /**
     * Bursts from one channel to the whole band, from a tenth of a cell to 40 cells, and from ρ = 0.2 to 10⁴. They are
     * boxes, bells, decays and pulse trains, with or without a drift. The band is cut anew into lanes for each round of
     * bursts, so that most are events of their own.
     */
    static WindowedScene emission(int cells, int m, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        WindowedScene scene = new WindowedScene(cells, CHANNELS, m, random.nextLong())
                .gain((cell, channel) -> Math.pow(10, channel / 300.0) * (1 + 0.3 * Math.sin(channel / 5.0)));
        for (double start = QUIET_CELLS; start < cells; ) {
            double longest = logUniform(random, 2, 40);
            for (int first = 0; first < CHANNELS; ) {
                int width = (int) logUniform(random, 1, CHANNELS);
                double length = random.nextInt(4) == 0 ? logUniform(random, 0.1, longest) : longest;
                addBurst(scene, random, start + random.nextDouble(), length, first, width);
                first += width + 8;
            }
            start += longest + 8;
        }
        return scene;
    }

    private static void addBurst(
            WindowedScene scene, SplittableRandom random, double start, double length, int first, int width) {
        double snr = logUniform(random, 0.2, random.nextInt(4) == 0 ? 1e4 : 30);
        double period = logUniform(random, 0.2, 2) / length;
        DoubleUnaryOperator inTime = switch (random.nextInt(5)) {
            case 0, 1 -> x -> 1;
            case 2 -> Budgets::hump;
            case 3 -> x -> (1 - x) * (1 - x) * (1 - x);
            default -> x -> x % period < period / 2 ? 1 : 0;
        };
        boolean flat = random.nextBoolean();
        // The share of its length by which the last channel is later than the first.
        double delay = random.nextInt(3) == 0 ? random.nextDouble(0.9) : 0;
        scene.add(start, start + length, first, first + width - 1, (cell, channel) -> {
            double across = (channel - first + 0.5) / width;
            double x = ((cell - start) / length - delay * across) / (1 - delay);
            return x < 0 || x > 1 ? 0 : snr * inTime.applyAsDouble(x) * (flat ? 1 : hump(across));
        });
    }

    private static double hump(double x) {
        double parabola = 4 * x * (1 - x);
        return parabola * parabola;
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return Math.exp(random.nextDouble(Math.log(low), Math.log(high) + 1e-9));
    }

    public static void main(String[] args) {
        boolean noise = args[0].equals("noise");
        int m = Integer.parseInt(args[1]);
        long seed = Long.parseLong(args[3]);
        Map<EventClass, Integer> counts = new EnumMap<>(EventClass.class);
        long cells = 0;
        while (cells < Double.parseDouble(args[2])) {
            WindowedScene scene =
                    noise ? new WindowedScene(SCENE_CELLS, CHANNELS, m, seed) : emission(SCENE_CELLS, m, seed);
            List<Event> events = scene.detect();
            for (Event event : events) {
                counts.merge(event.eventClass(), 1, Integer::sum);
                if (noise || event.eventClass() == EventClass.COHERENT) {
                    System.out.println("seed " + seed + ": " + event);
                }
            }
            cells += noise ? (long) SCENE_CELLS * CHANNELS : scene.litCells();
            seed++;
        }
        System.out.println(cells + " cells: " + counts);
    }
}
