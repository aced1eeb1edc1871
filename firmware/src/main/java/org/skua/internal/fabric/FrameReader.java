package org.skua.internal.fabric;

import org.jspecify.annotations.Nullable;
import org.skua.detect.Frame;
import org.skua.internal.fabric.Contract.Header;
import org.skua.internal.fabric.Contract.Marks;
import org.skua.internal.fabric.Contract.Trailer;

/**
 * Copies a frame out of the ring and checks the copy, so that each word of uncached memory is read once. It allocates
 * only when the frame changes shape. Only the driver's thread may call it.
 */
final class FrameReader {
    private final int[] headerWords = new int[Contract.HEADER_BYTES / Integer.BYTES];
    private final int[] trailerWords = new int[Trailer.CHECKSUM / Integer.BYTES + 1];
    private final FabricInput input;
    private final Generations generations;
    private final Timeline timeline;
    private final FrameHeader header;

    /** Power in the source's units is the fabric's times gain · 2^gainExponent, with the gain from 1 to 2. */
    private final double gain;

    private final int gainExponent;
    private Frame frame = new Frame(0, false);
    private FrameMirror mirror = new FrameMirror(0);

    /**
     * There are fewer band sums than channels, and zeros fill the rest of their plane. The checksum includes those too.
     */
    private float[] padding = {};

    FrameReader(FabricInput input, Generations generations, Timeline timeline) {
        this.input = input;
        this.generations = generations;
        this.timeline = timeline;
        header = new FrameHeader(generations.newest());
        double powerUnit = input.unitsPerLsb() * input.unitsPerLsb();
        gainExponent = Math.getExponent(powerUnit);
        gain = Math.scalb(powerUnit, -gainExponent);
    }

    Frame frame() {
        return frame;
    }

    FrameHeader header() {
        return header;
    }

    /** Reads frame k of the ring, and returns its fault, or null if it is sound and in order. */
    @Nullable
    Counter read(Ring ring, int k) {
        ring.read(k, 0, headerWords);
        if (word(Header.MAGIC) != Contract.FRAME_MAGIC) {
            return Counter.FRAMES_TORN;
        }
        Generation generation = generations.find(word(Header.GENERATION));
        if (generation == null) {
            return Counter.FRAMES_LATE;
        }
        Counter fault = copy(ring, k, generation);
        if (fault == null) {
            fault = timeline.disorder(word(Header.SEQUENCE), firstSample());
        }
        if (fault == null) {
            describe(generation);
            toSourceUnits();
            if (generation.settings().turnsOver()) {
                mirror.turnOver(frame);
            }
        }
        return fault;
    }

    private @Nullable Counter copy(Ring ring, int k, Generation generation) {
        FrameLayout layout = generation.layout();
        FabricSettings settings = generation.settings();
        if (word(Header.CHANNELS) != layout.channels()
                || word(Header.SUMS) != layout.sums()
                || word(Header.BAND_SUMS) != (layout.bandSums() ? 1 : 0)
                || Integer.compareUnsigned(word(Header.SPECTRA), settings.accumulationLength()) > 0
                || firstSample() < 0) {
            return Counter.FRAMES_CORRUPT;
        }
        if (frame.channels() != layout.channels()
                || frame.hasS3() != settings.s3()
                || frame.hasBandSums() != layout.bandSums()) {
            frame = new Frame(layout.channels(), settings.s3(), layout.bandSums());
            mirror = new FrameMirror(layout.channels());
            padding = new float[layout.bandSums() ? layout.channels() - frame.bandSums().length : 0];
        }
        ring.read(k, layout.planeOffset(0), frame.s1());
        ring.read(k, layout.planeOffset(1), frame.s2());
        ring.read(k, layout.planeOffset(2), frame.s3());
        ring.read(k, layout.bandSumsOffset(), frame.bandSums());
        ring.read(k, layout.bandSumsOffset() + frame.bandSums().length * Float.BYTES, padding);
        ring.read(k, layout.trailerOffset(), trailerWords);
        if (trailerWords[Trailer.SEQUENCE / Integer.BYTES] != word(Header.SEQUENCE)) {
            return Counter.FRAMES_TORN;
        }
        int checksum = FrameLayout.checksum(headerWords)
                + FrameLayout.checksum(frame.s1())
                + FrameLayout.checksum(frame.s2())
                + FrameLayout.checksum(frame.s3())
                + FrameLayout.checksum(frame.bandSums())
                + FrameLayout.checksum(padding);
        return checksum == trailerWords[Trailer.CHECKSUM / Integer.BYTES] ? null : Counter.FRAMES_CORRUPT;
    }

    private void describe(Generation generation) {
        FabricSettings settings = generation.settings();
        header.generation = generation;
        header.sequence = word(Header.SEQUENCE);
        header.firstSample = firstSample();
        header.spectra = word(Header.SPECTRA);
        header.clippedSamples = Integer.toUnsignedLong(word(Header.CLIPPED_SAMPLES));
        header.clippedShare = header.clippedSamples / ((double) settings.cellSamples() * input.coarseChannels());
        if (header.spectra < settings.accumulationLength()
                || (settings.testSignal().isEmpty() && input.spoiled(header.firstSample, settings.cellSamples()))) {
            frame.setQuality(Frame.Quality.UNUSABLE);
        } else if (Fields.isSet(word(Header.MARKS), Marks.OVERFLOW) || header.clippedShare > settings.clipFraction()) {
            frame.setQuality(Frame.Quality.CLIPPED);
        } else {
            frame.setQuality(Frame.Quality.GOOD);
        }
    }

    /** Converts the sums to the units of the input. Those of the built-in test signal stay in LSB. */
    private void toSourceUnits() {
        boolean fromInput = header.settings().testSignal().isEmpty();
        frame.setPowerExponent(word(Header.POWER_EXPONENT) + (fromInput ? gainExponent : 0));
        if (fromInput && gain != 1) {
            multiply(frame.s1(), gain);
            multiply(frame.s2(), gain * gain);
            multiply(frame.s3(), gain * gain * gain);
            multiply(frame.bandSums(), gain * gain);
        }
    }

    /**
     * The factor is a double, because rounding it to a float would bias every band sum against the square of its S1.
     */
    private static void multiply(float[] plane, double factor) {
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (float) (plane[i] * factor);
        }
    }

    private long firstSample() {
        return ((long) word(Header.FIRST_SAMPLE_HIGH) << Integer.SIZE)
                | Integer.toUnsignedLong(word(Header.FIRST_SAMPLE_LOW));
    }

    private int word(int offset) {
        return headerWords[offset / Integer.BYTES];
    }
}
