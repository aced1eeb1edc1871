package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Thresholds;

class DetectorTest {
    private static final int M = 97;

    /** The paper starts them at spectrum 350, which leaves under four cells to learn the background from. */
    @ParameterizedTest
    @ValueSource(ints = {48, 200})
    void thePapersPairIsOneEventEach(int cells) {
        SumsScene.Result result = new SumsScene(cells, 8, M, 1)
                .add(GAUSSIAN, 2, 350, 3540, 5)
                .add(COHERENT, 5, 350, 3540, 5)
                .detect();
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(GAUSSIAN, COHERENT);
        assertThat(result.events()).allSatisfy(event -> {
            assertThat(event.startSpectrum()).isCloseTo(350, within(30.0));
            assertThat(event.durationSpectra()).isCloseTo(3540, within(3.5 * event.durationSigma()));
            assertThat(event.snr()).isCloseTo(5, within(3.5 * event.snrSigma()));
        });
        assertThat(result.share(Flags.GAUSSIAN, 2, 3, 40)).isEqualTo(1);
        assertThat(result.share(Flags.COHERENT, 5, 3, 40)).isEqualTo(1);
        assertThat(result.share(Flags.CLEAN, 5, 42, cells)).isGreaterThan(0.95);
    }

    @Test
    void flagsOnNoiseAreThoseOfThePlainTest() {
        Thresholds thresholds = Thresholds.exact(M, 0.01);
        byte[][] expected = new byte[300][101];
        SumsScene.Result result = new SumsScene(300, 101, M, 2)
                .damage((cell, frame) -> {
                    for (int c = 0; c < frame.channels(); c++) {
                        double sk = SpectralKurtosis.estimate(frame.s1()[c], frame.s2()[c], M);
                        expected[cell][c] = thresholds.contains(sk) ? Flags.CLEAN : Flags.SUSPECT;
                    }
                })
                .detect(config -> config.pfa(0.01));
        assertThat(result.flags()).containsExactly(expected);
        assertThat(result.flaggedShare(0, 300)).isCloseTo(0.02, within(0.003));
    }

    @Test
    void aRealValuedBinHasItsOwnLaw() {
        SumsScene.Result result = new SumsScene(5000, 2, M, 3)
                .detect(config -> config.realChannel(0).pfa(0.01));
        assertThat(result.share(Flags.SUSPECT, 0, 0, 5000)).isCloseTo(0.02, within(0.006));
        assertThat(result.events()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 97})
    void falseEventsStayWithinTheirBudget(int m) {
        int events = new SumsScene(2000, 250, m, 4)
                .detect(config -> config.falseEventRate(2e-4))
                .events()
                .size();
        assertThat(events).as("of a budget of 100").isBetween(15, 100);
    }

    @Test
    void everyCellComesOnceInOrderAndWithinTheDelay() {
        List<Long> cells = new ArrayList<>();
        Detector detector = new Detector(DetectorConfig.builder(3, M).build(), new DetectorListener() {
            @Override
            public void flagged(long cell, Frame frame, byte[] flags) {
                cells.add(cell);
                assertThat(flags).containsOnly(Flags.SUSPECT);
            }
        });
        detector.skip(100);
        detector.accept(new Frame(3, false));
        assertThat(cells).hasSize(101 - detector.delayCells());
        detector.finish();
        assertThat(cells).isEqualTo(LongStream.range(0, 101).boxed().toList());
    }

    @Test
    void aQuietSkyAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Detector detector =
                new Detector(DetectorConfig.builder(64, M).hasS3(true).build(), new DetectorListener() {});
        long[] bytes = {0};
        new SumsScene(1200, 64, M, 9)
                .damage((cell, frame) -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    detector.accept(frame);
                    bytes[0] += cell < 200 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
                })
                .detect();
        assertThat(bytes[0]).as("bytes in 1000 frames").isLessThan(4000);
    }

    @Test
    void aFrameOfAnotherShapeIsRefused() {
        Detector detector =
                new Detector(DetectorConfig.builder(3, M).hasS3(true).build(), new DetectorListener() {});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.accept(new Frame(4, true)))
                .withMessageContaining("4 channels");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.accept(new Frame(3, false)))
                .withMessageContaining("S3");
    }

    @Test
    void aChangeOfPowerExponentChangesNothing() {
        SumsScene scene = new SumsScene(200, 8, M, 5).add(GAUSSIAN, 2, 100 * M, 2000, 5);
        Event plain = scene.detect().events().get(0);
        scene.damage((cell, frame) -> {
            int exponent = cell < 105 ? 0 : 20;
            frame.setPowerExponent(exponent);
            for (int c = 0; c < frame.channels(); c++) {
                frame.s1()[c] = Math.scalb(frame.s1()[c], -exponent);
                frame.s2()[c] = Math.scalb(frame.s2()[c], -2 * exponent);
            }
        });
        assertThat(scene.detect().events())
                .singleElement()
                .satisfies(event -> assertThat(event.snr()).isCloseTo(plain.snr(), within(1e-3)));
    }

    @Test
    void gapsBetweenCellsCountInTime() {
        SumsScene.Result result = new SumsScene(200, 8, M, 6)
                .gap(200)
                .add(COHERENT, 2, 30_000, 6000, 5)
                .detect();
        assertThat(result.events()).singleElement().satisfies(event -> {
            assertThat(event.eventClass()).isEqualTo(COHERENT);
            assertThat(event.startSpectrum()).isCloseTo(30_000, within(150.0));
            assertThat(event.durationSpectra()).isCloseTo(6000, within(3 * event.durationSigma()));
        });
    }

    /** The paper's first instrument took 100 µs of data every 20 ms, and saw each solar spike in one cell. */
    @Test
    void oneCellGetsAVerdictWhenGapsAreLong() {
        int period = 200 * M;
        SumsScene.Result result = new SumsScene(150, 8, M, 7)
                .gap(period - M)
                .add(GAUSSIAN, 2, 99.8 * period, 0.4 * period, 10)
                .add(COHERENT, 5, 99.8 * period, 0.4 * period, 10)
                .detect();
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(GAUSSIAN, COHERENT);
    }

    @Test
    void protectedChannelsAreKeptAndMaskedOnesNever() {
        SumsScene.Result result = new SumsScene(150, 12, M, 8)
                .add(COHERENT, 2, 80 * M, 20 * M, 5)
                .add(COHERENT, 9, 80 * M, 20 * M, 5)
                .detect(config -> config.protect(1, 3).mask(8, 10));
        assertThat(result.share(Flags.CLEAN, 2, 0, 150)).isEqualTo(1);
        assertThat(result.share(Flags.SUSPECT, 9, 0, 150)).isEqualTo(1);
        assertThat(result.events()).extracting(Event::channel).containsExactly(2);
    }
}
