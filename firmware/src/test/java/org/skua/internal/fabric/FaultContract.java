package org.skua.internal.fabric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.fabric.FabricContract.FFT_SIZE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.DetectorListener;
import org.skua.detect.Event;
import org.skua.internal.signal.TestSource;
import org.skua.internal.signal.TestSource.Signal;

/** Each fault is counted, lets no wrong frame through, gives no event on a quiet sky, and is recovered from. */
abstract class FaultContract implements DetectorListener {
    private static final FabricSettings SETTINGS =
            FabricSettings.of(FFT_SIZE, 24, true).withBandSums(true);
    private static final Signal SKY = TestSource.noise(300).rounded();
    private static final int SLOTS = 8;
    private static final int FRAME_LIMIT = 20_000;

    private final FabricContract.Opener opener;
    private final double tolerance;
    private final List<Event> events = new ArrayList<>();
    private FaultyFabric fabric;
    private Driver driver;
    private Detector detector;
    private Received last;
    private long lost;
    private boolean sampleCountRestarted;

    FaultContract(FabricContract.Opener opener, double tolerance) {
        this.opener = opener;
        this.tolerance = tolerance;
    }

    @BeforeEach
    void start() throws IOException {
        fabric = new FaultyFabric(opener.open(new TestSource(TestSource.adc(true), TestSource.ENDLESS, SKY)));
        driver = Driver.open(ForwardingFabric.withMemory(fabric, SLOTS * 8192), SETTINGS);
    }

    @AfterEach
    void close() throws IOException {
        driver.close();
    }

    @ParameterizedTest
    @EnumSource
    void isCountedAndSurvived(Fault fault) throws IOException {
        receive(80);
        assertThat(Received.faults(driver)).isEmpty();

        suffer(fault);
        receive(80);
        detector.finish();

        assertThat(Received.faults(driver)).contains(fault.counter()).isSubsetOf(mayMove(fault));
        assertThat(driver.count(Counter.FRAMES_LOST)).isEqualTo(lost);
        assertThat(sampleCountRestarted).isEqualTo(fault == Fault.HANG || fault == Fault.RESET);
        assertThat(last.continues()).isTrue();
        assertThat(last.lostFrames()).isZero();
        assertThat(events).isEmpty();
    }

    @Test
    void aFabricThatHangsAndThenHaltsIsRestarted() throws IOException {
        receive(10);
        fabric.inject(Fault.HANG);
        fabric.inject(Fault.HALT);
        receive(3 * SLOTS);
        assertThat(driver.count(Counter.FABRIC_HANGS)).isPositive();
    }

    @Test
    void aStormOfFaultsIsSurvived() throws IOException {
        SplittableRandom random = new SplittableRandom(11);
        List<Fault> faults = List.of(Fault.values());
        for (int i = 0; i < 60; i++) {
            fabric.inject(faults.get(random.nextInt(faults.size())));
            receive(random.nextInt(6));
        }
        receive(100);
        detector.finish();
        assertThat(driver.count(Counter.FRAMES_LOST)).isEqualTo(lost).isPositive();
        assertThat(events).isEmpty();
    }

    @Override
    public void counted(Event event) {
        events.add(event);
    }

    private static Set<Counter> mayMove(Fault fault) {
        return switch (fault) {
            case MISSED_INTERRUPT -> EnumSet.of(Counter.INTERRUPTS_MISSED);
            case LOST_FRAME -> EnumSet.of(Counter.FRAMES_TORN, Counter.FRAMES_LOST);
            case BUS_ERROR -> EnumSet.of(Counter.BUS_ERRORS, Counter.FRAMES_CORRUPT, Counter.FRAMES_LOST);
            case HANG ->
                EnumSet.of(Counter.FABRIC_HANGS, Counter.FABRIC_RESETS, Counter.RING_OVERRUNS, Counter.FRAMES_LOST);
            default -> EnumSet.of(fault.counter(), Counter.FRAMES_LOST);
        };
    }

    private void suffer(Fault fault) throws IOException {
        fabric.inject(fault);
        for (int frames = 0; frames < FRAME_LIMIT && driver.count(fault.counter()) == 0; frames++) {
            receive(1);
        }
    }

    /** Takes frames as an instrument does, and checks that each is what its place in time says it is. */
    private void receive(int frames) throws IOException {
        for (int i = 0; i < frames; i++) {
            Received frame = Received.next(driver);
            lost += frame.lostFrames();
            sampleCountRestarted |= frame.sampleCountRestarted();
            if (frame.continues()) {
                assertThat(frame.firstSample() - last.firstSample())
                        .isEqualTo((1 + frame.lostFrames()) * SETTINGS.periodSamples());
                detector.skip(frame.lostFrames());
            } else {
                if (detector != null) {
                    detector.finish();
                }
                detector = new Detector(
                        DetectorConfig.builder(FFT_SIZE, SETTINGS.accumulationLength())
                                .hasS3(true)
                                .leakyChannels(true)
                                .falseEventRate(1e-10)
                                .build(),
                        this);
            }
            if (!sampleCountRestarted && (frame.lostFrames() > 0 || i % 8 == 0)) {
                frame.assertIsOf(SKY, tolerance);
            }
            detector.accept(driver.frame());
            last = frame;
        }
    }
}
