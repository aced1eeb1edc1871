package org.skua.internal.product;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

/**
 * What leaves the instrument for a run of frames. Threads share it, so nobody may write to its arrays.
 *
 * @param sequence counts the products of a run from 0, with no gap
 * @param firstCell the index of its first cell on the time axis of {@code axes}; it returns to 0 when the detector
 *     restarts
 * @param cells its length in cells along time; at least 1
 * @param flags {@linkplain #hasFlags() absent} once an archive has {@linkplain #withoutBulk() trimmed} the product
 * @param spectra absent from a trimmed product too, and from those that the stream sends without spectra
 * @param events the listed events, placed on {@code axes}, with ids that are unique within the run; an {@linkplain
 *     Event#ongoing() ongoing} one is listed again when it closes, and the later entry replaces the earlier
 * @param unlistedEvents events that are in the counts but were over the cap on the list, or were shed
 * @param skLower the lower threshold of a cell in an ordinary channel, one that is not real-valued
 * @param cutouts pictures of listed events, at most one for each; a picture often comes a product or more after its
 *     event
 * @param skippedCutouts listed events that should have had a cut-out, but were over the budget, or were shed
 */
public record Product(
        Origin origin,
        long sequence,
        SettingsText settings,
        Axes axes,
        long firstCell,
        int cells,
        PackedFlags flags,
        Counts counts,
        Optional<Spectra> spectra,
        List<Event> events,
        int unlistedEvents,
        double skLower,
        double skUpper,
        Faults faults,
        List<Cutout> cutouts,
        int skippedCutouts) {

    /** The most frames in a product, so that each count and weight fits 16 bits. */
    static final int MAX_COUNT = 0xFFFF;

    /** For each channel, the events that peak there and were counted during the product. */
    @SuppressWarnings("ArrayRecordComponent") // shared, not compared
    public record Counts(int[] gaussian, int[] coherent, int[] unresolved) {
        static Counts none(int channels) {
            return new Counts(new int[channels], new int[channels], new int[channels]);
        }

        public int[] of(EventClass eventClass) {
            return switch (eventClass) {
                case GAUSSIAN -> gaussian;
                case COHERENT -> coherent;
                case UNRESOLVED -> unresolved;
            };
        }

        public long total(EventClass eventClass) {
            return Arrays.stream(of(eventClass)).asLongStream().sum();
        }
    }

    /**
     * One value for each channel. Power is the mean P of one spectrum; a value that no cell went into is NaN.
     *
     * @param rawPower over all usable cells
     * @param cleanPower over the cells that the {@link CleanRule} keeps
     * @param cleanWeight how many cells those are
     * @param sk the SK of a single cell, taken from the product's first usable frame
     */
    @SuppressWarnings("ArrayRecordComponent") // shared, not compared
    public record Spectra(float[] rawPower, float[] cleanPower, int[] cleanWeight, float[] sk) {}

    /**
     * What went wrong during the product.
     *
     * @param lostFrames frames that never came or were unusable; their cells are flagged suspect
     * @param clockStepSeconds how far the epoch moved since the product before
     * @param shed the most work that was left out while any of its frames was in the detector
     */
    public record Faults(int lostFrames, int clippedFrames, double clockStepSeconds, Shedding shed) {}

    /** Receives one run: consecutive cells of one channel that have the same flag. */
    public interface FlagRun {
        void accept(int channel, int firstCell, int cells, byte flag);
    }

    public Product {
        events = List.copyOf(events);
        cutouts = List.copyOf(cutouts);
    }

    /** Without flags, every cell reads as suspect. */
    public boolean hasFlags() {
        return !flags.equals(PackedFlags.ABSENT);
    }

    public int channels() {
        return axes.channels();
    }

    public long firstSample() {
        return axes.sampleOfCell(firstCell);
    }

    public Optional<Instant> start() {
        return axes.timeOfCell(firstCell);
    }

    public Optional<Instant> end() {
        return axes.timeOfCell(firstCell + cells);
    }

    /** One flag for each cell, frame after frame: that of cell t and channel c is at {@code t * channels + c}. */
    public byte[] unpackFlags() {
        return flags.unpack(cells, channels());
    }

    /**
     * Visits each run of cells that are not clean, without unpacking the rest. Cells are counted from this product's
     * first.
     */
    public void forEachFlagRun(FlagRun visitor) {
        flags.forEachRun(cells, channels(), visitor);
    }

    public Product withoutSpectra() {
        return keeping(flags, cutouts);
    }

    /** What is small enough to keep for long: all but the flags, the spectra and the cut-outs. */
    public Product withoutBulk() {
        return keeping(PackedFlags.ABSENT, List.of());
    }

    private Product keeping(PackedFlags keptFlags, List<Cutout> keptCutouts) {
        return new Product(
                origin,
                sequence,
                settings,
                axes,
                firstCell,
                cells,
                keptFlags,
                counts,
                Optional.empty(),
                events,
                unlistedEvents,
                skLower,
                skUpper,
                faults,
                keptCutouts,
                skippedCutouts);
    }

    /** About how much heap the product holds. */
    long heapBytes() {
        long textChars = origin.name().length();
        for (Map.Entry<String, String> setting : settings.values().entrySet()) {
            textChars += setting.getKey().length() + setting.getValue().length();
        }
        long channelBytes = spectra.isPresent() ? 28 : 12;
        long eventBytes = events.stream()
                .mapToLong(event -> 152 + 44L * event.outline().size())
                .sum();
        long cutoutBytes =
                cutouts.stream().mapToLong(cutout -> 96 + cutout.sizeBytes()).sum();
        return 1024 + 2 * textChars + flags.bytes().length + channelBytes * channels() + eventBytes + cutoutBytes;
    }
}
