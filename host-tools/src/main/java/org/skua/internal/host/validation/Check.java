package org.skua.internal.host.validation;

import java.util.List;
import java.util.Locale;

/** One of Skua's numbers, beside the paper's or beside what theory expects. All its text is ASCII, for a terminal. */
sealed interface Check {
    List<String> HEADINGS = List.of("quantity", "paper", "Skua", "accepted", "result");

    /** How a check came out. */
    enum Result {
        OK("ok"),
        DIFFERS("differs"),
        FAILED("FAILED");

        final String word;

        Result(String word) {
            this.word = word;
        }
    }

    /**
     * A number that must lie in a range.
     *
     * @param paper the printed value; empty where the paper has none
     */
    record InRange(String quantity, String paper, double ours, double least, double most, int decimals)
            implements Check {
        @Override
        public Result result() {
            return ours >= least && ours <= most ? Result.OK : Result.FAILED;
        }

        @Override
        public List<String> cells() {
            String range = Double.isInfinite(most) ? " or more" : " to " + shown(most, decimals);
            String accepted = shown(least, decimals) + (least == most ? "" : range);
            return List.of(quantity, paper, shown(ours, decimals), accepted, result().word);
        }
    }

    /** A printed number that Skua does not reproduce. It is shown with the reason, and does not count as passed. */
    record Differs(String quantity, String paper, double ours, String reason) implements Check {
        @Override
        public Result result() {
            return Result.DIFFERS;
        }

        @Override
        public List<String> cells() {
            return List.of(quantity, paper, shown(ours, decimalsOf(paper)), "", result().word);
        }
    }

    Result result();

    /** One text for each of the {@link #HEADINGS}. */
    List<String> cells();

    /** Checks a number against one that the paper prints, and shows it with as many decimals. */
    static Check printed(String quantity, String paper, double ours, double tolerance) {
        double value = Double.parseDouble(paper);
        return new InRange(quantity, paper, ours, value - tolerance, value + tolerance, decimalsOf(paper));
    }

    /** Checks a number against a value that follows from theory or from the truth of a simulation. */
    static Check expected(String quantity, double expected, double ours, double tolerance, int decimals) {
        return new InRange(quantity, "", ours, expected - tolerance, expected + tolerance, decimals);
    }

    static String shown(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    private static int decimalsOf(String printed) {
        return printed.contains(".") ? printed.length() - printed.indexOf('.') - 1 : 0;
    }
}
