package org.skua.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.EventClass;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.support.InputException;

class SceneFileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2            | 2000000
            '20 ms'      | 20000
            '5µs'        | 5
            '1.5 min'    | 90000000
            '2 Cells'    | 198656
            '3 spectra'  | 3072
            '1e3 samples'| 1000
            """)
    void readsTimesInEveryUnit(String text, long samples) {
        assertThat(parse("duration = " + text).samples()).hasValue(samples);
    }

    @Test
    void placesASignalByFrequency() {
        Emitter burst = parse("center_frequency = '100 MHz'; [[burst]]; class = 'Gaussian'; frequency = '100.25 MHz';"
                        + " bandwidth = '15.625 kHz'; snr = 2; duration = 1")
                .emitters()
                .get(0);
        assertThat(burst.channel()).isEqualTo(768);
        assertThat(burst.bandwidthChannels()).isEqualTo(16);
    }

    @Test
    void readsAFileSavedOnWindows(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("scene.toml");
        Files.writeString(file, "\uFEFFsample_rate = '1 MHz'\r\nduration = '5 µs'\r\n", StandardCharsets.UTF_16LE);
        assertThat(SceneFile.read(file)).isEqualTo(parse("duration = '5 us'"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            durration = 1                                  | Did you mean 'duration'?
            [[bursts]]                                     | Did you mean 'burst'?
            [receiver]; colour = 1                         | [receiver]: there is no key 'colour' here. The keys are noise_rms
            duration = 20 ms                               | line 2: this is not TOML
            duration = '3 parsecs'                         | write a time as
            duration = -1                                  | give a time from 0
            duration = 1e-9                                | less than one sample
            duration = inf                                 | write a time as
            duration = [1]                                 | takes one value
            fft_size = 1000                                | a power of two, such as 512
            seed = 1.5                                     | a whole number
            complex = 'maybe'                              | choose one of true, false
            window = 'kaiser'                              | no window named 'kaiser'
            receiver = 3                                   | Head it [receiver]
            burst = 3                                      | Head each one [[burst]]
            [[carrier]]; channel = 3                       | carrier 1: 'snr' is missing
            [[carrier]]; snr = 3                           | one of 'channel' and 'frequency'
            [[carrier]]; snr = '3 dB'; channel = 3         | with no unit
            [[carrier]]; snr = nan; channel = 3            | give a number
            [[carrier]]; snr = 3; channel = 1024           | from 0 to 1023
            [[carrier]]; snr = 3; frequency = '1 GHz'      | does not fit in the band
            complex = false; [carrier]; snr = 3; channel = 0 | between channels 1 and 511
            [[carrier]]; snr = 3; channel = 3; key_on = 1  | 'key_period' is missing
            [[carrier]]; snr = 3; channel = 3; key_on = 2; key_period = 1 | 'key_on' is longer
            [[burst]]; class = 'rfi'                       | choose one of gaussian, coherent
            [[burst]]; class = 'coherent'; duration = 1; bandwidth = '1 kHz' | one tone
            [[burst]]; class = 'gaussian'; duration = 1; bandwidth = 3       | write a width as
            [[burst]]; class = 'gaussian'; duration = 1; bandwidth = '2 MHz' | to 1024 channels
            [[burst]]; class = 'gaussian'; duration = 1; channel = 1         | does not fit in the band
            [[burst]]; class = 'gaussian'; duration = 1; bandwidth = 'all'; channel = 1 | fills the whole band
            [[burst]]; class = 'gaussian'; duration = 1; count = 3           | 'every' is missing
            [[burst]]; class = 'gaussian'; duration = 2; every = 1           | overlap itself
            [[burst]]; duration = 1                                          | 'class' is missing
            [[burst]]; waveform = 'am'                                       | choose one of tone, noise, fm, fsk
            [[burst]]; waveform = 'fm'; class = 'gaussian'                   | is coherent. Remove 'class'
            [[carrier]]; waveform = 'fm'                                     | 'bandwidth' is missing
            [[carrier]]; waveform = 'psk'; bandwidth = 'all'                 | only noise and sparks can fill
            [[carrier]]; waveform = 'fm'; bandwidth = '20 kHz'; modulation_rate = '10 kHz' | below 10000 Hz
            [[carrier]]; waveform = 'chirp'; bandwidth = '20 kHz'; modulation_rate = 0     | a rate above 0
            [[carrier]]; waveform = 'psk'; bandwidth = '20 kHz'; modulation_rate = '1 kHz' | sets the symbol rate of psk
            [[carrier]]; waveform = 'fsk'; bandwidth = '20 kHz'; levels = 3  | choose one of 2, 4, 8
            [[carrier]]; levels = 2                                          | only fsk and psk
            [[carrier]]; waveform = 'sparks'; snr = 1                        | comes in pulses
            [[carrier]]; waveform = 'sparks'; snr = 1; key_on = 1; key_period = 9 | at most 2 spectra
            [[carrier]]; waveform = 'sparks'; to_channel = 5                 | fills the whole band
            [[burst]]; waveform = 'sparks'; snr = 1; key_on = 1e-5; key_period = 9; duration = 1 | before its first spark
            [[carrier]]; channel = 3; to_channel = 9                         | 'sweep_time' is missing
            [[carrier]]; channel = 3; sweep = 'whistler'                     | say where its sweep ends
            [[carrier]]; channel = 3; to_channel = 9; to_frequency = 0       | one of 'to_channel' and 'to_frequency'
            [[carrier]]; channel = 3; to_frequency = '1 GHz'                 | the end of its sweep does not fit
            [[carrier]]; channel = 3; to_channel = 9; sweep = 'type 3'       | choose one of linear, type_iii
            [[carrier]]; channel = 3; to_channel = 900; sweep = 'whistler'; sweep_time = 1 | Set 'center_frequency'
            [[carrier]]; to_chanel = 9                                       | Did you mean 'to_channel'?
            """)
    void namesTheCauseAndTheCure(String lines, String message) {
        assertThatThrownBy(() -> parse(lines))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sky.toml")
                .hasMessageContaining(message);
    }

    @Test
    void theBuiltInSkyHasBothClassesEarlyAndInAnyTenSeconds() {
        Scene sky = SceneFile.builtIn();
        long second = (long) sky.grid().sampleRateHz();
        assertThat(sky.samples()).isEmpty();
        for (EventClass eventClass : List.of(EventClass.GAUSSIAN, EventClass.COHERENT)) {
            long[] ends = sky.truth(3600 * second)
                    .filter(burst -> burst.emitter().eventClass() == eventClass && burst.start() > 0)
                    .mapToLong(Burst::end)
                    .sorted()
                    .toArray();
            assertThat(ends[0]).isLessThan(3 * second);
            for (int k = 3; k < ends.length; k++) {
                assertThat(ends[k] - ends[k - 3]).isLessThan(9 * second);
            }
        }
    }

    @Test
    void theBuiltInSkyKeepsWellInsideFullScale() throws IOException {
        float[] samples = new float[2_000_000];
        float peak = 0;
        try (SampleSource source = SceneFile.builtIn().open()) {
            for (int quarterSecond = 0; quarterSecond < 36; quarterSecond++) {
                source.read(samples, 0, samples.length / 2);
                for (float sample : samples) {
                    peak = Math.max(peak, Math.abs(sample));
                }
            }
        }
        assertThat(peak).isBetween(0.05f, 0.25f);
    }

    @ParameterizedTest
    @CsvSource({
        "paper-pair, 2",
        "needs-s3, 4",
        "solar-spikes, 8",
        "wide-signals, 6",
        "sweeps, 3",
        "impulses, 3",
        "whistler, 2"
    })
    void theExamplesHoldWhatTheySay(String name, int signals) {
        Scene scene = SceneFile.read(Path.of(System.getProperty("skua.home"), "examples/scenes", name + ".toml"));
        assertThat(scene.truth(scene.samples().orElseThrow())).hasSize(signals);
    }

    private static Scene parse(String lines) {
        return SceneFile.parse("sample_rate = '1 MHz'\n" + lines.replace(';', '\n'), "sky.toml");
    }
}
