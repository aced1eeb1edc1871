package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.detect.Frame;

/** Bursts of noise go through a real detector, and their cut-outs are held against the power that went in. */
class CutoutsTest {
    private static final int CHANNELS = 128;
    private static final int M = 64;
    private static final Set<EventClass> NATURAL = Set.of(EventClass.GAUSSIAN, EventClass.UNRESOLVED);

    /** A hundred cells a second. */
    private static final Axes AXES = new Axes(CHANNELS, 128, M, 0, 819_200, 0, 6400, true, 0, Optional.empty());

    private record Burst(int firstCell, int cells, int firstChannel, int channels, double snr) {
        boolean holds(int cell, int channel) {
            return cell >= firstCell
                    && cell < firstCell + cells
                    && channel >= firstChannel
                    && channel < firstChannel + channels;
        }
    }

    private final List<Product> products = new ArrayList<>();
    private final ProductBuilder builder = new ProductBuilder(new Origin("mast", 1, 2), products::add);
    private final SplittableRandom random = new SplittableRandom(12);

    /** For each cell, its power over that of its channel's noise. */
    private final List<double[]> truth = new ArrayList<>();

    private Detector detector;

    private static ProductOptions options(Set<EventClass> classes, int bytesPerSecond) {
        return new ProductOptions(1, false, 100, new ProductOptions.Cutouts(classes, bytesPerSecond));
    }

    private void start(ProductOptions options, UnaryOperator<DetectorConfig.Builder> choices) {
        DetectorConfig config =
                choices.apply(DetectorConfig.builder(CHANNELS, M)).build();
        detector = builder.start(config, AXES, options, new SettingsText(1, Map.of()));
    }

    private void start(ProductOptions options) {
        start(options, config -> config);
    }

    /** The bandpass spans 20 dB, so a picture that is not divided by it cannot pass. */
    private void feed(int cells, List<Burst> bursts) {
        Frame frame = new Frame(CHANNELS, false);
        for (int i = 0; i < cells; i++) {
            double[] row = new double[CHANNELS];
            for (int c = 0; c < CHANNELS; c++) {
                double level = 1;
                for (Burst burst : bursts) {
                    level += burst.holds(truth.size(), c) ? burst.snr() : 0;
                }
                double s1 = 0;
                double s2 = 0;
                for (int spectrum = 0; spectrum < M; spectrum++) {
                    double power = level * random.nextExponential();
                    s1 += power;
                    s2 += power * power;
                }
                double gain = 100 * Math.pow(10, Math.sin(c / 9.0));
                frame.s1()[c] = (float) (gain * s1);
                frame.s2()[c] = (float) (gain * gain * s2);
                row[c] = s1 / M;
            }
            truth.add(row);
            detector.accept(frame);
        }
    }

    private List<Cutout> cutouts() {
        return products.stream().flatMap(product -> product.cutouts().stream()).toList();
    }

    private List<Event> closedEvents() {
        return products.stream()
                .flatMap(product -> product.events().stream())
                .filter(event -> !event.ongoing())
                .toList();
    }

    private int skipped() {
        return products.stream().mapToInt(Product::skippedCutouts).sum();
    }

    /** A background is the mean of some 64 cells of 64 spectra, good to 1.6 %; five times that covers every channel. */
    private void assertShowsTheTruth(Cutout cutout) {
        for (int t = 0; t < cutout.time().count(); t++) {
            for (int f = 0; f < cutout.frequency().count(); f++) {
                double ratio = cutout.power(t, f) / meanOfTruth(cutout, t, f);
                boolean mayBePartial = isLastOfWideBins(cutout.time(), t) || isLastOfWideBins(cutout.frequency(), f);
                assertThat(ratio).as("pixel %d, %d", t, f).isCloseTo(1, within(mayBePartial ? 0.3 : 0.08));
            }
        }
    }

    private static boolean isLastOfWideBins(Cutout.Bins bins, int bin) {
        return bin == bins.count() - 1 && bins.width() > 1;
    }

    private double meanOfTruth(Cutout cutout, int t, int f) {
        double sum = 0;
        int cells = 0;
        for (int i = 0; i < cutout.time().width(); i++) {
            int cell = (int) cutout.time().first() + t * cutout.time().width() + i;
            for (int k = 0; k < cutout.frequency().width() && cell < truth.size(); k++) {
                int channel = (int) cutout.frequency().first()
                        + f * cutout.frequency().width()
                        + k;
                sum += channel < CHANNELS ? truth.get(cell)[channel] : 0;
                cells += channel < CHANNELS ? 1 : 0;
            }
        }
        return sum / cells;
    }

    private static void assertSurrounds(Cutout cutout, Burst burst, int margin) {
        assertThat(cutout.time().first()).isLessThanOrEqualTo(burst.firstCell() - margin);
        assertThat(cutout.time().end()).isGreaterThanOrEqualTo(burst.firstCell() + burst.cells() + margin);
        assertThat(cutout.frequency().first()).isLessThanOrEqualTo(Math.max(0, burst.firstChannel() - margin));
        assertThat(cutout.frequency().end()).isGreaterThanOrEqualTo(burst.firstChannel() + burst.channels() + margin);
    }

