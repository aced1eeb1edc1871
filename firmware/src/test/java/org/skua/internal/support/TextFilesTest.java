package org.skua.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEveryUnicodeEncodingWithOrWithoutAMark(String charset) {
        for (String mark : List.of("", Character.toString(0xFEFF))) {
            byte[] saved = (mark + "a = 'é'\r\nb = '📡'\rc\n").getBytes(Charset.forName(charset));
            assertThat(TextFiles.decode(saved, "x")).isEqualTo("a = 'é'\nb = '📡'\nc\n");
        }
    }

    @Test
    void refusesACodePageAndNamesTheLine() {
        assertThatThrownBy(() -> TextFiles.decode("a\r\n# café\r\n".getBytes(StandardCharsets.ISO_8859_1), "x.toml"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("x.toml", "line 2", "UTF-8");
    }

    @Test
    void saysWhyAFileCannotBeRead(@TempDir Path folder) throws IOException {
        Path binary = Files.write(folder.resolve("binary"), new byte[] {1, 2, 3, 0, 4});
        Path large = Files.write(folder.resolve("large"), new byte[9 << 20]);
        assertThatThrownBy(() -> TextFiles.read(binary)).hasMessageContaining("binary data");
        assertThatThrownBy(() -> TextFiles.read(large)).hasMessageContaining("larger than");
        assertThatThrownBy(() -> TextFiles.read(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("absent"))).hasMessageContaining("does not exist");
        assertThat(TextFiles.read(Files.createFile(folder.resolve("empty")))).isEmpty();
    }
}
