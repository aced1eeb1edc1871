package org.skua.internal.host.analysis;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Frame;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.FrameMirror;
import org.skua.internal.fabric.Window;
import org.skua.internal.host.output.Observation;
import org.skua.internal.host.recording.SampleOrigin;
import org.skua.internal.host.recording.Span;
import org.skua.internal.host.recording.SumsRecording;
import org.skua.internal.product.Axes;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** The sums of another spectrometer, straight to the detector. */
final class SumsFeed implements Feed {
    private final SumsRecording recording;
    private final Settings settings;
    private final Axes axes;
    private final DetectorConfig config;
    private final SumsCheck check;

    /** The cells that lie wholly within {@code --start} and {@code --duration}; the end is not among them. */
    private final long firstCell;

    private final long endCell;

    SumsFeed(SumsRecording recording, Settings settings) {
        this.recording = recording;
        this.settings = settings;
        axes = axesOf(recording, settings);
        boolean bandSums = recording.hasBandSums() && settings.get(Keys.BAND_SUMS);
        DetectorConfig.Builder detector = Plan.detector(settings, axes)
                .hasS3(recording.hasS3() && settings.get(Keys.S3))
                .hasBandSums(bandSums);
        // How much the power of a band varies on noise depends on the window that made its channels.
        Window window = settings.get(Keys.WINDOW);
        if (bandSums && window != Window.RECT) {
            detector.leakyChannels(true).channelCorrelation(window.powerCorrelation(FabricSettings.MAX_FFT_SIZE));
        }
        config = detector.build();
        check = new SumsCheck(config.accumulationLength(), config.shape());
        long cellSamples = axes.sampleOfCell(1);
        long firstSample = recording.span().firstStep(recording.sampleRateHz());
        firstCell = (firstSample + cellSamples - 1) / cellSamples;
        endCell = Math.min(
                recording.cells(), (firstSample + recording.span().mostSteps(recording.sampleRateHz())) / cellSamples);
        if (firstCell >= recording.cells()) {
            throw Span.startsTooLate(recording.name(), recording.cells() * cellSamples, recording.sampleRateHz());
        }
        if (endCell <= firstCell) {
            throw new InputException(
                    "no whole cell of " + cellSamples + " samples lies within --duration. Give a longer one.");
        }
    }

    /** Sums tell nothing of their samples. Given a rate, they are taken for one FFT of complex ones. */
    private static Axes axesOf(SumsRecording recording, Settings settings) {
        int m = settings.get(Keys.ACCUMULATION_LENGTH);
        int gap = settings.get(Keys.GAP_SPECTRA);
        if (recording.sampleRateHz().isEmpty()) {
            return Axes.unknown(recording.channels(), m, gap);
        }
        SignalInfo signal = new SignalInfo(
                        true,
                        1,
                        1,
                        Double.POSITIVE_INFINITY,
                        recording.sampleRateHz(),
                        recording.centerFrequencyHz(),
                        Optional.empty(),
                        OptionalLong.empty())
                .withDescending(recording.descending());
        return Axes.of(signal, recording.channels(), m, gap);
    }

    @Override
    public Axes axes() {
        return axes;
    }

    @Override
    public DetectorConfig config() {
        return config;
    }

    @Override
    public Optional<SampleOrigin> samples() {
        return recording.sampleRateHz().isPresent()
                ? Optional.of(Observation.unstoredSamples(axes).from(skippedSamples()))
                : Optional.empty();
    }

    @Override
    public long skippedSamples() {
        return axes.sampleOfCell(firstCell);
    }

    @Override
    public Map<String, String> provenance() {
        Map<String, String> texts = new LinkedHashMap<>(settings.published());
        texts.keySet().removeIf(key -> !key.startsWith("detector.") && !key.equals(Keys.SUSPECT.key()));
        texts.put(Keys.S3.key(), String.valueOf(config.hasS3()));
        texts.put(Keys.BAND_SUMS.key(), String.valueOf(config.hasBandSums()));
        if (config.hasBandSums()) {
            texts.put(Keys.WINDOW.key(), settings.get(Keys.WINDOW).label());
        }
        return texts;
    }

    @Override
    public long feed(Detector detector) throws IOException {
        Frame frame = new Frame(config.channels(), config.hasS3(), config.hasBandSums());
        FrameMirror mirror = new FrameMirror(config.channels());
        for (long cell = 0; cell < endCell && recording.read(frame); cell++) {
            if (cell < firstCell) {
                continue;
            }
            if (recording.descending()) {
                mirror.turnOver(frame);
            }
            check.add(frame);
            detector.accept(frame);
        }
        return 0;
    }

    @Override
    public List<String> warnings() {
        return Stream.concat(recording.warnings().stream(), check.warning().stream())
                .toList();
    }
}
