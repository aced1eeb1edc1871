package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.detect.Flags;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Window;
import org.skua.internal.fabric.sim.BusyCells;

/** A real detector on a sky in which every channel has bursts: noise in the even ones, and carriers in the odd. */
class SheddingTest {
    private static final int CHANNELS = 32;
    private static final int CROWDED_CHANNELS = 128;
    private static final int M = 97;
    private static final int FRAMES_PER_PRODUCT = 100;
    private static final int QUIET_FRAMES = 100;
    private static final int PERIOD_FRAMES = 100;
    private static final int BURST_FRAMES = 20;
    private static final double SNR = 10;
    private static final List<Frame> SKY = drawSky(1000);
    private static final List<Product> FULL = run(frame -> Shedding.NONE);

    private static boolean isLit(int frame, int channel) {
        int sinceFirst = frame - QUIET_FRAMES - channel * 37 % PERIOD_FRAMES;
        return sinceFirst >= 0 && sinceFirst % PERIOD_FRAMES < BURST_FRAMES;
    }

    private static List<Frame> drawSky(int frames) {
        SplittableRandom random = new SplittableRandom(1);
        List<Frame> sky = new ArrayList<>();
        for (int t = 0; t < frames; t++) {
            Frame frame = new Frame(CHANNELS, false);
            for (int c = 0; c < CHANNELS; c++) {
                double gain = isLit(t, c) && c % 2 == 0 ? Math.sqrt(1 + SNR) : 1;
                double carrier = isLit(t, c) && c % 2 == 1 ? Math.sqrt(2 * SNR) : 0;
                for (int i = 0; i < M; i++) {
                    double re = gain * random.nextGaussian() + carrier;
                    double im = gain * random.nextGaussian();
                    float power = (float) (re * re + im * im);
                    frame.s1()[c] += power;
                    frame.s2()[c] += power * power;
                }
            }
            sky.add(frame);
        }
        return sky;
    }

    private static List<Product> run(IntFunction<Shedding> levelOfFrame) {
        return run(DetectorConfig.builder(CHANNELS, M).build(), SKY, levelOfFrame);
    }

    private static List<Product> run(DetectorConfig config, List<Frame> sky, IntFunction<Shedding> levelOfFrame) {
        int channels = config.channels();
        List<Product> products = new ArrayList<>();
        ProductBuilder builder = new ProductBuilder(new Origin("mast", 1, 2), products::add);
        double rate = (double) FRAMES_PER_PRODUCT * M * channels;
        var cutouts = new ProductOptions.Cutouts(EnumSet.allOf(EventClass.class), 1 << 20);
        Detector detector = builder.start(
                config,
                new Axes(channels, channels, M, 0, rate, 0, 1000, true, 0, Optional.empty()),
                new ProductOptions(1, false, 1000, cutouts),
                new SettingsText(1, Map.of()));
        for (int t = 0; t < sky.size(); t++) {
            builder.shed(levelOfFrame.apply(t));
            detector.accept(sky.get(t));
        }
        builder.finish();
        return products;
    }

    private static List<Event> listed(List<Product> products) {
        return products.stream().flatMap(product -> product.events().stream()).toList();
    }

    private static long counted(List<Product> products) {
        return products.stream()
                .flatMap(product -> EnumSet.allOf(EventClass.class).stream().map(product.counts()::total))
                .reduce(0L, Long::sum);
    }

    @ParameterizedTest
    @EnumSource(names = {"CUTOUTS", "MEASUREMENT", "LISTING"})
    void optionalWorkChangesNoFlagAndNoCount(Shedding level) {
        List<Product> shed = run(frame -> level);
        assertThat(counted(FULL)).isGreaterThanOrEqualTo(8 * CHANNELS);
        assertThat(shed).hasSameSizeAs(FULL);
        for (int i = 0; i < shed.size(); i++) {
            assertThat(shed.get(i).unpackFlags()).isEqualTo(FULL.get(i).unpackFlags());
            assertThat(shed.get(i).counts())
                    .usingRecursiveComparison()
                    .isEqualTo(FULL.get(i).counts());
            assertThat(shed.get(i).faults().shed()).isEqualTo(level);
            assertThat(shed.get(i).cutouts()).isEmpty();
        }
    }

    @Test
    void whatIsShedIsCounted() {
        int pictures = FULL.stream().mapToInt(it -> it.cutouts().size()).sum();
        assertThat(run(frame -> Shedding.CUTOUTS).stream()
                        .mapToInt(Product::skippedCutouts)
                        .sum())
                .isPositive()
                .isEqualTo(pictures);
        List<Product> unlisted = run(frame -> Shedding.LISTING);
        assertThat(listed(unlisted)).isEmpty();
        assertThat(unlisted.stream().mapToLong(Product::unlistedEvents).sum()).isEqualTo(counted(FULL));
    }

