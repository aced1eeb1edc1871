package org.skua.internal.host.selftest;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.skua.internal.board.Board;
import org.skua.internal.fabric.Counter;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.Fault;
import org.skua.internal.fabric.FaultyFabric;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.SimulatedFabric;
import org.skua.internal.fabric.TestSignal;
import org.skua.internal.fabric.Window;
import org.skua.internal.fabric.rtl.RtlFabric;
import org.skua.internal.fabric.sim.NoiseCells;
import org.skua.internal.fabric.sim.ReplayFabric;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.instrument.Boards;
import org.skua.internal.instrument.Warmup;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SampleSource;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.Quantities;

/** Puts the fabric that the settings name through its checks, with the built-in source. One thread may call it. */
public final class Selftest {
    /** A simulation is judged at a Red Pitaya's rate, unless the settings give another. */
    private static final String DEFAULT_SAMPLE_RATE = "125M";

    private static final TestSignal QUIET_SKY = new TestSignal(0, 0, 200);

    private final SignalInfo signal;
    private final Plan plan;
    private final FabricSettings quietSky;
    private final double headroomSeconds;
    private final Consumer<Outcome> report;

    /** Prepares a test that gives each outcome to {@code report} as soon as it is known. */
    public Selftest(Settings given, double headroomSeconds, Consumer<Outcome> report) {
        // The built-in noise has the statistics of one polarisation, whatever shape the settings give for the real
        // input.
        Settings settings = given.with(Map.of(Keys.SHAPE.key(), "1"));
        if (settings.get(Keys.SAMPLE_RATE).isEmpty() && settings.get(Keys.FABRIC_KIND) != Keys.FabricKind.BOARD) {
            settings = settings.with(Map.of(Keys.SAMPLE_RATE.key(), DEFAULT_SAMPLE_RATE));
        }
        signal = Plan.signalOfBoard(settings);
        plan = Plan.of(settings, signal);
        quietSky = plan.fabric().withTestSignal(QUIET_SKY);
        this.headroomSeconds = headroomSeconds;
        this.report = report;
    }

    /** Runs every check; a simulated fabric is also made to fail in each way, if that is asked for. */
    public void run(boolean injectFaults) throws IOException {
        switch (plan.settings().get(Keys.FABRIC_KIND)) {
            case SIM -> runSimulated(new SimFabric(new Silence(signal), Pacing.BACK_PRESSURE), injectFaults);
            case RTL ->
                runSimulated(
                        RtlFabric.open(new Silence(signal), quietSky.fftSize(), Pacing.BACK_PRESSURE), injectFaults);
            case BOARD -> runBoard();
        }
    }

    private void runSimulated(SimulatedFabric simulated, boolean injectFaults) throws IOException {
        FaultyFabric fabric = new FaultyFabric(simulated);
        try (Driver driver = Driver.open(fabric, quietSky)) {
            checkSums(driver);
            if (injectFaults) {
                Frames.restart(
                        driver,
                        FabricSettings.of(quietSky.fftSize(), FabricSettings.MIN_ACCUMULATION, signal.complex())
                                .withBandSums(quietSky.bandSums())
                                .withTestSignal(QUIET_SKY));
                for (Fault fault : Fault.values()) {
                    report.accept(FaultDrill.run(driver, fabric, fault));
                }
            }
        }
        // A simulation is far slower than the chain behind it, so the chain is timed on frames that were made before.
        ReplayFabric replay =
                new ReplayFabric(signal, new NoiseCells(quietSky.accumulationLength(), quietSky.window()));
        try (Driver driver = Driver.open(replay, plan.fabric())) {
            checkHeadroom(driver, false);
        }
    }

    private void runBoard() throws IOException {
        BoardChecks.ofSetup(Board.root(), plan.settings()).forEach(report);
        try (Board board = Boards.open(plan.settings()).orElseThrow()) {
            BoardChecks.ofAccess(Board.root(), board).ifPresent(report);
            report.accept(BoardChecks.ofOutputs(board));
            report.accept(BoardChecks.ofThermometer(board));
            try (Driver driver = Driver.open(board.fabric(), quietSky)) {
                checkSums(driver);
                driver.stop();
                // The service warms up the JIT in the same way, so this measures the headroom that the service would
                // start with.
                Warmup.run(
                        Plan.of(plan.settings(), signal, driver.capabilities().hasBandSums()), product -> {});
                Frames.restart(driver, quietSky);
                checkHeadroom(driver, true);
            }
        }
    }

    private void checkSums(Driver driver) throws IOException {
        report.accept(new Outcome(
                "fabric",
                true,
                plan.settings().published().get(Keys.FABRIC_KIND.key()) + ", with Skua's ID; N = " + quietSky.fftSize()
                        + (signal.complex() ? ", I/Q input" : ", real input")
                        + (driver.capabilities().hasBandSums() ? ", band sums" : ", no band sums")));
        for (Window window : Window.values()) {
            if (driver.capabilities().has(window)) {
                report.accept(ToneCheck.run(driver, quietSky.fftSize(), signal.complex(), window));
            }
        }
        NoiseCheck.run(driver, quietSky.fftSize(), signal.complex()).forEach(report);
        report.accept(transfers(driver));
    }

    /**
     * Reports the faults that the driver counted. The checks are slow to take each frame, so a full ring and the frames
     * lost to it do not count.
     */
    private static Outcome transfers(Driver driver) {
        List<String> faults = Arrays.stream(Counter.values())
                .filter(counter -> counter != Counter.RING_OVERRUNS && counter != Counter.FRAMES_LOST)
                .filter(counter -> counter.isFault() && driver.count(counter) > 0)
                .map(counter -> counter.label() + " " + driver.count(counter))
                .toList();
        return new Outcome(
                "ring and interrupt",
                faults.isEmpty(),
                driver.count(Counter.FRAMES_RECEIVED) + " frames, "
                        + (faults.isEmpty() ? "no fault" : String.join(", ", faults)));
    }

    /**
     * Measures whether this CPU keeps up with the fabric. Falling short fails the test only if {@code required}, as it
     * is on a board.
     */
    private void checkHeadroom(Driver driver, boolean required) throws IOException {
        double rateHz = signal.sampleRateHz().orElseThrow();
        double needed = rateHz / quietSky.periodSamples() * plan.detector().channels();
        Plan granted = Plan.of(plan.settings(), signal, driver.capabilities().hasBandSums());
        double measured = Headroom.cellsPerCpuSecond(driver, granted, headroomSeconds);
        report.accept(new Outcome(
                "headroom",
                measured >= needed || !required,
                String.format(
                        Locale.ROOT,
                        "%.2f times real time: one core does %.3g M cells/s, and M = %d at %s needs %.3g%s",
                        measured / needed,
                        measured / 1e6,
                        quietSky.accumulationLength(),
                        Quantities.format(rateHz, "S/s"),
                        needed / 1e6,
                        measured >= needed ? "" : "; raise M")));
    }

    /** The input of a simulated fabric, which its built-in source replaces. */
    private record Silence(SignalInfo info) implements SampleSource {
        @Override
        public int read(float[] into, int offset, int steps) {
            Arrays.fill(into, offset, offset + steps * info.valuesPerStep(), 0);
            return steps;
        }

        @Override
        public void close() {}
    }
}
