package org.skua.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.skua.internal.board.FakeBoard.GPIO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
    private FakeBoard fake;

    @BeforeEach
    void makeBoard(@TempDir Path root) throws IOException {
        fake = new FakeBoard(root);
    }

    @Test
    void showsTheStateAndLeavesAllLow() throws IOException {
        try (Board board = fake.open()) {
            assertThat(fake.get(GPIO + "gpio968/direction")).isEqualTo("out");
            assertThat(runFaultAlarm()).isEqualTo("000");
            board.show(true, true);
            assertThat(runFaultAlarm()).isEqualTo("100");
            board.show(true, false);
            assertThat(runFaultAlarm()).isEqualTo("010");
            board.alarm(true);
            board.show(false, false);
            board.show(false, false);
            assertThat(runFaultAlarm()).isEqualTo("111");
        }
        assertThat(runFaultAlarm()).isEqualTo("000");
    }

    @Test
    void outlivesALineThatIsTakenAway() throws IOException {
        try (Board board = fake.open()) {
            fake.remove(GPIO + "gpio968");
            board.alarm(true);
            fake.exportLine(968);
            fake.put(GPIO + "gpio968/value", "0");
            board.alarm(true);
            assertThat(runFaultAlarm()).isEqualTo("001");
            fake.remove(GPIO + "gpio968");
        }
    }

    @Test
    @Timeout(120)
    void exportsALineAndWaitsForItsFiles() throws Exception {
        fake.remove(GPIO + "gpio961");
        FutureTask<Board> opening = new FutureTask<>(fake::open);
        new Thread(opening).start();
        while (!fake.get(GPIO + "export").equals("961")) {
            Thread.sleep(5);
        }
        fake.exportLine(961);
        try (Board board = opening.get()) {
            board.show(true, false);
            assertThat(runFaultAlarm()).isEqualTo("110");
        }
    }

    @Test
    void saysWhatToDoWhenALineIsRefused() throws IOException {
        fake.remove(GPIO + "gpio961");
        fake.remove(GPIO + "export");
        Files.createDirectory(fake.root.resolve(GPIO + "export"));
        assertThatThrownBy(fake::open).hasMessageContainingAll("GPIO 961", "board.fault_led", "choose another");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zynqmp_gpio | 54  | one of pca9555, zynq_gpio
            zynq_gpio   | 960 | lines end at 117
            zynq_gpio   | 55  | the same line
            """)
    void saysWhatToDoAboutASetting(String chip, int runLed, String message) {
        BoardConfig config = new BoardConfig(125e6, "skua", Optional.empty(), chip, runLed, 55, -1);
        assertThatThrownBy(() -> Board.open(fake.root, config)).hasMessageContaining(message);
    }

    private String runFaultAlarm() throws IOException {
        return fake.get(GPIO + "gpio960/value") + fake.get(GPIO + "gpio961/value") + fake.get(GPIO + "gpio968/value");
    }
}
