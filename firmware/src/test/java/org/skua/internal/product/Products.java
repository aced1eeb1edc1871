package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/** Products with seeded random content, for the tests of all that carries them. */
public final class Products {
    public static final Instant EPOCH = Instant.parse("2026-01-02T03:04:05.123456789Z");

    private Products() {}

    /** Products that each last one second, from the epoch on. */
    public static List<Product> run(long run, int count, int channels) {
        return run(run, count, channels, EPOCH);
    }

    public static List<Product> run(long run, int count, int channels, Instant epoch) {
        Random random = new Random(run);
        Axes axes = new Axes(channels, 100, 100, 0, 1e5, 1.4e9, 1e3, true, 0, Optional.of(epoch));
        return LongStream.range(0, count)
                .mapToObj(i -> make(random, new Origin("mast", 7, run), i, axes, 10 * i, 10))
                .toList();
    }

    /** Any shape, with or without spectra, rate and epoch, and a sample count past 48 bits. */
    public static Product any(long seed) {
        Random random = new Random(seed);
        double rateHz = random.nextBoolean() ? 125e6 : Double.NaN;
        Axes axes = new Axes(
                1 + random.nextInt(700),
                1 << random.nextInt(17),
                8 + random.nextInt(9000),
                random.nextInt(3),
                rateHz,
                rateHz * random.nextGaussian(),
                rateHz / 1024,
                random.nextBoolean(),
                random.nextLong(1L << 60),
                random.nextBoolean() ? Optional.of(EPOCH.minusSeconds(random.nextLong(1L << 32))) : Optional.empty());
        Origin origin = new Origin(text(random), random.nextLong(1L << 32), random.nextLong(1L << 48));
        Product product =
                make(random, origin, random.nextLong(1L << 48), axes, random.nextInt(1 << 20), 1 + random.nextInt(80));
        return random.nextBoolean() ? product : product.withoutSpectra();
    }

    public static void assertSame(Object actual, Object expected) {
        assertThat(actual)
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .withEqualsForType(Arrays::equals, float[].class)
                .withEqualsForType(Arrays::equals, int[].class)
                .withEqualsForType(Arrays::equals, byte[].class)
                .isEqualTo(expected);
    }

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .as("time past the deadline")
                    .isNegative();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
    }

    private static Product make(Random random, Origin origin, long sequence, Axes axes, long firstCell, int cells) {
        int channels = axes.channels();
        FlagPacker packer = new FlagPacker(cells, channels);
        for (int i = random.nextInt(cells * channels); i > 0; i -= 4) {
            packer.set(random.nextInt(cells), random.nextInt(channels), (byte) random.nextInt(4));
        }
        List<Event> events = new ArrayList<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            events.add(event(random, channels));
        }
        return new Product(
                origin,
                sequence,
                new SettingsText(random.nextInt(1000), Map.of("detector.pfa", "0.001", "note", text(random))),
                axes,
                firstCell,
                cells,
                packer.pack(cells),
                new Product.Counts(counts(random, channels), counts(random, channels), counts(random, channels)),
                Optional.of(new Product.Spectra(
                        floats(random, channels),
                        floats(random, channels),
                        counts(random, channels),
                        floats(random, channels))),
                events,
                random.nextInt(100),
                random.nextDouble(),
                1 + random.nextDouble(),
                new Product.Faults(
                        random.nextInt(cells),
                        random.nextInt(cells),
                        random.nextGaussian(),
                        Shedding.numbered(cells % Shedding.values().length)),
                events.stream().limit(2).map(event -> cutout(random, event)).toList(),
                random.nextInt(100));
    }

    private static Cutout cutout(Random random, Event event) {
        Cutout.Bins time = new Cutout.Bins(event.firstCell(), 1 + random.nextInt(8), 1 + random.nextInt(6));
        Cutout.Bins frequency =
                new Cutout.Bins(event.firstChannel(), 1, 1 + (event.channel() - event.firstChannel()) % 6);
        return Cutout.of(event.id(), time, frequency, floats(random, time.count() * frequency.count()));
    }

    private static Event event(Random random, int channels) {
        int channel = random.nextInt(channels);
        int firstChannel = random.nextInt(channel + 1);
        int lastChannel = random.nextInt(channel, channels);
        long firstCell = random.nextLong(1L << 40);
        List<Event.Box> outline = new ArrayList<>();
        long lastCell = firstCell - 1;
        for (int i = random.nextInt(Event.MOST_BOXES); i >= 0; i--) {
            long from = lastCell + 1 + (outline.isEmpty() ? 0 : random.nextInt(3));
            lastCell = from + random.nextInt(20);
            int low = random.nextInt(firstChannel, lastChannel + 1);
            outline.add(new Event.Box(from, lastCell, low, random.nextInt(low, lastChannel + 1)));
        }
        return new Event(
                random.nextLong(1L << 50),
                List.of(EventClass.values()).get(random.nextInt(3)),
                channel,
                firstChannel,
                lastChannel,
                firstCell,
                lastCell,
                random.nextDouble(1e4),
                random.nextDouble(1e4),
                random.nextBoolean() ? Double.NaN : random.nextDouble(),
                random.nextDouble(100),
                random.nextDouble(),
                random.nextGaussian(),
                random.nextBoolean(),
                List.of(Event.Basis.values()).get(random.nextInt(Event.Basis.values().length)),
                random.nextBoolean() ? Double.NaN : random.nextGaussian(),
                outline);
    }

    private static String text(Random random) {
        return List.of("", "mast 1", "\"\\\n\0", "Göttingen 空 \uD83D\uDCE1", "SKUA")
                .get(random.nextInt(5));
    }

    private static int[] counts(Random random, int channels) {
        return random.ints(channels, 0, Product.MAX_COUNT + 1).toArray();
    }

    private static float[] floats(Random random, int channels) {
        float[] values = new float[channels];
        for (int c = 0; c < channels; c++) {
            values[c] = random.nextInt(20) == 0 ? Float.NaN : random.nextFloat(1e9f);
        }
        return values;
    }
}
