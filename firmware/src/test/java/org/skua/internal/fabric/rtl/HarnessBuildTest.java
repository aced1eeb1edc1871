package org.skua.internal.fabric.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HarnessBuildTest {
    private static final HarnessBuild USUAL = HarnessBuild.fromEnvironment();

    @TempDir
    Path folder;

    @Test
    void saysWhenTheSourcesAreMissing() {
        assertThatThrownBy(() -> new HarnessBuild(Optional.empty(), folder, "").executable(256, true))
                .hasMessageContaining("from a checkout");
        assertThatThrownBy(() -> new HarnessBuild(Optional.of(folder), folder, "").executable(256, true))
                .hasMessageContaining("from a checkout");
    }

    @Test
    void saysWhenVerilatorIsMissing() {
        assertThatThrownBy(() -> new HarnessBuild(USUAL.home(), folder, folder.toString()).executable(256, true))
                .hasMessageContainingAll("needs verilator", "apt-get install");
    }

    @Test
    @Tag("rtl")
    void buildsOnceForTheSameSourcesAndSize() throws IOException {
        Path program = USUAL.executable(256, true);
        HarnessBuild withNoTools = new HarnessBuild(Optional.of(copyOfSources()), USUAL.cache(), "");
        assertThat(withNoTools.executable(256, true)).isEqualTo(program);

        Files.writeString(folder.resolve("fpga-bitstream/rtl/contract.vh"), "// edited");
        assertThatThrownBy(() -> withNoTools.executable(256, true)).hasMessageContaining("needs verilator");
    }

    @Test
    @Tag("rtl")
    void keepsTheLogOfAFailedBuild() throws IOException {
        HarnessBuild build =
                new HarnessBuild(Optional.of(copyOfSources()), folder.resolve("a cache"), USUAL.searchPath());
        Files.writeString(folder.resolve("fpga-bitstream/rtl/skua_core.v"), "module skua_core(");
        assertThatThrownBy(() -> build.executable(256, true)).hasMessageContaining("failed-build.log");
        assertThat(folder.resolve("a cache/failed-build.log")).content().contains("skua_core.v");
    }

    private Path copyOfSources() throws IOException {
        for (String part : new String[] {"fpga-bitstream/rtl", "fpga-bitstream/harness"}) {
            Path copy = Files.createDirectories(folder.resolve(part));
            try (var files = Files.newDirectoryStream(USUAL.home().orElseThrow().resolve(part))) {
                for (Path file : files) {
                    Files.copy(file, copy.resolve(file.getFileName()));
                }
            }
        }
        return folder;
    }
}
