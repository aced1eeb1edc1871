package org.skua.internal.host.selftest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.fabric.Contract.Mode;
import org.skua.internal.fabric.Contract.Register;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Fault;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.Window;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.scene.SceneFile;
import org.skua.internal.settings.Settings;

class SelftestTest {
    private static final int FFT_SIZE = 256;

    @Tag("rtl")
    @ParameterizedTest
    @ValueSource(strings = {"true", "false"})
    void theVerilogPasses(String complex) throws IOException {
        Settings settings = Settings.defaults()
                .with(Map.of("fabric.kind", "rtl", "fabric.fft_size", "256", "source.complex", complex));
        List<Outcome> outcomes = new ArrayList<>();
        new Selftest(settings, 0.05, outcomes::add).run(true);
        assertThat(outcomes)
                .hasSizeGreaterThan(Window.values().length + Fault.values().length)
                .allMatch(Outcome::passed);
    }

    @Test
    void aWrongWindowFails() throws IOException {
        try (Driver driver = miswired(Register.MODE, mode -> mode & ~Mode.WINDOW)) {
            assertThat(ToneCheck.run(driver, FFT_SIZE, true, Window.RECT).passed())
                    .isTrue();
            assertThat(ToneCheck.run(driver, FFT_SIZE, true, Window.HANN).passed())
                    .isFalse();
        }
    }

    @Test
    void aMirroredSpectrumFails() throws IOException {
        try (Driver driver = miswired(Register.TONE_STEP, step -> -step)) {
            assertThat(ToneCheck.run(driver, FFT_SIZE, true, Window.HANN).passed())
                    .isFalse();
        }
    }

    @Test
    void tooMuchNoiseFails() throws IOException {
        try (Driver driver = miswired(Register.NOISE_RMS, rms -> rms + 1)) {
            assertThat(NoiseCheck.run(driver, FFT_SIZE, true))
                    .extracting(Outcome::passed)
                    .containsExactly(false, true, true);
        }
    }

    /** A sim fabric in which one register takes a wrong value. */
    private static Driver miswired(int register, IntUnaryOperator fault) throws IOException {
        Fabric sim = new SimFabric(SceneFile.builtIn().open(), Pacing.BACK_PRESSURE);
        Object fabric = Proxy.newProxyInstance(
                Fabric.class.getClassLoader(), new Class<?>[] {Fabric.class}, (self, method, arguments) -> {
                    if (method.getName().equals("write") && (int) arguments[0] == register) {
                        arguments[1] = fault.applyAsInt((int) arguments[1]);
                    }
                    return method.invoke(sim, arguments);
                });
        return Driver.open((Fabric) fabric, FabricSettings.of(FFT_SIZE, 8, true));
    }
}
