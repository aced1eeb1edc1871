package org.skua.internal.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.skua.internal.board.FakeBoard.GPIO;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
            board.alarm(false);
            board.show(true, true);
            assertThat(fake.get(GPIO + "gpio968/direction")).isEqualTo("out");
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

    /** Opening a named pipe that nobody reads waits in the kernel, as a write to a stuck controller would. */
    @Test
    void aLineThatIsStuckDoesNotKeepTheBoardFromClosing() throws IOException, InterruptedException {
        Board board = fake.open();
        board.alarm(true);
        Path value = fake.root.resolve(GPIO + "gpio968/value");
        Files.delete(value);
        assertThat(new ProcessBuilder("mkfifo", value.toString()).start().waitFor())
                .isZero();

        assertTimeoutPreemptively(Duration.ofMinutes(1), board::close);

        fake.open().close();
        assertThat(Files.readString(value))
                .as("the write that was still waiting")
                .startsWith("0");
    }

    @Test
    void claimsAgainALineThatWasTakenAway() throws IOException {
        try (Board board = fake.open()) {
            board.alarm(false);
            fake.remove(GPIO + "gpio968");
            board.alarm(true);
            assertThat(board.outputsFault().orElseThrow()).startsWith("board.alarm_output: ");
            fake.exportLine(968);
            for (int call = 0; call < Outputs.CALLS_BETWEEN_CLAIMS; call++) {
                board.alarm(true);
            }
            assertThat(board.outputsFault()).isEmpty();
            assertThat(fake.get(GPIO + "gpio968/direction")).isEqualTo("out");
            assertThat(fake.get(GPIO + "gpio968/value")).isEqualTo("1");
            fake.remove(GPIO + "gpio968");
        }
    }

    @Test
    @Timeout(120)
    void exportsALineAndWaitsForItsFiles() throws Exception {
        fake.remove(GPIO + "gpio961");
        try (Board board = fake.open()) {
            FutureTask<?> showing = new FutureTask<>(() -> board.show(true, false), null);
            new Thread(showing).start();
            while (!fake.get(GPIO + "export").equals("961")) {
                Thread.sleep(5);
            }
            fake.exportLine(961);
            showing.get();
            assertThat(board.outputsFault()).isEmpty();
            assertThat(fake.get(GPIO + "gpio961/direction")).isEqualTo("out");
        }
    }

    @Test
    void aLineThatIsRefusedIsAFaultAndTheOthersWork() throws IOException {
        fake.remove(GPIO + "gpio960");
        fake.remove(GPIO + "export");
        Files.createDirectory(fake.root.resolve(GPIO + "export"));
        try (Board board = fake.open()) {
            board.show(true, true);
            assertThat(board.outputsFault().orElseThrow()).contains("board.run_led", "line 54", "skua setup");
            assertThat(fake.get(GPIO + "gpio961/direction")).isEqualTo("out");
        }
    }

    @Test
    void aKernelWithoutTheLinesIsAFault() throws IOException {
        fake.remove(GPIO);
        try (Board board = fake.open()) {
            board.alarm(true);
            assertThat(board.outputsFault().orElseThrow()).contains("CONFIG_GPIO_SYSFS");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            zynqmp_gpio | 54  | one of pca9555, zynq_gpio
            zynq_gpio   | 960 | lines end at 117
            zynq_gpio   | 55  | the same line
            """)
    void saysWhatToDoAboutASetting(String chip, int runLed, String message) throws IOException {
        BoardConfig config = new BoardConfig(125e6, "skua", Optional.empty(), chip, runLed, 55, -1);
        try (Board board = Board.open(fake.root, config)) {
            board.show(true, true);
            assertThat(board.outputsFault().orElseThrow()).contains(message);
        }
    }

    private String runFaultAlarm() throws IOException {
        return fake.get(GPIO + "gpio960/value") + fake.get(GPIO + "gpio961/value") + fake.get(GPIO + "gpio968/value");
    }
}
