package org.skua.internal.net.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.skua.internal.product.Axes;

/**
 * Groups adjacent channels into bins, few enough for a screen to show. A bin shows its most extreme channel, as a
 * spectrum analyser's peak detector does, so that a narrow line is not averaged away. Immutable.
 */
record Bins(Axes axes) {
    static final int MAX_COUNT = 2048;

    /** Series are sent as 16-bit integers, with this for a value that is not known. */
    private static final short UNKNOWN = Short.MIN_VALUE;

    private static final double STEPS_PER_DECIBEL = 100;
    private static final double STEPS_PER_SK = 1000;

    /** Channels in each bin; the last may have fewer. */
    int width() {
        return (axes.channels() + MAX_COUNT - 1) / MAX_COUNT;
    }

    int count() {
        return (axes.channels() + width() - 1) / width();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("channels", axes.channels())
                .put("bin_channels", width())
                .put("fft_size", axes.fftSize())
                .put("m", axes.accumulationLength())
                .put("tuned", axes.tuned());
        json.set("first_hz", Json.number(axes.firstFrequencyHz()));
        json.set("channel_hz", Json.number(axes.channelWidthHz()));
        return json;
    }

    /** The highest power in each bin, in hundredths of a decibel. */
    byte[] decibels(IntToDoubleFunction power) {
        return encode(power, value -> value, value -> STEPS_PER_DECIBEL * 10 * Math.log10(value));
    }

    /** The SK in each bin that has gone furthest towards, or past, its threshold, in thousandths. */
    byte[] sk(float[] sk, double lower, double upper) {
        return encode(
                channel -> sk[channel],
                value -> (value - 1) / ((value >= 1 ? upper : lower) - 1),
                value -> STEPS_PER_SK * value);
    }

    private byte[] encode(IntToDoubleFunction values, DoubleUnaryOperator rank, DoubleUnaryOperator toSteps) {
        int width = width();
        ByteBuffer out = ByteBuffer.allocate(Short.BYTES * count()).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < axes.channels(); from += width) {
            double best = Double.NaN;
            for (int channel = from; channel < Math.min(from + width, axes.channels()); channel++) {
                double value = values.applyAsDouble(channel);
                if (Double.isNaN(best) || rank.applyAsDouble(value) > rank.applyAsDouble(best)) {
                    best = value;
                }
            }
            double steps = Math.rint(toSteps.applyAsDouble(best));
            out.putShort(
                    Double.isFinite(steps)
                            ? (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, steps))
                            : UNKNOWN);
        }
        return out.array();
    }
}
