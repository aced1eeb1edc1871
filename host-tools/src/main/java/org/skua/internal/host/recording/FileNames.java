package org.skua.internal.host.recording;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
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

    private static final Pattern URH = Pattern.compile(
            ".*-(\\d{1,9})(?:[_.,](\\d{1,9}))?([kmg]?)hz-(\\d{1,9})(?:[_.,](\\d{1,9}))?([kmg]?)sps(?![a-z0-9]).*");
    private static final Pattern GQRX =
            Pattern.compile(".*gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,12})_fc(?![a-z0-9]).*");
    private static final Pattern KIWI = Pattern.compile("\\d{8}t\\d{6}z_(\\d{1,12})_.*");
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
    private final Set<Double> either = new TreeSet<>();
    private final Set<Double> high = new TreeSet<>();

    private FileNames() {}

    static void offer(String fileName, Findings findings) {
        String name = fileName.toLowerCase(Locale.ROOT);
        FileNames found = new FileNames();
        found.scan(name);
        found.settle(findings);
        UTC_TIMES.forEach(pattern -> offerStart(pattern.matcher(name), findings));
        if (offerStart(OSMOCOM_TIME.matcher(name), findings)) {
            findings.warn(
                    "zone",
                    "The start in the file's name is taken as UTC, though osmocom_fft writes its computer's local time.");
        }
    }

    /** Of a name in lower case. */
    static boolean isOfGqrxSamples(String name) {
        return name.endsWith(".raw")
                && (GQRX.matcher(name).matches() || (name.startsWith("gqrx_") && name.endsWith("_fc.raw")));
    }

    /** Of a name in lower case. */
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
                sort(quantity);
            }
        }
    }

    private void sort(Matcher quantity) {
        String number = quantity.group(1).replace(',', '.');
        if (quantity.group(3) != null) {
            (quantity.group(3).equals("hz") ? frequencies : rates).add(Quantities.parseHz(number + quantity.group(2)));
        } else if (!number.contains(".") || quantity.group(5).isEmpty()) {
            double hz = Quantities.parseHz(number + quantity.group(4) + quantity.group(5));
            if (hz > HIGHEST_LIKELY_RATE_HZ) {
                high.add(hz);
            } else {
                (quantity.group(4).equals("k") ? rates : either).add(hz);
            }
        }
    }

    /** A value that could be either is the one that nothing else gives. */
    private void settle(Findings findings) {
        (frequencies.isEmpty() ? frequencies : either).addAll(high);
        either.removeAll(frequencies);
        boolean hasRate = !rates.isEmpty() || findings.sampleRateHz().isPresent();
        boolean hasFrequency =
                !frequencies.isEmpty() || findings.centerFrequencyHz().isPresent();
        findings.sampleRateHz().ifPresent(either::remove);
        findings.centerFrequencyHz().ifPresent(either::remove);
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
        // A value that is not needed is offered too, since it tells the files of different recordings apart.
        if (findings.sampleRateHz().isEmpty() || rates.size() == 1) {
            take(rates, hz -> findings.sampleRate(hz, SOURCE), "--sample-rate", findings);
        }
        if (findings.centerFrequencyHz().isEmpty() || frequencies.size() == 1) {
            take(frequencies, hz -> findings.centerFrequency(hz, SOURCE), "--center-frequency", findings);
        }
    }

    private static void take(Set<Double> values, DoubleConsumer use, String option, Findings findings) {
        if (values.size() == 1) {
            use.accept(values.iterator().next());
        } else if (values.size() > 1) {
            findings.warn(
                    option, "The file's name offers " + listed(values) + ", so none is used. Give " + option + ".");
        }
    }

    private static String listed(Set<Double> values) {
        return values.stream().map(hz -> Quantities.format(hz, "Hz")).collect(Collectors.joining(" or "));
    }
}
