package org.skua.internal.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.signal.TestSource;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;

@Timeout(120)
class FirmwareTest {
    /** Noise that turns out to be damaged after 1000 cells, when the first products have been made. */
    private static final class Damaged implements SampleSource {
        private final SampleSource noise = noise();
        private long leftSteps = 1000 * 64 * 97;

        @Override
        public SignalInfo info() {
            return noise.info();
        }

        @Override
        public int read(float[] into, int offset, int steps) throws IOException {
            leftSteps -= steps;
            if (leftSteps < 0) {
                throw new InputException("damaged");
            }
            return noise.read(into, offset, steps);
        }

        @Override
        public void close() {}
    }

    @TempDir
    Path storage;

    private int port;
    private volatile String input = "sound";

    @Test
    void aRecordingThatIsDamagedFurtherOnBringsTheOldSettingsBack() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Firmware firmware = new Firmware(
                this::configuration,
                (path, settings) ->
                        new RecordingOpener.Opened(path.endsWith("sound") ? noise() : new Damaged(), List::of));
        FutureTask<Void> run = new FutureTask<>(() -> {
            firmware.run(Duration.ofMinutes(2));
            return null;
        });
        Threads.daemon("firmware", run).start();
        try {
            await("?watchdog", "!watchdog ok");
            input = "broken";
            await("?restart", "!restart ok");
            assertThat(await("?sensor-value restart-fault", "restart-fault warn"))
                    .contains("damaged");
            await("?config-get source.input", "sound");
        } finally {
            firmware.stop();
        }
        run.get();
    }

    private Configuration configuration() {
        return new Configuration(
                Settings.defaults(),
                Map.of(
                        "source.input", input,
                        "storage.directory", storage.toString(),
                        "control.listen", "127.0.0.1:" + port,
                        "web.listen", "off",
                        "stream.destination", "off",
                        "fabric.fft_size", "64",
                        "product.seconds", "0.05"));
    }

    private static SampleSource noise() {
        return new TestSource(TestSource.adc(true), TestSource.ENDLESS, TestSource.noise(100));
    }

    /** Asks again and again, through any restart, until a line of the answer holds this text. */
    private String await(String request, String text) throws InterruptedException {
        while (true) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.setSoTimeout(60_000);
                socket.getOutputStream().write((request + "\n").getBytes(UTF_8));
                socket.shutdownOutput();
                BufferedReader lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    if (line.contains(text)) {
                        return line;
                    }
                }
            } catch (IOException between) {
                // No instrument listens just now.
            }
            Thread.sleep(50);
        }
    }
}
