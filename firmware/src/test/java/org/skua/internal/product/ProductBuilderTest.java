package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.detect.Frame;

/** Plays the detector's part, so that every flag and event is known. */
class ProductBuilderTest {
    private static final int CHANNELS = 24;
    private static final int M = 100;
    private static final int MASKED = 5;

    /** Ten cells a second. */
    private static final Axes AXES =
            new Axes(CHANNELS, 32, M, 0, 32_000, 0, 1000, true, 64, Optional.of(Products.EPOCH));

    private final List<Product> products = new ArrayList<>();
    private final ProductBuilder builder = new ProductBuilder(new Origin("mast", 1, 2), products::add);
    private final Frame frame = new Frame(CHANNELS, false);
    private final byte[] flags = new byte[CHANNELS];
    private long cell;

    private void start(ProductOptions options) {
        DetectorConfig config =
                DetectorConfig.builder(CHANNELS, M).mask(MASKED, MASKED).build();
        builder.start(config, AXES, options, new SettingsText(1, Map.of()));
        Arrays.fill(frame.s1(), M);
        Arrays.fill(frame.s2(), 2 * M);
        cell = 0;
    }

    private void feed(int frames) {
        for (int i = 0; i < frames; i++) {
            builder.flagged(cell++, frame, flags);
        }
    }

    private static Event event(long id, EventClass eventClass, int channel, double duration, boolean ongoing) {
        return new Event(id, eventClass, channel, 0, CHANNELS - 1, 0, 1, 0, duration, 1, 5, 1, 20, ongoing);
    }

