package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import org.skua.detect.Frame;

/** The sums of another spectrometer, from an {@code .npz}: a frame for each row, in bounded memory. */
public final class SumsRecording extends Recording {
    /** The power exponent of the frames changes only when S1 has moved more than this many octaves from it. */
    private static final int EXPONENT_SLACK = 16;

    private final FileBytes archive;
    private final Map<SumsArray, NpyRows> arrays;
    private final long cells;
    private final double[] row;
    private int powerExponent;
    private final AtomicLong cellsRead = new AtomicLong();

    SumsRecording(FileBytes archive, Findings findings, Map<SumsArray, NpyRows> arrays, int channels, long cells) {
        super(findings, archive.path().stream().toList());
        this.archive = archive;
        this.arrays = new EnumMap<>(arrays);
        this.cells = cells;
        row = new double[channels];
    }

    /** The length along time: the count of frames. At least 1. */
    public long cells() {
        return cells;
    }

    public int channels() {
        return row.length;
    }

    public boolean hasS3() {
        return arrays.containsKey(SumsArray.S3);
    }

    public boolean hasBandSums() {
        return arrays.containsKey(SumsArray.B2);
    }

    /** What {@code --sample-rate} gave; the file itself has no axes. */
    public OptionalDouble sampleRateHz() {
        return findings().sampleRateHz();
    }

    /** What {@code --center-frequency} gave. */
    public OptionalDouble centerFrequencyHz() {
        return findings().centerFrequencyHz();
    }

    /** Whether the user said that the channels descend. {@link #read} gives them as they are stored. */
    public boolean descending() {
        return findings().descending();
    }

    /** The part that the user asked for. Only the caller knows how long a cell is, so {@link #read} gives them all. */
    public Span span() {
        return findings().options().span();
    }

    /**
     * Fills a frame of {@link #channels()} channels with the next row, and sets its power exponent so that sums of any
     * scale fit. A frame without S3 or band sums gets none. Values that are NaN, negative or zero are passed on as they are.
     *
     * @return false at the end, with the frame untouched
     */
    public boolean read(Frame frame) throws IOException {
        if (cellsRead.get() == cells) {
            return false;
        }
        for (Map.Entry<SumsArray, NpyRows> array : arrays.entrySet()) {
            array.getValue().next(row);
            if (array.getKey() == SumsArray.S1) {
                followScale();
                frame.setPowerExponent(powerExponent);
            }
            array.getKey().store(row, frame);
        }
        frame.setQuality(Frame.Quality.GOOD);
        cellsRead.incrementAndGet();
        return true;
    }

    /**
     * Moves the power exponent to the geometric mean of S1 if that is far off. A few wild channels hardly shift that
     * mean.
     */
    private void followScale() {
        long octaves = 0;
        int counted = 0;
        for (double s1 : row) {
            if (s1 > 0 && s1 < Double.POSITIVE_INFINITY) {
                octaves += Math.getExponent(s1);
                counted++;
            }
        }
        if (counted > 0 && Math.abs(octaves / counted - powerExponent) > EXPONENT_SLACK) {
            powerExponent = (int) (octaves / counted);
        }
    }

    @Override
    public OptionalDouble progress() {
        return OptionalDouble.of((double) cellsRead.get() / cells);
    }

    @Override
    public void close() throws IOException {
        try (archive) {
            for (NpyRows array : arrays.values()) {
                array.close();
            }
        }
    }
}
