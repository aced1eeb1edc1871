package org.skua.detect;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.skua.internal.detect.cells.Setup;

/**
 * Describes the frames that a {@link Detector} will be given, and how it is to search them. Immutable. Detectors with
 * equal configurations give the same results.
 */
public final class DetectorConfig {
    /** The two instrument designs of Nita (2016), which differ in when an event is counted and closed. */
    public enum Design {
        /** An event is measured over its whole length. It is counted when its first cell is given out, or later if its verdict is not yet safe. */
        FIXED,
        /** An accumulation starts at the onset, and the event is counted as soon as its verdict is safe. */
        EVOLVING
    }

    /** How the SK thresholds of a cell are found. */
    public enum ThresholdMethod {
        EXACT,
        PEARSON
    }

    /** The correlation of power between channels 1 and 2 apart, under a Hann window. */
    private static final List<Double> HANN = List.of(4.0 / 9, 1.0 / 36);

    private final Setup values;

    private DetectorConfig(Setup values) {
        this.values = values;
    }

    /**
     * Starts a configuration for frames of the given number of channels, in which each cell is the sum of M spectra. M
     * is the accumulation length.
     */
    public static Builder builder(int channels, int accumulationLength) {
        return new Builder(channels, accumulationLength);
    }

    public int channels() {
        return values.channels();
    }

    public int accumulationLength() {
        return values.accumulationLength();
    }

    public int gapSpectra() {
        return values.gapSpectra();
    }

    public boolean hasS3() {
        return values.hasS3();
    }

    public boolean hasBandSums() {
        return values.hasBandSums();
    }

    public double shape() {
        return values.shape();
    }

    /** The gamma shape of P in one channel: half of {@link #shape()}, but at least ½, in a real-valued bin. */
    public double shape(int channel) {
        return values.realChannels().get(channel) ? values.realShape() : values.shape();
    }

    public boolean isProtected(int channel) {
        return values.protectedChannels().get(channel) && !isMasked(channel);
    }

    public boolean isMasked(int channel) {
        return values.maskedChannels().get(channel);
    }

