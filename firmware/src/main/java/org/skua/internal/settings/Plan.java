package org.skua.internal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiConsumer;
import org.skua.detect.DetectorConfig;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.product.Axes;
import org.skua.internal.product.ProductOptions;
import org.skua.internal.signal.SignalInfo;
import org.skua.internal.support.InputException;

/** The configuration of each stage of the chain, worked out from the settings for one signal. Immutable. */
public record Plan(Settings settings, FabricSettings fabric, DetectorConfig detector, Axes axes) {
    private static final Set<String> SHAPING_SECTIONS = Set.of("fabric", "source", "detector", "product");

    /** The full scale of a board's 14-bit converter, in LSB. */
    private static final double ADC_FULL_SCALE = 8192;

    /**
     * Works the plan out, for a fabric that has band sums.
     *
     * @throws InputException if the settings do not suit the signal
     */
    public static Plan of(Settings settings, SignalInfo signal) {
        return of(settings, signal, true);
    }

    /** The same for any fabric. Band sums are optional: where there are none, the detector does not expect them. */
    public static Plan of(Settings settings, SignalInfo signal, boolean fabricHasBandSums) {
        int fftSize = settings.get(Keys.FFT_SIZE);
        int accumulationLength = settings.get(Keys.ACCUMULATION_LENGTH);
        int gapSpectra = settings.get(Keys.GAP_SPECTRA);
        FabricSettings fabric = FabricSettings.of(fftSize, accumulationLength, signal.complex())
                .withWindow(settings.get(Keys.WINDOW))
                .withGapSpectra(gapSpectra)
                .withS3(settings.get(Keys.S3))
                .withBandSums(fabricHasBandSums && settings.get(Keys.BAND_SUMS))
                .withRemoveMean(settings.get(Keys.REMOVE_MEAN))
                .withClipFraction(settings.get(Keys.CLIP_FRACTION))
                .withDescending(signal.descending());
        Axes axes = Axes.of(signal, fftSize, accumulationLength, gapSpectra);
        DetectorConfig.Builder detector = detector(settings, axes)
                .hasBandSums(fabric.bandSums())
                .leakyChannels(fftSize > 1)
                .channelCorrelation(fabric.window().powerCorrelation(fftSize))
                .transform(fabric.fineChannels(), signal.complex() && fftSize > 1);
        if (settings.get(Keys.SHAPE) == 1) {
            detector.shape(signal.polarisations());
        }
        for (int channel : fabric.realChannels(signal.channels())) {
            detector.realChannel(channel);
        }
        return new Plan(settings, fabric, detector.build(), axes);
    }

    /**
     * A detector for independent channels on these axes. Sums from another spectrometer need no more than this.
     *
     * @throws InputException if the settings name frequencies and the axes have none
     */
    public static DetectorConfig.Builder detector(Settings settings, Axes axes) {
        DetectorConfig.Builder detector = DetectorConfig.builder(axes.channels(), axes.accumulationLength())
                .gapSpectra(axes.gapSpectra())
                .hasS3(settings.get(Keys.S3))
                .pfa(settings.get(Keys.PFA))
                .thresholdMethod(settings.get(Keys.THRESHOLDS))
                .shape(settings.get(Keys.SHAPE))
                .falseEventRate(settings.get(Keys.FALSE_EVENT_RATE))
                .longestBurstCells(settings.get(Keys.LONGEST_BURST))
                .design(settings.get(Keys.DESIGN))
                .evolvingAccuracy(settings.get(Keys.EVOLVING_ACCURACY));
        forChannelsOf(Keys.PROTECT, settings, axes, detector::protect);
        forChannelsOf(Keys.MASK, settings, axes, detector::mask);
        return detector;
    }

    /**
     * The signal from a board's converter. It comes from the settings, since no register of the fabric describes it.
     *
     * @throws InputException if the sample rate is not set
     */
    public static SignalInfo signalOfBoard(Settings settings) {
        double rateHz = settings.get(Keys.SAMPLE_RATE)
                .orElseThrow(() -> new InputException(
                        "a board needs the rate of its converter. Set source.sample_rate, to 125M on a Red Pitaya."));
        boolean complex = settings.get(Keys.COMPLEX);
        boolean descending = settings.get(Keys.INVERT_SPECTRUM);
        // With no centre frequency given, real samples are taken to be of the first Nyquist zone, which starts at 0 Hz.
        // An
        // inverted band is the second zone, which descends from the sample rate.
        double realDcHz = descending ? rateHz : 0;
        Optional<Double> centerHz =
                settings.get(Keys.CENTER_FREQUENCY).or(() -> complex ? Optional.empty() : Optional.of(realDcHz));
        return new SignalInfo(
                        complex,
                        1,
                        ADC_FULL_SCALE,
                        ADC_FULL_SCALE - 1,
                        OptionalDouble.of(rateHz),
                        centerHz.map(OptionalDouble::of).orElse(OptionalDouble.empty()),
                        Optional.empty(),
                        OptionalLong.empty())
                .withDescending(descending);
    }

    public ProductOptions product() {
        return new ProductOptions(
                settings.get(Keys.PRODUCT_SECONDS),
                settings.get(Keys.SUSPECT) == Keys.Suspect.KEEP,
                settings.get(Keys.EVENTS_PER_SECOND),
                new ProductOptions.Cutouts(
                        Set.copyOf(settings.get(Keys.CUTOUT_CLASSES)), settings.get(Keys.CUTOUT_BUDGET)));
    }

    /** The settings that shape the data, by key: what a product says about its making. */
    public Map<String, String> provenance() {
        Map<String, String> texts = new LinkedHashMap<>(settings.published());
        texts.keySet()
                .removeIf(key -> !SHAPING_SECTIONS.contains(Keys.named(key).section()));
        texts.put(Keys.BAND_SUMS.key(), String.valueOf(fabric.bandSums()));
        texts.put(Keys.SHAPE.key(), ValueType.print(detector.shape()));
        return texts;
    }

    /** A range outside the band is passed over, so that one list can serve a whole site. */
    private static void forChannelsOf(
            Setting<List<FrequencyRange>> ranges, Settings settings, Axes axes, BiConsumer<Integer, Integer> action) {
        for (FrequencyRange range : settings.get(ranges)) {
            if (Double.isNaN(axes.firstFrequencyHz())) {
                throw new InputException(ranges.key() + " names frequencies, but those of this input are not known. "
                        + "Give its sample rate and centre frequency.");
            }
            long first = Math.max(0, nearestChannel(range.lowHz(), axes));
            long last = Math.min(axes.channels() - 1, nearestChannel(range.highHz(), axes));
            if (first <= last) {
                action.accept((int) first, (int) last);
            }
        }
    }

    private static long nearestChannel(double frequencyHz, Axes axes) {
        return Math.round((frequencyHz - axes.firstFrequencyHz()) / axes.channelWidthHz());
    }
}
