package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.fabric.Pacing;
import org.skua.internal.fabric.rtl.RtlFabric;
import org.skua.internal.fabric.sim.SimFabric;
import org.skua.internal.host.recording.SampleOrigin;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.product.Axes;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** Samples, through a simulated fabric and the driver. */
final class SampleFeed implements Feed {
    private static final int WAIT_MILLIS = 1000;
    private static final int LEAST_ACCUMULATION = 8;

    private final SampleRecording recording;
    private final Plan plan;

    SampleFeed(SampleRecording recording, Settings settings) {
        this.recording = recording;
        SignalInfo signal = recording.source().info();
        plan = Plan.of(settings, signal);
        long steps = signal.steps().orElse(Long.MAX_VALUE);
        if (steps < plan.fabric().cellSamples()) {
            throw tooShort(steps);
        }
    }

    @Override
    public Axes axes() {
        return plan.axes();
    }

    @Override
    public DetectorConfig config() {
        return plan.detector();
    }

    @Override
    public Optional<SampleOrigin> samples() {
        return Optional.of(recording.origin());
    }

    @Override
    public long skippedSamples() {
        return recording.firstStep();
    }

    @Override
    public Map<String, String> provenance() {
        return plan.provenance();
    }

    @Override
    public long feed(Detector detector) throws IOException {
        try (Driver driver = Driver.open(openFabric(), plan.fabric())) {
            long cells = 0;
            for (Driver.Result result = driver.next(WAIT_MILLIS);
                    result != Driver.Result.END;
                    result = driver.next(WAIT_MILLIS)) {
                if (result == Driver.Result.FRAME) {
                    long cell = Math.max(
                            cells, driver.header().firstSample() / plan.fabric().periodSamples());
                    detector.skip(cell - cells);
                    detector.accept(driver.frame());
                    cells = cell + 1;
                }
            }
            if (cells + driver.trailingLostFrames() == 0) {
                throw tooShort(driver.leftoverSamples());
            }
            detector.skip(driver.trailingLostFrames());
            return driver.leftoverSamples();
        }
    }

    @Override
    public List<String> warnings() {
        return recording.warnings();
    }

    private Fabric openFabric() throws IOException {
        return switch (plan.settings().get(Keys.FABRIC_KIND)) {
            case SIM -> new SimFabric(recording.source(), Pacing.BACK_PRESSURE);
            case RTL -> RtlFabric.open(recording.source(), axes().fftSize(), Pacing.BACK_PRESSURE);
            case BOARD ->
                throw new InputException("a board cannot play a recording. Give --fabric sim or --fabric rtl.");
        };
    }

    private InputException tooShort(long steps) {
        int m = axes().accumulationLength();
        String cause = recording.name() + " is too short for one cell: it holds " + steps + " samples"
                + (recording.firstStep() > 0 ? " from --start on" : "") + ", and N = " + axes().fftSize() + " by M = "
                + m + " needs " + plan.fabric().cellSamples() + ". ";
        int leastFftSize =
                CellSize.leastFftSize(plan.settings(), recording.source().info());
        if (steps < (long) leastFftSize * LEAST_ACCUMULATION) {
            return new InputException(cause + "Give a longer recording.");
        }
        long fittingM = Math.min(m, steps / leastFftSize);
        long fittingN = recording.source().info().channels() > 1 ? leastFftSize : Long.highestOneBit(steps / fittingM);
        return new InputException(cause + "Give a longer recording, or a smaller cell, such as --fft-size " + fittingN
                + " -M " + fittingM + ".");
    }
}