    @ParameterizedTest
    @EnumSource(DetectorConfig.Design.class)
    void aShortBurstIsShownCellByCellWithAMargin(DetectorConfig.Design design) {
        Burst burst = new Burst(195, 4, 40, 3, 8);
        start(options(NATURAL, 2000), config -> config.design(design));
        feed(500, List.of(burst));

        assertThat(cutouts()).hasSize(1);
        Cutout cutout = cutouts().get(0);
        assertThat(products).anyMatch(product -> product.events().stream().anyMatch(e -> e.id() == cutout.eventId()));
        assertThat(List.of(cutout.time().width(), cutout.frequency().width())).containsOnly(1);
        assertSurrounds(cutout, burst, design == DetectorConfig.Design.FIXED ? 8 : 4);
        assertShowsTheTruth(cutout);
    }

    @Test
    void aLongWideBurstIsBinnedAndStillWhole() {
        Burst burst = new Burst(203, 330, 20, 40, 3);
        start(options(NATURAL, 500));
        feed(1000, List.of(burst));

        assertThat(cutouts()).hasSize(1);
        Cutout cutout = cutouts().get(0);
        assertThat(cutout.levels().length).isBetween(500, 1000);
        assertThat(List.of(cutout.time().width(), cutout.frequency().width())).allMatch(width -> width > 1);
        assertSurrounds(cutout, burst, 8);
        assertShowsTheTruth(cutout);
    }

    @Test
    void burstsAtTheEdgesOfTheBandAndOfTheRunAreShownAsFarAsThereIsSky() {
        start(options(NATURAL, 2000));
        feed(200, List.of(new Burst(2, 5, 0, 2, 8), new Burst(196, 4, CHANNELS - 2, 2, 8)));
        builder.finish();

        assertThat(cutouts()).hasSize(2).allSatisfy(this::assertShowsTheTruth);
        assertThat(cutouts().get(0).time().first()).isZero();
        assertThat(cutouts().get(0).frequency().first()).isZero();
        assertThat(cutouts().get(1).time().end()).isEqualTo(200);
        assertThat(cutouts().get(1).frequency().end()).isEqualTo(CHANNELS);
    }

    @Test
    void lostAndMaskedCellsAreUnknown() {
        List<Burst> bursts = List.of(new Burst(150, 6, 40, 1, 8));
        start(options(NATURAL, 2000), config -> config.mask(45, 45));
        feed(145, bursts);
        detector.skip(1);
        truth.add(new double[CHANNELS]);
        feed(200, bursts);

        Cutout cutout = cutouts().get(0);
        for (int t = 0; t < cutout.time().count(); t++) {
            for (int f = 0; f < cutout.frequency().count(); f++) {
                boolean unknown =
                        cutout.time().first() + t == 145 || cutout.frequency().first() + f == 45;
                assertThat(Float.isNaN(cutout.power(t, f))).isEqualTo(unknown);
            }
        }
    }

    @Test
    void overTheBudgetTheStrongestGetTheirPicturesAndTheRestAreCounted() {
        int bytesPerSecond = 400;
        List<Burst> bursts = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            bursts.add(new Burst(100 + 20 * i, 3, 10 + 25 * (i % 5), 1, i % 15 == 14 ? 30 : 4));
        }
        start(options(NATURAL, bytesPerSecond));
        feed(3200, bursts);
        builder.finish();

        List<Long> pictured = cutouts().stream().map(Cutout::eventId).toList();
        assertThat(pictured).doesNotHaveDuplicates();
        assertThat(closedEvents().stream().filter(event -> event.snr() > 15).map(Event::id))
                .hasSize(10)
                .isSubsetOf(pictured);
        assertThat(skipped()).isGreaterThan(50).isEqualTo(closedEvents().size() - pictured.size());
        int allowed = (int) (bytesPerSecond * (32 + CutoutBudget.PATIENCE_SECONDS));
        assertThat(cutouts().stream().mapToInt(Cutout::sizeBytes).sum()).isBetween(allowed * 9 / 10, allowed);
    }

    @Test
    void onlyTheChosenClassesGetOneAndAChangeTakesEffectInTheSameDetector() {
        List<Burst> bursts = List.of(
                new Burst(100, 20, 20, 1, 5),
                new Burst(400, 20, 40, 1, 5),
                new Burst(700, 20, 60, 1, 5),
                new Burst(1000, 20, 80, 1, 5));
        start(options(NATURAL, 0));
        feed(300, bursts);
        for (ProductOptions next :
                List.of(options(NATURAL, 2000), options(Set.of(EventClass.COHERENT), 2000), options(Set.of(), 2000))) {
            builder.change(next, new SettingsText(2, Map.of()));
            feed(300, bursts);
        }
        builder.finish();

        assertThat(closedEvents()).hasSize(4);
        assertThat(cutouts()).hasSize(1);
        assertSurrounds(cutouts().get(0), bursts.get(1), 8);
        assertShowsTheTruth(cutouts().get(0));
        assertThat(skipped()).isZero();
    }

    @Test
    void theDetectorGivesItsPowerOnlyWithAFrame() {
        start(options(NATURAL, 2000));
        feed(100, List.of());

        assertThatIllegalStateException().isThrownBy(() -> detector.copyRelativePower(new float[CHANNELS]));
    }
}
