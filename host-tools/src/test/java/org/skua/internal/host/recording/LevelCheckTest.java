package org.skua.internal.host.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelCheckTest {
    private static List<String> warnings(int values, double sigma, DoubleUnaryOperator store) {
        Random random = new Random(1);
        LevelCheck check = new LevelCheck(32);
        float[] block = new float[1000];
        for (int done = 0; done < values; done += block.length) {
            for (int i = 0; i < block.length; i++) {
                double code = Math.rint(random.nextGaussian() * sigma + (i % 2) * 3);
                block[i] = (float) store.applyAsDouble(Math.max(-128, Math.min(127, code)));
            }
            check.inspect(block, 0, block.length);
        }
        return check.warnings();
    }

    @ParameterizedTest
    @CsvSource({"0.4, coarsely quantised", "1.2,", "30,", "60, clipped"})
    void judgesTheCodesHoweverTheyAreStored(double sigma, String warning) {
        List<DoubleUnaryOperator> stores = List.of(code -> code, code -> 256 * code, code -> (code + 0.6) / 128);
        for (DoubleUnaryOperator store : stores) {
            assertThat(String.join("\n", warnings(20_000, sigma, store)))
                    .matches(warning == null ? "" : ".*" + warning + ".*");
        }
    }

    @Test
    void estimatesTheClippedShareOfALongRecordingFromAPart() {
        assertThat(warnings(6_000_000, 64, code -> code))
                .singleElement()
                .asString()
                .containsPattern("clipped: 4\\.[5-9] %");
    }

    @Test
    void tellsOfFewLevelsOfSilenceAndOfNan() {
        assertThat(warnings(1000, 20, code -> code > 0 ? 1 : -1))
                .singleElement()
                .asString()
                .contains("to 2 levels");
        assertThat(warnings(1000, 20, code -> 0)).singleElement().asString().contains("do not vary");
        assertThat(warnings(1000, 20, code -> Double.NaN))
                .singleElement()
                .asString()
                .contains("NaN");
    }

    @Test
    void aRawFileOfTheWrongSignIsPointedOut() throws IOException {
        Random random = new Random(2);
        byte[] unsigned = new byte[4096];
        IntStream.range(0, unsigned.length).forEach(i -> unsigned[i] = (byte) (128 + 10 * random.nextGaussian()));
        assertThat(Reading.piped(unsigned, Reading.format("cs8")).warnings()).contains("--format cu8");
        assertThat(Reading.piped(unsigned, Reading.format("cu8")).warnings()).isEmpty();
    }
}
