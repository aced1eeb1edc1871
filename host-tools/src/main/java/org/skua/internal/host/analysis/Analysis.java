package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.internal.host.output.CellArrays;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.output.ResultFolder;
import org.skua.internal.host.output.Summary;
import org.skua.internal.host.recording.Recording;
import org.skua.internal.host.recording.SampleRecording;
import org.skua.internal.product.CleanRule;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** One recording through the instrument's own chain, into a folder of results. For one thread. */
public final class Analysis {
    /** An event of impulses that lasts this many cells, and half the recording, is taken for many that have merged. */
    private static final int LEAST_MERGED_CELLS = 16;

    private final Recording recording;
    private final Settings settings;
    private final Feed feed;
    private final List<String> choices = new ArrayList<>();

    /** Throws {@code InputException} if the settings do not suit the recording. Nothing is written yet. */
    public Analysis(Recording recording, Settings settings) {
        this.recording = recording;
        this.settings = settings;
        feed = Feed.of(recording, settings);
    }

    /**
     * The analysis for a user who gave neither N nor M. If the recording is too short for the defaults, it chooses
     * smaller ones and says so in a warning.
     */
    public static Analysis withFittingCell(SampleRecording given, Settings settings) throws IOException {
        long usualSteps = CellSize.of(settings).periodSteps(settings.get(Keys.GAP_SPECTRA));
        SampleRecording recording = given.measuredUpTo(CellSize.ENOUGH_CELLS * usualSteps);
        SignalInfo signal = recording.source().info();
        Optional<CellSize> size = CellSize.fitting(settings, signal, recording.bits());
        if (size.isEmpty()) {
            return new Analysis(recording, settings);
        }
        Analysis analysis = new Analysis(recording, size.get().applyTo(settings));
        analysis.choices.add("The recording is short, so N = " + size.get().fftSize() + " and M = "
                + size.get().accumulationLength()
                + " were chosen (" + size.get() + "). The defaults would give "
                + signal.steps().orElseThrow() / usualSteps
                + " of the " + CellSize.ENOUGH_CELLS + " cells from which the background is learnt.");
        if (size.get().accumulationLength() < CellSize.FIRM_SPECTRA) {
            analysis.choices.add(
                    "With so few spectra in a cell the verdicts are weak: a transmitter may be unresolved, or even gaussian.");
        }
        return analysis;
    }

    /**
     * Reads the recording to its end.
     *
     * @param maskInterval cells in one interval of the PRESTO mask
     * @param progress is told the count of cells along time, after each
     */
    public Written run(ResultFolder folder, boolean saveCells, int maskInterval, LongConsumer progress)
            throws IOException {
        try {
            return analyse(folder, saveCells, maskInterval, progress);
        } catch (OutOfMemoryError tooWide) {
            // Only the count of channels can exhaust the heap. Their arrays are unreachable by now, so it is safe to go
            // on.
            throw new InputException(
                    feed.config().channels() + " channels do not fit the heap of "
                            + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Give fewer (a smaller --fft-size, or sums as [cells, channels]), or more memory, as with"
                            + " SKUA_JAVA_OPTS=-Xmx8g.",
                    tooWide);
        }
    }

    private Written analyse(ResultFolder folder, boolean saveCells, int maskInterval, LongConsumer progress)
            throws IOException {
        DetectorConfig config = feed.config();
        Collector collector = new Collector(
                new CleanRule(config, settings.get(Keys.SUSPECT) == Keys.Suspect.KEEP),
                saveCells ? Optional.of(new CellArrays(folder, config)) : Optional.empty(),
                progress);
        Detector detector = detector(config, collector);
        Results results = new Results(folder, observation(detector), maskInterval, Optional.of(config));
        collector.sendTo(results);
        long leftOutSamples = feed.feed(detector);
        detector.finish();

        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put(Written.LEFT_OUT_SAMPLES, leftOutSamples);
        counts.put("skipped_samples", feed.skippedSamples());
        counts.putAll(collector.finish());
        List<String> warnings = new ArrayList<>(feed.warnings());
        warnings.addAll(choices);
        if (collector.longestImpulseCells() >= Math.max(LEAST_MERGED_CELLS, results.cells() / 2)) {
            adviceOnMergedImpulses().ifPresent(warnings::add);
        }
        Summary summary = results.finish(counts, warnings);
        return new Written("", summary, folder.fileNames());
    }

    /** Empty if the cells cannot be made shorter, as those of sums cannot. */
    private Optional<String> adviceOnMergedImpulses() {
        if (!(recording instanceof SampleRecording samples)) {
            return Optional.empty();
        }
        return CellSize.of(settings)
                .shorter(CellSize.leastFftSize(settings, samples.source().info()))
                .map(size -> "Impulses fall in so many cells that they are listed as one long event. Shorter cells"
                        + " may tell them apart, and keep more of the time between them: try " + size + ".");
    }

    private static Detector detector(DetectorConfig config, Collector collector) {
        try {
            return new Detector(config, collector);
        } catch (IllegalArgumentException noSuchThresholds) {
            throw new InputException(noSuchThresholds.getMessage() + ".", noSuchThresholds);
        }
    }

    private Observation observation(Detector detector) {
        // A real-valued DC bin has thresholds of its own. It lies at the start of a band, so the last channel is never
        // one.
        int ordinaryChannel = feed.config().channels() - 1;
        return new Observation(
                recording.name().replaceFirst("^.*/", ""),
                feed.axes(),
                feed.samples(),
                settings.get(Keys.PFA),
                detector.lowerThreshold(ordinaryChannel),
                detector.upperThreshold(ordinaryChannel),
                1,
                feed.provenance(),
                new Observation.Input(recording.facts(), recording.pointing(), feed.skippedSamples()));
    }
}
