package org.skua.internal.fabric.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.DetectorListener;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.Received;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.scene.Scene;
import org.skua.internal.scene.SceneFile;
import org.skua.internal.signal.TestSource;
import org.skua.internal.support.InputException;

class RtlFabricTest {
    private static final String SCENE = """
            sample_rate = "4 MHz"
            fft_size = 256
            duration = "150 cells"
            complex = %s
            [receiver]
            edge_db = 6
            [[carrier]]
            channel = 20
            snr = 100
            [[burst]]
            class = "gaussian"
            channel = 60
            snr = 5
            start = "70 cells"
            duration = "3540 spectra"
            [[burst]]
            class = "coherent"
            channel = 100
            snr = 5
            start = "8000 spectra"
            duration = "3540 spectra"
            """;

    @ParameterizedTest
    @CsvSource({"1, 128, from 256 to 4096", "1, 8192, from 256 to 4096", "4, 256, 4 coarse channels"})
    void refusesWhatTheVerilogCannotDo(int coarseChannels, int fftSize, String cause) {
        TestSource source = new TestSource(TestSource.info(true, coarseChannels, 1, 1), 0, TestSource.noise(1));
        assertThatThrownBy(() -> RtlFabric.open(source, fftSize, Pacing.BACK_PRESSURE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(cause, "the sim fabric");
        assertThat(source.isClosed()).isTrue();
    }

    @Tag("rtl")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSceneGivesTheSameEventsAsOnTheSim(boolean complex) throws IOException {
        Scene scene = SceneFile.parse(SCENE.formatted(complex), "scene");
        FabricSettings settings = FabricSettings.of(256, 97, complex);
        List<Event> sim = events(new SimFabric(scene.open(), Pacing.BACK_PRESSURE), settings);
        List<Event> rtl = events(RtlFabric.open(scene.open(), 256, Pacing.BACK_PRESSURE), settings);

        assertThat(sim)
                .extracting(Event::eventClass)
                .containsExactly(EventClass.COHERENT, EventClass.GAUSSIAN, EventClass.COHERENT);
        assertThat(rtl).zipSatisfy(sim, (found, expected) -> {
            assertThat(found.eventClass()).isEqualTo(expected.eventClass());
            assertThat(found.channel()).isEqualTo(expected.channel());
            assertThat(found.startSpectrum()).isCloseTo(expected.startSpectrum(), within(5.0));
            assertThat(found.durationSpectra()).isCloseTo(expected.durationSpectra(), withinPercentage(1));
            assertThat(found.snr()).isCloseTo(expected.snr(), withinPercentage(1));
        });
    }

    @Tag("rtl")
    @Test
    void saysSoWhenItsProcessIsKilled() throws IOException {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        TestSource source = new TestSource(TestSource.adc(true), TestSource.ENDLESS, TestSource.noise(9));
        try (Fabric fabric = RtlFabric.open(source, 256, Pacing.BACK_PRESSURE)) {
            ProcessHandle harness = ProcessHandle.current()
                    .children()
                    .filter(child -> !before.contains(child))
                    .findAny()
                    .orElseThrow();
            harness.destroyForcibly();
            harness.onExit().join();
            assertThatThrownBy(() -> fabric.read(0)).hasMessageContaining("rtl fabric has ended");
        }
    }

    /** In order of frequency. */
    private static List<Event> events(Fabric fabric, FabricSettings settings) throws IOException {
        List<Event> events = new ArrayList<>();
        DetectorConfig.Builder config =
                DetectorConfig.builder(settings.channels(1), 97).hasS3(true).leakyChannels(true);
        for (int channel : settings.realChannels(1)) {
            config.realChannel(channel);
        }
        Detector detector = new Detector(config.build(), new DetectorListener() {
            @Override
            public void closed(Event event) {
                events.add(event);
            }
        });
        try (Driver driver = Driver.open(fabric, settings)) {
            while (driver.next(Received.PATIENCE_MILLIS) == Driver.Result.FRAME) {
                detector.accept(driver.frame());
            }
            assertThat(Received.faults(driver)).isEmpty();
        }
        detector.finish();
        events.sort(Comparator.comparingInt(Event::channel));
        return events;
    }
}
