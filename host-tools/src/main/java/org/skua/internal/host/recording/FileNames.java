package org.skua.internal.host.recording;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.skua.internal.support.Quantities;

/** Takes the rate, the frequency and the start from the name of a file, where they can be read in one way only. */
final class FileNames {
    private static final String SOURCE = "the file's name";

    /** A number and its unit, standing apart from letters and digits. URH writes the decimal point as _ or as a comma. */
    private static final Pattern QUANTITY = Pattern.compile(
            "(?<![a-z0-9])(?<!\\d[.,])(\\d{1,12}(?:[.,]\\d{1,12})?)(?:([kmg]?)(hz|sps|s_s)|([kmg])(\\d{0,6}))(?![a-z0-9])");

    /** The word before a quantity that says what it is, as in {@code fs_2.4MHz}. */
    private static final Pattern LABEL = Pattern.compile(
            "(?<![a-z])(?:(?<rate>fs|sr|(?:samp|sample)?rate)|(?<frequency>fc|cf|freq|frequency)|bw|bandwidth|span)[-_=]$");

    /**
     * The {@code 433_} of {@code 433_92MHz}, which may be the digits before a decimal point. Years, and counts with a
     * leading zero, do not match.
     */
    private static final Pattern WHOLE_PART = Pattern.compile("(?:^|[a-z][-_])(?!(?:19|20)\\d\\d)([1-9]\\d{1,3})_$");

    /**
     * A small m that means metres or minutes, as in {@code 40m_7100kHz}. It is told from mega only in a name that
     * writes {@code Hz} or {@code Msps}, since other names may be all in lower case.
     */
    private static final Pattern METRES = Pattern.compile("(?<![A-Za-z0-9.,])\\d{1,4}m(?![A-Za-z0-9])");

    private static final Pattern URH = Pattern.compile(
            ".*-(\\d{1,9})(?:[_.,](\\d{1,9}))?([kmg]?)hz-(\\d{1,9})(?:[_.,](\\d{1,9}))?([kmg]?)sps(?![a-z0-9]).*");
    private static final Pattern GQRX =
            Pattern.compile(".*gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,12})_fc(?![a-z0-9]).*");
    private static final Pattern KIWI = Pattern.compile(
            "\\d{8}t\\d{6}z_(\\d{1,12})_(?:.*_)?(?:iq|am[nw]?|sa[mlus]|[ul]s[bn]|cwn?|n[bn]fm|drm|qam)\\.wav");
    private static final Pattern SATDUMP = Pattern.compile(".*(?<!\\d)\\d{1,12}sps_\\d{1,12}hz.*");
    private static final String DECIMAL =
            "(\\d\\.\\d{1,12}e[+-]?\\d{1,2}|\\d{1,6}(?:\\.\\d{1,9})?e\\d|\\d{4,12}(?:\\.\\d{1,9})?)";
    private static final Pattern OSMOCOM =
            Pattern.compile("(?:.*[-_])?f" + DECIMAL + "-s" + DECIMAL + "(?![a-z0-9]).*");

    // Each of these has the year, month, day, hour, minute and second as its groups, and perhaps then the millisecond.
    private static final String DAY = "(\\d{4})(\\d\\d)(\\d\\d)";
    private static final String HOUR = "(\\d\\d)(\\d\\d)(\\d\\d)";
    private static final Pattern OSMOCOM_TIME = Pattern.compile("-s[\\d.e+]{1,30}-t" + DAY + HOUR + "(?!\\d)");

    /** Times that are marked Z, and those of Gqrx and SatDump. Other recorders write local time, which is of no use. */
    private static final List<Pattern> UTC_TIMES = List.of(
            Pattern.compile(
                    "(?<!\\d)(\\d{4})-?(\\d\\d)-?(\\d\\d)[t_](\\d\\d)[-_:]?(\\d\\d)[-_:]?(\\d\\d)(?:\\.(\\d{3}))?z"),
            Pattern.compile("gqrx_" + DAY + "_" + HOUR + "_"),
            Pattern.compile(
                    "(?<!\\d)(\\d{4})-(\\d\\d)-(\\d\\d)_(\\d\\d)-(\\d\\d)-(\\d\\d)(?:-(\\d{3}))?_\\d{1,12}sps_"));

    /** A bare {@code 2.4M} is a frequency to rtl_433, and a rate to most people. Above this it is no dongle's rate. */
    private static final double HIGHEST_LIKELY_RATE_HZ = 25e6;

