package org.skua.internal.host.validation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One panel as inline SVG, with its legend. A series is given as an array of x values and a function from an index of
 * that array to y. A style is a list of CSS classes of {@code page.html}. Series with an empty label stay out of the
 * legend.
 */
final class Plot {
    private static final int WIDTH = 440;
    private static final int HEIGHT = 230;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final StringBuilder marks = new StringBuilder();
    private final Map<String, String> legend = new LinkedHashMap<>();

    Plot(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    Plot line(String label, String style, double[] xs, IntToDoubleFunction ys) {
        return add(label, "line " + style, "M1 6H25", "M" + points(xs, ys, "", ""));
    }

    /** Two lines, {@code reach} above and below a middle. */
    Plot limits(String label, String style, double[] xs, IntToDoubleFunction middle, IntToDoubleFunction reach) {
        return line(label, style, xs, i -> middle.applyAsDouble(i) + reach.applyAsDouble(i))
                .line("", style, xs, i -> middle.applyAsDouble(i) - reach.applyAsDouble(i));
    }

    /** A level over each bin, from its x to its x plus one. */
    Plot steps(String label, String style, double[] xs, IntToDoubleFunction ys) {
        return line(label, style, values(2 * xs.length, i -> xs[i / 2] + i % 2), i -> ys.applyAsDouble(i / 2));
    }

    Plot level(String label, String style, double value) {
        return line(label, style, new double[] {x.min(), x.max()}, i -> value);
    }

    Plot vertical(String label, String style, double value) {
        return line(label, style, new double[] {value, value}, i -> i == 0 ? y.min() : y.max());
    }

    Plot band(String label, String style, double[] xs, IntToDoubleFunction low, IntToDoubleFunction high) {
        int last = xs.length - 1;
        String back = points(values(xs.length, i -> xs[last - i]), i -> high.applyAsDouble(last - i), "", "");
        return add(label, "band " + style, "M1 1H25V11H1Z", "M" + points(xs, low, "", "") + back + "Z");
    }

    Plot dots(String label, String style, double[] xs, IntToDoubleFunction ys) {
        return add(label, "dots " + style, "M6 6h0M13 6h0M20 6h0", points(xs, ys, "M", "h0"));
    }

    Plot errorBars(String style, double[] xs, IntToDoubleFunction middle, IntToDoubleFunction reach) {
        for (int i = 0; i < xs.length; i++) {
            double[] ends = {
                middle.applyAsDouble(i) - reach.applyAsDouble(i), middle.applyAsDouble(i) + reach.applyAsDouble(i)
            };
            line("", "thin " + style, new double[] {xs[i], xs[i]}, end -> ends[end]);
        }
        return this;
    }

    String html() {
        StringBuilder axes = new StringBuilder();
        for (double tick : x.ticks()) {
            axes.append(path("grid", "M" + tenths(across(tick)) + " 0V" + HEIGHT));
            axes.append(text("", across(tick), HEIGHT + 16, number(tick)));
        }
        for (double tick : y.ticks()) {
            axes.append(path("grid", "M0 " + tenths(down(tick)) + "H" + WIDTH));
            axes.append(text("end", -6, down(tick) + 4, number(tick)));
        }
        axes.append(text("", WIDTH / 2.0, HEIGHT + 35, x.label()))
                .append(text("upright", -HEIGHT / 2.0, -41, y.label()));
        StringBuilder keys = new StringBuilder();
        legend.forEach((label, sample) -> keys.append("<li><svg viewBox='0 0 26 12'>" + sample + "</svg>" + label));
        String size = "width='" + WIDTH + "' height='" + HEIGHT + "'";
        return """
                <div class='plot'><h3>%1$s</h3>
                <svg role='img' aria-label='%1$s' viewBox='-54 -8 %2$s %3$s'>%4$s
                <svg %5$s>%6$s</svg><rect class='frame' %5$s/></svg>
                <ul>%7$s</ul></div>
                """.formatted(title, WIDTH + 76, HEIGHT + 48, axes, size, marks, keys);
    }

    private Plot add(String label, String style, String sample, String path) {
        marks.append(path(style, path));
        if (!label.isEmpty()) {
            legend.put(label, path(style, sample));
        }
        return this;
    }

    /** Leaves out points that are not numbers. */
    private String points(double[] xs, IntToDoubleFunction ys, String before, String after) {
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < xs.length; i++) {
            double down = down(ys.applyAsDouble(i));
            if (Double.isFinite(down)) {
                path.append(before).append(tenths(across(xs[i]))).append(',');
                path.append(tenths(down)).append(after).append(' ');
            }
        }
        return path.toString();
    }

    private double across(double value) {
        return WIDTH * x.fraction(value);
    }

    private double down(double value) {
        return HEIGHT * (1 - y.fraction(value));
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }

    private static String number(double tick) {
        return new BigDecimal(tick, new MathContext(6))
                .stripTrailingZeros()
                .toPlainString()
                .replace('-', '−');
    }

    private static String path(String style, String outline) {
        return "<path class='" + style + "' d='" + outline + "'/>";
    }

    private static String text(String style, double across, double down, String words) {
        return "<text class='%s' x='%s' y='%s'>%s</text>".formatted(style, tenths(across), tenths(down), words);
    }
}
