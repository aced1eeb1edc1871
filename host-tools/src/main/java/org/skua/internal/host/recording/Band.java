package org.skua.internal.host.recording;

import java.util.OptionalDouble;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.support.Quantities;

/** The band of a telescope recording, which its header gives as a middle and a signed width. */
final class Band {
    private static final double WIDTH_TOLERANCE = 0.01;

    private Band() {}

    /**
     * Offers the findings the rate that the width implies, the sideband and the centre frequency. If a rate was known
     * already and does not fit the width, it warns.
     *
     * @param widthKey names the width of the whole band in the header
     */
    static void offer(Keywords header, String middleKey, OptionalDouble widthMhz, String widthKey, Shape shape) {
        Findings findings = header.findings();
        double widthHz = 1e6 * widthMhz.orElse(0);
        double samplesPerHz = 2.0 / shape.valuesPerStep();
        if (widthHz != 0) {
            findings.sampleRate(Math.abs(widthHz) * samplesPerHz, widthKey);
            checkWidth(Math.abs(widthHz), widthKey, shape, findings);
            findings.sideband(widthHz < 0, widthKey);
        }
        double halfBandHz = shape.valuesPerStep() == 1 ? findings.sampleRateHz().orElse(0) / 4 : 0;
        String toDc = halfBandHz == 0 ? "" : (findings.descending() ? " plus" : " less") + " half the band: DC";
        header.number(middleKey)
                .ifPresent(mhz -> findings.centerFrequency(
                        1e6 * mhz + (findings.descending() ? halfBandHz : -halfBandHz), middleKey + toDc));
    }

    static void checkWidth(double widthHz, String widthKey, Shape shape, Findings findings) {
        double byRateHz = findings.sampleRateHz().orElse(Double.NaN) * shape.valuesPerStep() / 2;
        if (Math.abs(widthHz / byRateHz - 1) > WIDTH_TOLERANCE && Findings.isFrequency(widthHz)) {
            findings.warn(
                    "width",
                    widthKey + " makes the band " + Quantities.format(widthHz, "Hz")
                            + " wide, but the sample rate makes it " + Quantities.format(byRateHz, "Hz")
                            + ". The axes follow the rate; --sample-rate sets another.");
        }
    }
}