    private void burst(long id) {
        builder.counted(event(id, EventClass.GAUSSIAN, 3, 50, false));
        builder.closed(event(id, EventClass.GAUSSIAN, 3, 50, false));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, CHANNELS - 1})
    void statesTheThresholdsOfAnOrdinaryChannelWhereverDcLies(int dc) {
        DetectorConfig config =
                DetectorConfig.builder(CHANNELS, M).realChannel(dc).build();
        var detector = builder.start(config, AXES, new ProductOptions(1, false, 10), new SettingsText(1, Map.of()));
        feed(1);
        builder.finish();

        assertThat(products.get(0).skUpper())
                .isEqualTo(detector.upperThreshold(1))
                .isLessThan(detector.upperThreshold(dc));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void spectraAndFlagsEqualAPlainReference(boolean keepSuspect) {
        start(new ProductOptions(6, keepSuspect, 10));
        Random random = new Random(1);
        double[] raw = new double[CHANNELS];
        double[] clean = new double[CHANNELS];
        int[] usable = new int[CHANNELS];
        int[] kept = new int[CHANNELS];
        byte[] allFlags = new byte[60 * CHANNELS];
        for (int t = 0; t < 60; t++) {
            frame.setPowerExponent(t % 3);
            for (int c = 0; c < CHANNELS; c++) {
                boolean unusable = random.nextInt(10) == 0;
                flags[c] = (byte) (unusable || c == MASKED ? 3 : random.nextInt(3) == 0 ? random.nextInt(4) : 0);
                // A carrier so strong that a sum which held it would keep nothing of the noise.
                frame.s1()[c] = unusable ? 0 : random.nextFloat(1, 2) * (flags[c] == Flags.COHERENT ? 1e20f : 1);
                double power = Math.scalb((double) frame.s1()[c], t % 3) / M;
                raw[c] += power;
                usable[c] += unusable ? 0 : 1;
                if (!unusable && c != MASKED && (flags[c] < 2 || (flags[c] == 3 && keepSuspect))) {
                    clean[c] += power;
                    kept[c]++;
                }
            }
            System.arraycopy(flags, 0, allFlags, t * CHANNELS, CHANNELS);
            feed(1);
        }
        builder.finish();

        assertThat(products).hasSize(1);
        Product.Spectra spectra = products.get(0).spectra().orElseThrow();
        assertThat(products.get(0).unpackFlags()).isEqualTo(allFlags);
        assertThat(spectra.cleanWeight()).isEqualTo(kept);
        assertThat(spectra.cleanPower()[MASKED]).isNaN();
        for (int c = 0; c < CHANNELS; c++) {
            assertThat((double) spectra.rawPower()[c]).isCloseTo(raw[c] / usable[c], withinPercentage(1e-4));
            if (c != MASKED) {
                assertThat((double) spectra.cleanPower()[c]).isCloseTo(clean[c] / kept[c], withinPercentage(1e-4));
            }
        }
    }

    @Test
    void cutsProductsByTimeAndAtAChangeOfSettings() {
        start(new ProductOptions(1, false, 10));
        feed(23);
        builder.change(new ProductOptions(0.001, false, 10), new SettingsText(2, Map.of()));
        feed(2);
        builder.finish();

        assertThat(products)
                .extracting(
                        Product::sequence,
                        Product::firstSample,
                        Product::cells,
                        p -> p.settings().generation())
                .containsExactly(
                        tuple(0L, 64L, 10, 1L),
                        tuple(1L, 32_064L, 10, 1L),
                        tuple(2L, 64_064L, 3, 1L),
                        tuple(3L, 73_664L, 1, 2L),
                        tuple(4L, 76_864L, 1, 2L));
    }

    @Test
    void boundsAProductWhateverTheRate() {
        ProductOptions minute = new ProductOptions(60, false, 10);

        assertThat(minute.frames(new Axes(65536, 65536, 8, 0, 125e6, 0, 1, true, 0, Optional.empty())))
                .isEqualTo(32);
        assertThat(minute.frames(new Axes(8, 16, 8, 0, 125e6, 0, 1, true, 0, Optional.empty())))
                .isEqualTo(65535);
    }

    @Test
    void countsLostAndClippedFramesAndTakesSkFromAUsableOne() {
        start(new ProductOptions(1, true, 10));
        Frame lost = new Frame(CHANNELS, false);
        lost.setQuality(Frame.Quality.UNUSABLE);
        Arrays.fill(flags, Flags.SUSPECT);
        builder.flagged(cell++, lost, flags);
        frame.setQuality(Frame.Quality.CLIPPED);
        feed(2);
        builder.finish();

        Product.Spectra spectra = products.get(0).spectra().orElseThrow();
        assertThat(products.get(0).faults()).isEqualTo(new Product.Faults(1, 2, 0, Shedding.NONE));
        assertThat(spectra.sk()).containsOnly(101f / 99);
        assertThat(spectra.rawPower()).containsOnly(1);
    }

    @Test
    void listsALongEventTwiceAndCountsItOnceUnderAnIdThatOutlastsTheDetector() {
        start(new ProductOptions(1, false, 10));
        builder.counted(event(0, EventClass.COHERENT, 7, 100, true));
        feed(20);
        builder.closed(event(0, EventClass.COHERENT, 7, 2000, false));
        start(new ProductOptions(1, false, 10));
        feed(1);
        burst(0);
        builder.finish();

        assertThat(products)
                .extracting(Product::events)
                .containsExactly(
                        List.of(event(0, EventClass.COHERENT, 7, 100, true)),
                        List.of(event(0, EventClass.COHERENT, 7, 2000, false)),
                        List.of(event(1, EventClass.GAUSSIAN, 3, 50, false)));
        assertThat(products)
                .extracting(p -> p.counts().total(EventClass.COHERENT))
                .containsExactly(1L, 0L, 0L);
        assertThat(products.get(0).counts().coherent()[7]).isOne();
        assertThat(products.get(2).counts().gaussian()[3]).isOne();
    }

    @Test
    void capsTheListEachSecondAndStillCountsTheRest() {
        start(new ProductOptions(0.2, false, 3));
        for (int id = 0; id < 29; id++) {
            feed(1);
            burst(id);
        }
        builder.finish();

        assertThat(products.stream().mapToInt(p -> p.events().size()).sum()).isEqualTo(9);
        assertThat(products.stream().mapToInt(Product::unlistedEvents).sum()).isEqualTo(20);
        assertThat(products.stream().mapToInt(p -> p.counts().gaussian()[3]).sum())
                .isEqualTo(29);
    }

    @Test
    void recordsAStepOfTheClockOnce() {
        start(new ProductOptions(1, false, 10));
        feed(15);
        builder.stepClock(Duration.ofMillis(-3_600_500));
        feed(15);
        builder.finish();

        assertThat(products)
                .extracting(
                        p -> p.faults().clockStepSeconds(),
                        p -> Duration.between(Products.EPOCH, p.start().orElseThrow())
                                .toMillis())
                .containsExactly(tuple(0.0, 2L), tuple(-3600.5, -3_599_498L), tuple(0.0, -3_598_498L));
    }

    @Test
    void allocatesNothingForAFrame() {
        start(new ProductOptions(1000, false, 10));
        flags[3] = Flags.SUSPECT;
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        feed(1000);

        long before = threads.getCurrentThreadAllocatedBytes();
        feed(8000);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
    }
}
