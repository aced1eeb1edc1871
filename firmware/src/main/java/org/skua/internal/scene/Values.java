package org.skua.internal.scene;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Quantities;

/** Reads the values of a scene as users type them. Each method throws {@link InputException} with the cure. */
public final class Values {
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\h*([\\p{L}]*)");

    private record Measure(double number, String unit) {
        static Measure of(String text, String cure) {
            Matcher matcher = NUMBER_AND_UNIT.matcher(text.strip());
            if (!matcher.matches()) {
                throw new InputException(cure);
            }
            return new Measure(
                    Double.parseDouble(matcher.group(1)), matcher.group(2).toLowerCase(Locale.ROOT));
        }
    }

    private Values() {}

    /** A time of at least one sample, in samples. */
    public static long length(String text, Grid grid) {
        long samples = time(text, grid);
        if (samples == 0) {
            throw new InputException("it is less than one sample. Make it longer.");
        }
        return samples;
    }

    /** A time, in samples. A bare number is in seconds. */
    static long time(String text, Grid grid) {
        String cure = "write a time as \"1.5 s\", \"20 ms\", \"4 cells\", \"350 spectra\" or \"1000 samples\".";
        Measure time = Measure.of(text, cure);
        double samples = time.number()
                * switch (time.unit()) {
                    case "h", "hour", "hours" -> 3600 * grid.sampleRateHz();
                    case "min", "minute", "minutes" -> 60 * grid.sampleRateHz();
                    case "", "s", "sec", "second", "seconds" -> grid.sampleRateHz();
                    case "ms" -> 1e-3 * grid.sampleRateHz();
                    case "us", "µs", "μs" -> 1e-6 * grid.sampleRateHz();
                    case "cell", "cells" -> (double) grid.fftSize() * grid.accumulationLength();
                    case "spectrum", "spectra" -> grid.fftSize();
                    case "sample", "samples" -> 1;
                    default -> throw new InputException(cure);
                };
        if (samples < 0 || samples >= Emitter.FOREVER) {
            throw new InputException("give a time from 0 to 2^61 samples.");
        }
        return Math.round(samples);
    }

    /** A span of frequency, in channels. It must have a unit, since both channels and hertz are likely. */
    static double width(String text, Grid grid) {
        String cure = "write a width as \"3 channels\" or \"12 kHz\".";
        Measure width = Measure.of(text, cure);
        if (width.number() < 0 || (width.unit().isEmpty() && width.number() != 0)) {
            throw new InputException(cure);
        }
        return width.unit().matches("channels?") ? width.number() : hertz(text) / grid.channelWidthHz();
    }

    static double hertz(String text) {
        return Quantities.parseHz(text);
    }

    static Function<String, Double> number(double min, double max) {
        String cure = "give a number from " + plain(min) + " to " + plain(max) + ", with no unit.";
        return text -> {
            Measure measure = Measure.of(text, cure);
            if (!measure.unit().isEmpty() || measure.number() < min || measure.number() > max) {
                throw new InputException(cure);
            }
            return measure.number();
        };
    }

    static Function<String, Long> whole(long min, long max) {
        String cure = "give a whole number from " + min + " to " + max + ".";
        return text -> {
            try {
                long value = new BigDecimal(text).longValueExact();
                if (value < min || value > max) {
                    throw new InputException(cure);
                }
                return value;
            } catch (NumberFormatException | ArithmeticException problem) {
                throw new InputException(cure, problem);
            }
        };
    }

    static <T> Function<String, T> oneOf(List<T> choices, Function<T, String> label) {
        return text -> choices.stream()
                .filter(choice -> label.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new InputException("choose one of "
                        + String.join(", ", choices.stream().map(label).toList()) + "."));
    }

    /** To six digits, for a limit that was computed. */
    static String rounded(double number) {
        return plain(new BigDecimal(number, new MathContext(6)).doubleValue());
    }

    static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
