package org.skua.internal.host.cli;

import java.util.Locale;
import org.skua.detect.DetectorConfig.ThresholdMethod;
import org.skua.internal.support.InputException;
import org.skua.statistics.Thresholds;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "thresholds",
        description = "Print the range in which SK stays on noise.",
        footer = {"", "Example: skua thresholds -M 97 --pfa 0.0013499 --json"})
final class ThresholdsCommand implements Runnable {
    @Option(
            names = {"-M", "--accumulation-length"},
            paramLabel = "M",
            description = "Spectra in a cell, from 2 (default: ${DEFAULT-VALUE}).")
    private long accumulationLength = 97;

    @Option(
            names = "--pfa",
            paramLabel = "P",
            description = "False alarms of a cell, on each side, from 1e-16 to below 0.5 (default: ${DEFAULT-VALUE}).")
    private double pfa = 0.0013499;

    @Option(
            names = "--method",
            paramLabel = "exact|pearson",
            description = "The exact law of SK, or the paper's Pearson type IV approximation (default: exact).")
    private ThresholdMethod method = ThresholdMethod.EXACT;

    @Option(
            names = "--shape",
            paramLabel = "Nd",
            description = "N times d of generalised SK: 0.5 for a real-valued bin, 2 for two summed polarisations"
                    + " (default: 1).")
    private double shape = 1;

    @Option(names = "--json", description = "Print {\"lower\": ..., \"upper\": ...} with every digit.")
    private boolean json;

    @Override
    public void run() {
        Thresholds thresholds = thresholds();
        if (json) {
            System.out.println("{\"lower\": " + thresholds.lower() + ", \"upper\": " + thresholds.upper() + "}");
        } else {
            System.out.printf(Locale.ROOT, "lower %.7g%nupper %.7g%n", thresholds.lower(), thresholds.upper());
        }
    }

    private Thresholds thresholds() {
        if (pfa > 0 && pfa < 1e-16) {
            throw new InputException("the law of SK is known down to a pfa of 1e-16, not " + pfa + "; raise --pfa");
        }
        try {
            return switch (method) {
                case EXACT -> Thresholds.exact(accumulationLength, pfa, shape);
                case PEARSON -> Thresholds.pearson(accumulationLength, pfa, shape);
            };
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }
}