    private final Set<Double> rates = new TreeSet<>();
    private final Set<Double> frequencies = new TreeSet<>();
    /** Values with no unit, such as {@code 2.4M}, which could be the rate or the frequency. */
    private final Set<Double> either = new TreeSet<>();

    /** Values with no unit that are too high for the rate of most receivers. */
    private final Set<Double> high = new TreeSet<>();

    /** For a frequency such as {@code 433_92MHz}, the value that it has if the underscore is a decimal point. */
    private final Map<Double, Double> otherReadings = new HashMap<>();

    private final Findings findings;

    private FileNames(Findings findings) {
        this.findings = findings;
    }

    static void offer(String fileName, Findings findings) {
        boolean mindsCase = fileName.contains("Hz") || fileName.contains("Msps");
        String name = (mindsCase ? METRES.matcher(fileName).replaceAll("m") : fileName).toLowerCase(Locale.ROOT);
        FileNames found = new FileNames(findings);
        found.scan(name);
        found.settle();
        found.use();
        UTC_TIMES.forEach(pattern -> offerStart(pattern.matcher(name), findings));
        if (offerStart(OSMOCOM_TIME.matcher(name), findings)) {
            findings.warn(
                    "zone",
                    "The start in the file's name is taken as UTC, though osmocom_fft writes its computer's local time.");
        }
    }

    /** Whether Gqrx gave this name, which must be in lower case, to a file of I/Q samples. */
    static boolean isOfGqrxSamples(String name) {
        return name.endsWith(".raw")
                && (GQRX.matcher(name).matches() || (name.startsWith("gqrx_") && name.endsWith("_fc.raw")));
    }

    /** Whether SatDump gave this name, which must be in lower case. */
    static boolean isOfSatDump(String name) {
        return SATDUMP.matcher(name).matches();
    }

    /** Returns whether this gave the recording its start. */
    private static boolean offerStart(Matcher time, Findings findings) {
        if (findings.start().isPresent() || !time.find()) {
            return false;
        }
        int[] fields = IntStream.rangeClosed(1, 7)
                .map(group -> group > time.groupCount() || time.group(group) == null
                        ? 0
                        : Integer.parseInt(time.group(group)))
                .toArray();
        try {
            LocalDateTime second = LocalDateTime.of(fields[0], fields[1], fields[2], fields[3], fields[4], fields[5]);
            findings.start(second.toInstant(ZoneOffset.UTC), fields[6] / 1e3, Stamp.Clock.NAME, SOURCE);
        } catch (DateTimeException notATime) {
            findings.badStart(SOURCE);
        }
        return findings.start().isPresent();
    }

    private void scan(String name) {
        Matcher urh = URH.matcher(name);
        Matcher gqrx = GQRX.matcher(name);
        Matcher kiwi = KIWI.matcher(name);
        Matcher osmocom = OSMOCOM.matcher(name);
        if (urh.matches()) {
            frequencies.add(Quantities.parseHz(urh.replaceAll("$1.$2$3")));
            rates.add(Quantities.parseHz(urh.replaceAll("$4.$5$6")));
        } else if (gqrx.matches()) {
            frequencies.add(Quantities.parseHz(gqrx.group(1)));
            rates.add(Quantities.parseHz(gqrx.group(2)));
        } else if (osmocom.matches()) {
            frequencies.add(Quantities.parseHz(osmocom.group(1)));
            rates.add(Quantities.parseHz(osmocom.group(2)));
        } else if (kiwi.matches()) {
            frequencies.add(Quantities.parseHz(kiwi.group(1)));
        } else {
            for (Matcher quantity = QUANTITY.matcher(name); quantity.find(); ) {
                classify(quantity, name.substring(0, quantity.start()));
            }
        }
    }

