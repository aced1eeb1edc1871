package org.skua.internal.host.output;

import static org.skua.internal.host.output.Decimals.significant;

import java.util.Locale;
import org.skua.internal.host.recording.Pointing;
import org.skua.internal.product.Axes;

/**
 * PRESTO's {@code .inf} text. Its readers depend on the order of the lines, on their wording, and on the column of the
 * equals sign.
 */
final class PrestoInfo {
    private static final int LABEL_WIDTH = 39;

    private PrestoInfo() {}

    static String text(Observation observation, long spectra) {
        Axes axes = observation.axes();
        Pointing pointing = observation.pointing();
        String telescope = Telescope.of(pointing)
                .map(Telescope::label)
                .or(() -> pointing.telescope().map(Observation::plain))
                .orElse("Unknown");
        Pointing.Position position = pointing.position().orElse(new Pointing.Position(0, 0));
        return line(
                        "Data file name without suffix",
                        ResultFile.MASK_INFO.fileName().replace(".inf", ""))
                + line("Telescope used", telescope)
                + line("Instrument used", "Skua")
                + line("Object being observed", observation.plainName())
                + line("J2000 Right Ascension (hh:mm:ss.ssss)", position.rightAscensionText())
                + line("J2000 Declination     (dd:mm:ss.ssss)", position.declinationText())
                + line("Data observed by", "Unknown")
                + line("Epoch of observation (MJD)", String.format(Locale.ROOT, "%.15f", observation.startMjd()))
                + line("Barycentered?           (1 yes, 0 no)", 0)
                + line("Number of bins in the time series", spectra)
                + line("Width of each time series bin (sec)", significant(observation.filterbankStepSeconds(), 15))
                + line("Any breaks in the data? (1 yes, 0 no)", 0)
                + line("Type of observation (EM band)", "Radio")
                + line("Beam diameter (arcsec)", 0)
                + line("Dispersion measure (cm-3 pc)", 0)
                + line("Central freq of low channel (MHz)", significant(axes.firstFrequencyHz() / 1e6, 15))
                + line("Total bandwidth (MHz)", significant(axes.channels() * axes.channelWidthHz() / 1e6, 15))
                + line("Number of channels", axes.channels())
                + line("Channel bandwidth (MHz)", significant(axes.channelWidthHz() / 1e6, 15))
                + line("Data analyzed by", "Skua")
                + " Any additional notes:\n    Masked by spectral kurtosis.\n";
    }

    private static String line(String label, Object value) {
        return " " + label + " ".repeat(LABEL_WIDTH - label.length()) + "=  " + value + "\n";
    }
}