    /** Shedding begins at each frame around the end of a product, where events are counted before it is given out. */
    @Test
    void aProductThatLeavesAnEventUnlistedSaysThatWorkWasShed() {
        for (int first = 355; first < 370; first++) {
            int from = first;
            assertThat(run(frame -> frame >= from ? Shedding.LISTING : Shedding.NONE))
                    .filteredOn(product -> product.unlistedEvents() > 0)
                    .isNotEmpty()
                    .allMatch(product -> product.faults().shed() == Shedding.LISTING);
        }
    }

    @ParameterizedTest
    @EnumSource
    void levelsThatChangeAtRandomChangeNoFlagAndNoCountOfACrowdedSky(DetectorConfig.Design design) {
        var config = DetectorConfig.builder(CROWDED_CHANNELS, M).design(design).build();
        List<Product> full = run(config, Crowded.SKY, frame -> Shedding.NONE);
        List<Product> shed = run(config, Crowded.SKY, atRandomUpTo(Shedding.LISTING));
        assertThat(counted(full)).isGreaterThan(50);
        assertThat(shed)
                .usingRecursiveFieldByFieldElementComparatorOnFields("counts")
                .isEqualTo(full);
        assertThat(shed.stream().map(Product::unpackFlags))
                .containsExactlyElementsOf(
                        full.stream().map(Product::unpackFlags).toList());
    }

    @ParameterizedTest
    @EnumSource
    void aSearchThatComesAndGoesLosesNoFrameAndKeepsTheSteadyCarrierFlagged(DetectorConfig.Design design) {
        var config = DetectorConfig.builder(CROWDED_CHANNELS, M).design(design).build();
        List<Product> shed = run(config, Crowded.SKY, atRandomUpTo(Shedding.SEARCH));
        assertThat(shed).hasSize(Crowded.SKY.size() / FRAMES_PER_PRODUCT);
        assertThat(counted(shed)).isPositive();
        for (Product product : shed) {
            byte[] flags = product.unpackFlags();
            assertThat(IntStream.range(0, FRAMES_PER_PRODUCT).map(t -> flags[t * CROWDED_CHANNELS + Crowded.CARRIER]))
                    .containsOnly((int) Flags.COHERENT);
        }
    }

    private static IntFunction<Shedding> atRandomUpTo(Shedding most) {
        int[] numbers = new SplittableRandom(2).ints(200, 0, most.number + 1).toArray();
        return frame -> Shedding.numbered(numbers[frame / 23]);
    }

    /** Bursts of many widths and lengths, which drift and meet. */
    private static final class Crowded {
        static final int CARRIER = 9;
        static final List<Frame> SKY = Stream.generate(() -> new Frame(CROWDED_CHANNELS, false))
                .limit(1500)
                .toList();

        static {
            SKY.forEach(new BusyCells(M, Window.RECT));
        }
    }

    @Test
    void anEventIsMeasuredAsAtFullEffortOrNotAtAll() {
        List<Event> events = listed(run(frame -> frame % 200 < 30 ? Shedding.MEASUREMENT : Shedding.NONE));
        List<Event> measured =
                events.stream().filter(event -> !Double.isNaN(event.snr())).toList();
        assertThat(measured).hasSizeBetween(CHANNELS, events.size() - CHANNELS).isSubsetOf(listed(FULL));
        assertThat(events)
                .filteredOn(event -> Double.isNaN(event.snr()))
                .allMatch(event -> event.durationSpectra() == (event.lastCell() - event.firstCell() + 1) * M);
    }

    @Test
    void withoutTheSearchCarriersStillGoAndAfterwardsAllIsAsBefore() {
        List<Product> shed = run(frame -> frame >= 300 && frame < 600 ? Shedding.SEARCH : Shedding.NONE);
        assertThat(IntStream.range(0, shed.size())
                        .filter(i -> shed.get(i).faults().shed() == Shedding.SEARCH))
                .as("the products of which a frame was in the detector meanwhile")
                .containsExactly(2, 3, 4, 5);
        byte[] flags = shed.get(4).unpackFlags();
        int burstCellsRemoved = 0;
        for (int i = 0; i < flags.length; i++) {
            int channel = i % CHANNELS;
            boolean lit = isLit(400 + i / CHANNELS, channel);
            if (lit && channel % 2 == 1) {
                assertThat(flags[i]).isEqualTo(Flags.SUSPECT);
            } else if (lit && flags[i] != Flags.CLEAN) {
                burstCellsRemoved++;
            }
        }
        assertThat(burstCellsRemoved).as("by chance, 0.27 %% of 320 cells").isLessThan(6);
        assertThat(counted(shed.subList(4, 5))).isZero();

        List<Event> after = listed(shed.subList(7, 9));
        assertThat(after).hasSameSizeAs(listed(FULL.subList(7, 9)));
        assertThat(after.stream().mapToDouble(Event::snr).average().orElseThrow())
                .as("the background has not learnt the bursts")
                .isBetween(0.95 * SNR, 1.05 * SNR);
    }
}