    /** Puts a {@link #QUANTITY} among the rates, the frequencies or the undecided values, by its unit and the text before it. */
    private void classify(Matcher quantity, String before) {
        String number = quantity.group(1).replace(',', '.');
        String unit = quantity.group(3);
        String prefix = quantity.group(unit == null ? 4 : 2);
        // In 1M6 the prefix stands for the decimal point.
        String decimals = unit == null ? quantity.group(5) : "";
        if (number.contains(".") && !decimals.isEmpty()) {
            return;
        }
        double hz = Quantities.parseHz(number + prefix + decimals);
        Matcher label = LABEL.matcher(before);
        if (unit != null && !unit.equals("hz")) {
            rates.add(hz);
        } else if (label.find()) {
            if (label.group("rate") != null) {
                rates.add(hz);
            } else if (label.group("frequency") != null) {
                frequencies.add(hz);
            }
        } else if (unit != null) {
            frequencies.add(hz);
        } else if (hz > HIGHEST_LIKELY_RATE_HZ) {
            high.add(hz);
        } else {
            (prefix.equals("k") ? rates : either).add(hz);
        }
        Matcher whole = WHOLE_PART.matcher(before);
        if (prefix.equals("m") && number.matches("\\d{1,3}") && decimals.isEmpty() && whole.find()) {
            otherReadings.put(hz, Quantities.parseHz(whole.group(1) + "." + number + "m"));
        }
    }

    /** Moves the undecided values to the rates or the frequencies, wherever the rest leaves only one meaning. */
    private void settle() {
        // People write rates in hertz too, as in vlf_48kHz.wav, or add a bandwidth that equals the rate.
        if (rates.isEmpty()) {
            findings.sampleRateHz().ifPresent(frequencies::remove);
            findings.sampleRateHz().ifPresent(high::remove);
        } else if (frequencies.size() + high.size() > 1) {
            frequencies.removeAll(rates);
        }
        boolean hasRate = !rates.isEmpty() || findings.sampleRateHz().isPresent();
        // A rate seldom exceeds the frequency, so a high value can be the rate only if the name holds a still higher
        // frequency.
        if (high.stream().allMatch(hz -> frequencies.stream().anyMatch(frequency -> frequency >= hz))) {
            either.addAll(high);
        } else if (hasRate || frequencies.isEmpty()) {
            frequencies.addAll(high);
        } else {
            either.addAll(high);
            either.addAll(frequencies);
            frequencies.clear();
        }
        either.removeAll(frequencies);
        findings.sampleRateHz().ifPresent(either::remove);
        findings.centerFrequencyHz().ifPresent(either::remove);
        boolean hasFrequency =
                !frequencies.isEmpty() || findings.centerFrequencyHz().isPresent();
        if (!hasRate && hasFrequency) {
            rates.addAll(either);
        } else if (!rates.isEmpty() && !hasFrequency) {
            frequencies.addAll(either);
        } else if (!hasFrequency && !either.isEmpty()) {
            findings.warn(
                    "name",
                    "In the file's name, " + listed(either) + " could be the rate or the frequency, and is not used."
                            + (hasRate ? " Give --center-frequency." : " Give --sample-rate and --center-frequency."));
        }
    }

    /** A value is offered even if an option or a header has given one, since it tells the files of different recordings apart. */
    private void use() {
        if (rates.size() == 1) {
            findings.sampleRate(rates.iterator().next(), SOURCE);
        } else if (findings.sampleRateHz().isEmpty()) {
            warnOfSeveral(rates, "--sample-rate");
        }
        if (frequencies.size() == 1) {
            useFrequency(frequencies.iterator().next());
        } else if (findings.centerFrequencyHz().isEmpty()) {
            warnOfSeveral(frequencies, "--center-frequency");
        }
    }

    private void useFrequency(double hz) {
        findings.centerFrequency(hz, SOURCE);
        if (findings.options().centerFrequencyHz().isPresent()) {
            return;
        }
        // A header overrules the name, but may be wrong itself: the 32 bits of a WAV's tuning wrap at 4.3 GHz.
        double usedHz = findings.centerFrequencyHz().orElse(hz);
        boolean outsideTheBand = Math.abs(usedHz - hz) > findings.sampleRateHz().orElse(Double.NaN) / 2;
        Double meantHz = usedHz == hz ? otherReadings.get(hz) : null;
        if ((outsideTheBand && hz > 0) || meantHz != null) {
            findings.warn(
                    "name",
                    "The centre frequency is taken as " + Quantities.format(usedHz, "Hz")
                            + ", but the file's name may mean "
                            + Quantities.format(meantHz == null ? hz : meantHz, "Hz")
                            + ". Give --center-frequency the right one.");
        }
    }

    private void warnOfSeveral(Set<Double> values, String option) {
        if (!values.isEmpty()) {
            findings.warn(
                    option, "The file's name offers " + listed(values) + ", so none is used. Give " + option + ".");
        }
    }

    private static String listed(Set<Double> values) {
        return values.stream().map(hz -> Quantities.format(hz, "Hz")).collect(Collectors.joining(" or "));
    }
}
