package org.skua.internal.host.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.internal.host.recording.Pointing;
import org.skua.internal.host.recording.Recording.Fact;
import org.skua.internal.host.recording.SampleOrigin;
import org.skua.internal.product.Axes;

/**
 * What one folder of results is about.
 *
 * @param name of the input or the instrument: any text, so never trust it as a path or as markup
 * @param axes whose cell 0 is the first row of the results
 * @param samples what SigMF annotations need to refer to the input's samples; empty for sums of unknown rate
 * @param pfa the false alarms of a cell, on each side
 * @param skLower the lower threshold of a cell in an ordinary channel
 * @param cellsPerSpectrum the cells along time that share one measurement of power: 1, or the length of a product
 * @param settings text by dotted key
 */
public record Observation(
        String name,
        Axes axes,
        Optional<SampleOrigin> samples,
        double pfa,
        double skLower,
        double skUpper,
        int cellsPerSpectrum,
        Map<String, String> settings,
        Input input) {

    /**
     * What only a recording tells of itself.
     *
     * @param facts how it was read, as {@code skua info} shows that
     * @param skippedSamples those before the first cell, which {@code --start} passed over
     */
    public record Input(List<Fact> facts, Pointing pointing, long skippedSamples) {
        /** For an archive. */
        public static final Input NONE = new Input(List.of(), Pointing.UNKNOWN, 0);
    }

    /**
     * The origin for sums or an archive. No file holds their samples, but annotations can still count them by the axes.
     */
    public static SampleOrigin unstoredSamples(Axes axes) {
        return SampleOrigin.of(isOneRealBand(axes) ? "rf32_le" : "cf32_le");
    }

    static boolean isOneRealBand(Axes axes) {
        return 2 * axes.channels() == axes.fftSize();
    }

    public Pointing pointing() {
        return input.pointing();
    }

    public int channels() {
        return axes.channels();
    }

    public boolean hasRate() {
        return Double.isFinite(axes.cellSeconds());
    }

    /** The time from one spectrum of the filterbank to the next. */
    public double filterbankStepSeconds() {
        return cellsPerSpectrum * axes.cellSeconds();
    }

    /** The Modified Julian Date of the first cell, or 0 where it is not known. */
    public double startMjd() {
        double unixEpochMjd = 40587;
        double seconds = Axes.unixSeconds(axes.timeOfCell(0));
        return Double.isNaN(seconds) ? 0 : unixEpochMjd + seconds / 86400;
    }

    /** The spectra of the input before the first cell. */
    public double skippedSpectra() {
        return (double) input.skippedSamples() / axes.fftSize();
    }

    /** The name of the source, or failing that of the input, for pulsar software. */
    public String plainName() {
        return plain(pointing().source().orElse(name));
    }

    /** Text as the fixed headers of pulsar software can hold it: one short word of ASCII. */
    static String plain(String text) {
        String plain = text.replaceAll("[^A-Za-z0-9._+-]", "_");
        return plain.isEmpty() ? "unknown" : plain.substring(0, Math.min(plain.length(), 60));
    }
}