    Setup values() {
        return values;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof DetectorConfig config && values.equals(config.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }

    /** Collects the choices; {@link #build()} checks them. */
    public static final class Builder {
        private final int channels;
        private final int accumulationLength;
        private int gapSpectra;
        private boolean hasS3;
        private boolean hasBandSums;
        private double pfa = 0.0013499;
        private ThresholdMethod thresholdMethod = ThresholdMethod.EXACT;
        private double shape = 1;
        private double falseEventRate = 1e-7;
        private Design design = Design.FIXED;
        private double evolvingAccuracy = 0.05;
        private int longestBurstCells = 384;
        private boolean leakyChannels;
        private @Nullable List<Double> correlation;
        private int transformChannels;
        private boolean complexInput;
        private final BitSet realChannels = new BitSet();
        private final BitSet protectedChannels = new BitSet();
        private final BitSet maskedChannels = new BitSet();

        private Builder(int channels, int accumulationLength) {
            this.channels = channels;
            transformChannels = channels;
            this.accumulationLength = accumulationLength;
        }

        /** Spectra skipped after each cell. Default 0. */
        public Builder gapSpectra(int spectra) {
            gapSpectra = spectra;
            return this;
        }

        /** Whether frames bring S3. Default false. */
        public Builder hasS3(boolean given) {
            hasS3 = given;
            return this;
        }

        /** Whether frames bring {@linkplain Frame#bandSums() band sums}. Default false. */
        public Builder hasBandSums(boolean given) {
            hasBandSums = given;
            return this;
        }

        /**
         * The probability that a cell of noise falls below the lower SK threshold, and likewise above the upper.
         * Default 0.0013499, the tail of a normal law beyond 3σ.
         */
        public Builder pfa(double probability) {
            pfa = probability;
            return this;
        }

        /** How the SK thresholds are found. Default exact. */
        public Builder thresholdMethod(ThresholdMethod method) {
            thresholdMethod = Objects.requireNonNull(method);
            return this;
        }

        /** The gamma shape N·d of P on noise, for generalised SK: 2 for two summed polarisations. Default 1. */
        public Builder shape(double nd) {
            shape = nd;
            return this;
        }

        /**
         * The most false events to expect for each cell of noise, from all the tests of the search together. Default
         * 1e-7.
         */
        public Builder falseEventRate(double perCell) {
            falseEventRate = perCell;
            return this;
        }

        /** When events are counted and closed. Default fixed. */
        public Builder design(Design choice) {
            design = Objects.requireNonNull(choice);
            return this;
        }

        /**
         * In the evolving design, an event that has its verdict closes once the relative error of its SNR is this
         * small. A value of 1 closes it at the verdict. Default 0.05.
         */
        public Builder evolvingAccuracy(double relativeError) {
            evolvingAccuracy = relativeError;
            return this;
        }

        /**
         * Noise-like power that lasts longer than this many cells becomes the new background. Where half the band rose
         * together, a third of that time is enough. Default 384.
         */
        public Builder longestBurstCells(int cells) {
            longestBurstCells = cells;
            return this;
        }

        /** Whether the channels come from one FFT, so that a signal leaks into its neighbours. Default false. */
        public Builder leakyChannels(boolean leaky) {
            leakyChannels = leaky;
            return this;
        }

        /**
         * The correlation of the power of two channels on noise, at distances of 1, 2… channels. For a window w it is
         * |DFT(w²)(d)|² / (Σw²)². The variance expected of a band sum is worked out from it, so a value that is too
         * high makes noise look coherent. Default: that of a Hann window if the channels are {@linkplain #leakyChannels
         * leaky}, else none.
         */
        public Builder channelCorrelation(double... byDistance) {
            correlation = Arrays.stream(byDistance).boxed().toList();
            return this;
        }

        /**
         * How many channels each FFT gives, and whether its input is I/Q. A frame may hold the channels of several FFTs
         * side by side. If it is a single FFT of I/Q, the two ends of its band adjoin, and an event may wrap round
         * them. Default: one FFT, whose ends do not adjoin.
         */
        public Builder transform(int channelsEach, boolean complex) {
            transformChannels = channelsEach;
            complexInput = complex;
            return this;
        }

        /** Names a real-valued bin, such as DC of real input. */
        public Builder realChannel(int channel) {
            realChannels.set(checked(channel, channel));
            return this;
        }

        /** Channels, both ends included, whose usable cells are never flagged for removal. Events are still listed. */
        public Builder protect(int first, int last) {
            protectedChannels.set(checked(first, last), last + 1);
            return this;
        }

        /** Channels, both ends included, that are always suspect and give no event. A mask overrides protection. */
        public Builder mask(int first, int last) {
            maskedChannels.set(checked(first, last), last + 1);
            return this;
        }

        /**
         * Checks the choices as a whole.
         *
         * @throws IllegalArgumentException naming the value that is out of range
         */
        public DetectorConfig build() {
            require(channels >= 1, "the count of channels must be at least 1", channels);
            require(
                    accumulationLength >= 8 && accumulationLength <= 1 << 20,
                    "M must be from 8 to 1048576",
                    accumulationLength);
            require(gapSpectra >= 0, "the gap must not be negative", gapSpectra);
            require(pfa >= 1e-9 && pfa <= 0.1, "pfa must be from 1e-9 to 0.1", pfa);
            require(shape >= 0.5 && shape <= 1e6, "the shape N·d must be from 0.5 to 1e6", shape);
            require(
                    falseEventRate >= 1e-12 && falseEventRate <= 1e-3,
                    "the false-event rate must be from 1e-12 to 1e-3",
                    falseEventRate);
            require(
                    evolvingAccuracy > 0 && evolvingAccuracy <= 1,
                    "the accuracy must be above 0 and at most 1",
                    evolvingAccuracy);
            require(
                    longestBurstCells >= 192 && longestBurstCells <= 8192,
                    "the longest burst must be from 192 to 8192 cells",
                    longestBurstCells);
            require(
                    correlation == null || correlation.stream().allMatch(c -> c >= 0 && c <= 1),
                    "each correlation must be from 0 to 1",
                    String.valueOf(correlation));
            require(
                    transformChannels >= 1 && channels % transformChannels == 0,
                    "the channels of one FFT must divide the " + channels + " of a frame",
                    transformChannels);
            return new DetectorConfig(new Setup(
                    channels,
                    accumulationLength,
                    gapSpectra,
                    hasS3,
                    hasBandSums,
                    pfa,
                    thresholdMethod == ThresholdMethod.PEARSON,
                    shape,
                    falseEventRate,
                    design == Design.EVOLVING,
                    evolvingAccuracy,
                    longestBurstCells,
                    leakyChannels,
                    Objects.requireNonNullElse(correlation, leakyChannels ? HANN : List.of()),
                    transformChannels,
                    complexInput,
                    (BitSet) realChannels.clone(),
                    (BitSet) protectedChannels.clone(),
                    (BitSet) maskedChannels.clone()));
        }

        private int checked(int first, int last) {
            require(
                    first >= 0 && first <= last && last < channels,
                    "channels must ascend within 0 to " + (channels - 1),
                    first + " to " + last);
            return first;
        }

        private static void require(boolean holds, String rule, Object value) {
            if (!holds) {
                throw new IllegalArgumentException(rule + ", not " + value);
            }
        }
    }
}
