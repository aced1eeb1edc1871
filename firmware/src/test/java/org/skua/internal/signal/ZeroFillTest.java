package org.skua.internal.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.internal.signal.TestSource.noise;
import static org.skua.internal.signal.TestSource.tone;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.signal.TestSource.Signal;

class ZeroFillTest {
    private static final int STEPS = 1 << 16;

    @ParameterizedTest
    @CsvSource({"0, 200", "5000, 40", "5001, 30000", "65336, 200", "0, 65536"})
    void marksExactlyTheFill(int first, int count) throws IOException {
        assertThat(marked(TestSource.adc(true), noise(3).replaced(first, count, 0)))
                .isEqualTo(IntStream.range(2 * first, 2 * (first + count)).toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0.5})
    void findsFillInOffsetBinaryButLeavesItsQuietNoise(double middleCode) throws IOException {
        SignalInfo bytes = TestSource.info(true, 1, 128, 127.5);
        Signal middle = (step, value) -> middleCode;
        assertThat(marked(bytes, noise(20).rounded().plus(middle).replaced(500, 100, middleCode)))
                .hasSize(200);
        assertThat(marked(bytes, noise(0.2).rounded().plus(middle))).isEmpty();
    }

    @Test
    void findsFillInQuietNoise() throws IOException {
        int[] marked = marked(TestSource.adc(true), noise(0.3).rounded().replaced(9000, 1024, 0));
        assertThat(marked).contains(2 * 9000, 2 * 10023).hasSizeLessThan(2 * 1100);
    }

    @Test
    void findsFillBetweenIslandsOfData() throws IOException {
        Signal mostlyLost = (step, value) -> step % 4096 < 128 ? noise(3).at(step, value) : 0;
        assertThat(marked(TestSource.adc(true), mostlyLost)).hasSize(2 * STEPS / 4096 * (4096 - 128));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.14, 0.17, 0.2, 0.3, 0.5, 1})
    void leavesCoarselyQuantisedNoise(double rms) throws IOException {
        assertThat(marked(TestSource.adc(true), noise(rms).rounded())).isEmpty();
        assertThat(marked(TestSource.adc(false), noise(rms).rounded())).isEmpty();
    }

    @Test
    void leavesQuietNoiseThatIsCorrelated() throws IOException {
        Signal slow = (step, value) -> noise(0.5).at(step / 40, value);
        assertThat(marked(TestSource.adc(true), slow.plus(noise(0.15)).rounded()))
                .isEmpty();
    }

    @Test
    void leavesTheFewZerosBetweenABurstAndTheEndOfTheBlock() throws IOException {
        assertThat(marked(TestSource.adc(true), noise(50).replaced(STEPS - 60, 60, 0)))
                .isEmpty();
    }

    @Test
    void leavesQuietNoiseBesideALoudBurst() throws IOException {
        Signal bursts = (step, value) -> noise(step / 8000 % 2 == 1 ? 50 : 0.17).at(step, value);
        assertThat(marked(TestSource.adc(true), bursts.rounded())).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100, 0.25", "100, 0.5", "100, 0", "3, 0.0001", "1, 0.001", "0.6, 0.0005"})
    void leavesPureTones(double amplitude, double cyclesPerSample) throws IOException {
        Signal tone = tone(amplitude, cyclesPerSample).rounded();
        assertThat(marked(TestSource.adc(false), tone)).isEmpty();
        assertThat(marked(TestSource.adc(true), tone)).isEmpty();
    }

    @Test
    void marksFillInOneCoarseChannelAlone() throws IOException {
        Signal signal = (step, value) -> value == 2 && step >= 100 && step < 300 ? 0 : noise(3).at(step, value);
        assertThat(marked(TestSource.info(false, 4, 128, 127), signal))
                .containsExactly(
                        IntStream.range(100, 300).map(step -> 4 * step + 2).toArray());
    }

    /** The indices of the values that were turned into NaN. */
    private static int[] marked(SignalInfo info, Signal signal) throws IOException {
        float[] values = new float[STEPS * info.valuesPerStep()];
        new TestSource(info, STEPS, signal).read(values, 0, STEPS);
        ZeroFill.mark(values, STEPS, info);
        return IntStream.range(0, values.length)
                .filter(i -> Float.isNaN(values[i]))
                .toArray();
    }
}
