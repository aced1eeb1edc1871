package org.skua.internal.host.validation;

import java.util.List;
import java.util.Locale;

/**
 * One of our numbers, and the range in which it is accepted.
 *
 * @param quantity in ASCII, since a terminal shows it too
 * @param paper the printed value; empty where the paper has none
 */
record Check(String quantity, String paper, double ours, double least, double most, int decimals) {
    static final List<String> HEADINGS = List.of("quantity", "paper", "Skua", "accepted", "result");

    /** Against a printed value, whose digits set how many are shown. */
    static Check printed(String quantity, String paper, double ours, double tolerance) {
        double value = Double.parseDouble(paper);
        int decimals = paper.contains(".") ? paper.length() - paper.indexOf('.') - 1 : 0;
        return new Check(quantity, paper, ours, value - tolerance, value + tolerance, decimals);
    }

    /** Against a value that follows from theory or from the truth of a simulation. */
    static Check expected(String quantity, double expected, double ours, double tolerance, int decimals) {
        return new Check(quantity, "", ours, expected - tolerance, expected + tolerance, decimals);
    }

    boolean passes() {
        return ours >= least && ours <= most;
    }

    List<String> cells() {
        String range = Double.isInfinite(most) ? " or more" : " to " + shown(most);
        String accepted = shown(least) + (least == most ? "" : range);
        return List.of(quantity, paper, shown(ours), accepted, passes() ? "ok" : "FAILED");
    }

    private String shown(double value) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
