package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.LinkedHashMap;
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
import org.skua.internal.product.CleanRule;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/** One recording through the instrument's own chain, into a folder of results. For one thread. */
public final class Analysis {
    private final Recording recording;
    private final Settings settings;
    private final Feed feed;

    /** Throws {@code InputException} if the settings do not suit the recording. Nothing is written yet. */
    public Analysis(Recording recording, Settings settings) {
        this.recording = recording;
        this.settings = settings;
        feed = Feed.of(recording, settings);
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
            // Memory grows with the channels alone, and what they took is garbage by now.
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
        counts.putAll(collector.finish());
        Summary summary = results.finish(counts, feed.warnings());
        return new Written("", summary, folder.fileNames());
    }

    private static Detector detector(DetectorConfig config, Collector collector) {
        try {
            return new Detector(config, collector);
        } catch (IllegalArgumentException noSuchThresholds) {
            throw new InputException(noSuchThresholds.getMessage() + ".", noSuchThresholds);
        }
    }

    private Observation observation(Detector detector) {
        // Only DC is real-valued, and it lies at the start of a band.
        int ordinaryChannel = feed.config().channels() - 1;
        return new Observation(
                recording.name().replaceFirst("^.*/", ""),
                feed.axes(),
                feed.samples(),
                settings.get(Keys.PFA),
                detector.lowerThreshold(ordinaryChannel),
                detector.upperThreshold(ordinaryChannel),
                1,
                feed.provenance());
    }
}
