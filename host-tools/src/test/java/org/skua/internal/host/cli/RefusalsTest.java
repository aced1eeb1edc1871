package org.skua.internal.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad arguments to the host tools. In a command, {@code @} stands for a scratch folder. */
class RefusalsTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void writeInput() throws IOException {
        Files.write(folder.resolve("x.cs8"), new byte[1 << 12]);
    }

    private String refusal(String command) {
        String[] words = Arrays.stream(command.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        StringWriter errors = new StringWriter();
        assertThat(Main.commandLine(words).setErr(new PrintWriter(errors, true)).execute(words))
                .isEqualTo(2);
        return errors.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        analyze @absent.cs8 -o @out                | does not exist
        analyze @x.cs8 --fft-size 100 -o @out      | power of two
        analyze @x.cs8 -M 1 -o @out                | from 8
        analyze @x.cs8 --pfa 2 -o @out             | pfa
        export @ -o @out                           | holds no archive
        receive 7148 -o @out                       | HOST:PORT
        receive 127.0.0.1:0 --quota lots -o @out   | 500 MB
        simulate -o @out                           | Give --duration
        simulate --duration soon -o @out           | write a time as
        simulate --bits 12 -o @out                 | Give 8, 16 or 32
        thresholds -M 1                            | M must be at least 2
        thresholds --pfa 0.5                       | below 0.5
        thresholds --pfa NaN                       | pfa
        thresholds --pfa 1e-30                     | 1e-16
        thresholds --shape 0                       | at least 0.5
        thresholds -M 23 --method pearson          | use the exact thresholds
        validate --trials 0                        | from 20 to 10000
        validate -o @x.cs8                         | give --out a folder
        """)
    void oneLineTellsTheCureAndNothingIsLeft(String command, String cure) {
        assertThat(refusal(command)).contains(cure).hasLineCount(1);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"analyze @x.cs8", "export @", "receive 7148", "simulate", "validate --trials 0"})
    void anEmptyOutIsNotTheCurrentFolder(String command) {
        assertThat(refusal(command + " --out=")).contains("Name a folder");
    }

    @Test
    void noResultReplacesTheSamplesThatMetadataNames() throws IOException {
        Files.move(folder.resolve("x.cs8"), folder.resolve("flags.npy"));
        Files.writeString(folder.resolve("x.sigmf-meta"), """
            {"global": {"core:datatype": "ci8", "core:dataset": "flags.npy"}, "captures": []}
            """);

        assertThat(refusal("analyze @x.sigmf-meta --fft-size 16 -M 8 -o @")).contains("replace the input");
        assertThat(folder.resolve("flags.npy")).hasSize(1 << 12);
    }
}
