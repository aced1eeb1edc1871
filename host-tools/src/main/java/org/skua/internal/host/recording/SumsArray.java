package org.skua.internal.host.recording;

import java.util.Locale;
import org.skua.detect.Frame;
import org.skua.statistics.BandGroups;

/**
 * The sums of a frame as NumPy arrays, which an {@code .npz} holds and {@code --save-cells} writes. Each has a row for
 * each frame. A row is in the units of the input, while a frame holds its sums as floats, scaled by its power exponent.
 */
public enum SumsArray {
    S1(1),
    S2(2),
    S3(3),
    /** The band sums. */
    B2(2);

    /** The sum is of P to this power. */
    private final int order;

    SumsArray(int order) {
        this.order = order;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isOptional() {
        return this == S3 || this == B2;
    }

    /** What one column stands for. */
    String column() {
        return this == B2 ? "group" : "channel";
    }

    public int columns(int channels) {
        return this == B2 ? BandGroups.of(channels).count() : channels;
    }

    /** Copies a row into a frame, whose power exponent must be set. A frame that lacks this sum is left alone. */
    void store(double[] row, Frame frame) {
        float[] sums = in(frame);
        Scale scale = Scale.of(-order * frame.powerExponent());
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (float) scale.applyTo(row[i]);
        }
    }

    /** Copies this sum of a frame into a row. */
    public void load(Frame frame, double[] row) {
        float[] sums = in(frame);
        Scale scale = Scale.of(order * frame.powerExponent());
        for (int i = 0; i < row.length; i++) {
            row[i] = scale.applyTo(sums[i]);
        }
    }

    /** A power of two as two factors, since the whole of it may lie beyond the range of a double. */
    private record Scale(double half, double rest) {
        static Scale of(int exponent) {
            return new Scale(Math.scalb(1.0, exponent / 2), Math.scalb(1.0, exponent - exponent / 2));
        }

        double applyTo(double value) {
            return value * half * rest;
        }
    }

    private float[] in(Frame frame) {
        return switch (this) {
            case S1 -> frame.s1();
            case S2 -> frame.s2();
            case S3 -> frame.s3();
            case B2 -> frame.bandSums();
        };
    }
}
