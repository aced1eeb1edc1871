package org.skua.internal.product;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skua.detect.Event;

/** Turns a product into its items and back. Any thread may call it. */
public final class ProductCodec {
    private static final long UNKNOWN_EPOCH = Long.MIN_VALUE;
    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private ProductCodec() {}

    public static Items encode(Product product) {
        Items items = new Items();
        items.put(Item.INSTRUMENT, JsonItems.ofText(product.origin().name()));
        items.putLong(Item.INSTRUMENT_ID, product.origin().id());
        items.putLong(Item.RUN, product.origin().run());
        items.putLong(Item.SEQUENCE, product.sequence());
        items.putLong(Item.GENERATION, product.settings().generation());
        items.put(Item.SETTINGS, JsonItems.ofSettings(product.settings().values()));
        encodeAxes(product, items);
        if (product.hasFlags()) {
            items.put(Item.FLAGS, product.flags().bytes());
        }
        items.putCounts(Item.GAUSSIAN_COUNT, product.counts().gaussian());
        items.putCounts(Item.COHERENT_COUNT, product.counts().coherent());
        items.putCounts(Item.UNRESOLVED_COUNT, product.counts().unresolved());
        items.put(Item.EVENTS, EventJson.encode(product.events(), product.axes()));
        items.putLong(Item.UNLISTED_EVENTS, product.unlistedEvents());
        items.put(Item.CUTOUTS, CutoutCodec.encode(product.cutouts()));
        items.putLong(Item.SKIPPED_CUTOUTS, product.skippedCutouts());
        product.spectra().ifPresent(spectra -> {
            items.putFloats(Item.RAW_POWER, spectra.rawPower());
            items.putFloats(Item.CLEAN_POWER, spectra.cleanPower());
            items.putCounts(Item.CLEAN_WEIGHT, spectra.cleanWeight());
            items.putFloats(Item.SK, spectra.sk());
        });
        items.putDouble(Item.SK_LOWER, product.skLower());
        items.putDouble(Item.SK_UPPER, product.skUpper());
        items.putLong(Item.LOST_FRAMES, product.faults().lostFrames());
        items.putLong(Item.CLIPPED_FRAMES, product.faults().clippedFrames());
        items.putDouble(Item.CLOCK_STEP, product.faults().clockStepSeconds());
        items.putLong(Item.SHED, product.faults().shed().number);
        return items;
    }

    /**
     * Checks the items and makes a product of them, which is then safe to index by its own sizes.
     *
     * @throws IllegalArgumentException if they are not a whole and consistent product
     */
    public static Product decode(Items items) {
        Axes axes = decodeAxes(items);
        int channels = axes.channels();
        int cells = items.getInt(Item.CELLS);
        if (cells < 1 || cells > Product.MAX_COUNT || (long) cells * channels > Items.MAX_BYTES) {
            throw new IllegalArgumentException("a product cannot have " + cells + " by " + channels + " cells");
        }
        return new Product(
                new Origin(
                        JsonItems.toText(items.get(Item.INSTRUMENT)),
                        items.getLong(Item.INSTRUMENT_ID),
                        items.getLong(Item.RUN)),
                items.getLong(Item.SEQUENCE),
                new SettingsText(items.getLong(Item.GENERATION), JsonItems.toSettings(items.get(Item.SETTINGS))),
                axes,
                items.getLong(Item.FIRST_CELL),
                cells,
                decodeFlags(items, cells * channels),
                new Product.Counts(
                        items.getCounts(Item.GAUSSIAN_COUNT, channels),
                        items.getCounts(Item.COHERENT_COUNT, channels),
                        items.getCounts(Item.UNRESOLVED_COUNT, channels)),
                decodeSpectra(items, channels),
                decodeEvents(items, channels),
                items.getInt(Item.UNLISTED_EVENTS),
                items.getDouble(Item.SK_LOWER),
                items.getDouble(Item.SK_UPPER),
                new Product.Faults(
                        items.getInt(Item.LOST_FRAMES),
                        items.getInt(Item.CLIPPED_FRAMES),
                        items.getDouble(Item.CLOCK_STEP),
                        // Release 0.1.0 wrote none of the last three.
                        items.has(Item.SHED) ? Shedding.numbered(items.getInt(Item.SHED)) : Shedding.NONE),
                items.has(Item.CUTOUTS) ? CutoutCodec.decode(items.get(Item.CUTOUTS), channels) : List.of(),
                items.has(Item.SKIPPED_CUTOUTS) ? items.getInt(Item.SKIPPED_CUTOUTS) : 0);
    }

    private static PackedFlags decodeFlags(Items items, int totalCells) {
        if (!items.has(Item.FLAGS)) {
            return PackedFlags.ABSENT;
        }
        PackedFlags flags = new PackedFlags(items.get(Item.FLAGS));
        flags.runs(totalCells);
        return flags;
    }

    private static void encodeAxes(Product product, Items items) {
        Axes axes = product.axes();
        items.putDouble(Item.TIME, Axes.unixSeconds(product.start()));
        items.putLong(Item.EPOCH_NS, axes.epoch().map(ProductCodec::unixNanos).orElse(UNKNOWN_EPOCH));
        items.putLong(Item.FIRST_SAMPLE, product.firstSample());
        items.putLong(Item.FIRST_CELL, product.firstCell());
        items.putLong(Item.CELLS, product.cells());
        items.putDouble(Item.CELL_SECONDS, axes.cellSeconds());
        items.putDouble(Item.SAMPLE_RATE, axes.sampleRateHz());
        items.putLong(Item.FFT_SIZE, axes.fftSize());
        items.putLong(Item.ACCUMULATION_LENGTH, axes.accumulationLength());
        items.putLong(Item.GAP_SPECTRA, axes.gapSpectra());
        items.putLong(Item.CHANNELS, axes.channels());
        items.putDouble(Item.FIRST_FREQUENCY, axes.firstFrequencyHz());
        items.putDouble(Item.CHANNEL_WIDTH, axes.channelWidthHz());
        items.putLong(Item.TUNED, axes.tuned() ? 1 : 0);
    }

    private static Axes decodeAxes(Items items) {
        long epochNanos = items.getLong(Item.EPOCH_NS);
        Axes fromSampleZero = new Axes(
                items.getInt(Item.CHANNELS),
                items.getInt(Item.FFT_SIZE),
                items.getInt(Item.ACCUMULATION_LENGTH),
                items.getInt(Item.GAP_SPECTRA),
                items.getDouble(Item.SAMPLE_RATE),
                items.getDouble(Item.FIRST_FREQUENCY),
                items.getDouble(Item.CHANNEL_WIDTH),
                items.getLong(Item.TUNED) != 0,
                0,
                epochNanos == UNKNOWN_EPOCH ? Optional.empty() : Optional.of(Instant.EPOCH.plusNanos(epochNanos)));
        return fromSampleZero.withFirstSample(
                items.getLong(Item.FIRST_SAMPLE) - fromSampleZero.sampleOfCell(items.getLong(Item.FIRST_CELL)));
    }

    private static Optional<Product.Spectra> decodeSpectra(Items items, int channels) {
        if (!items.has(Item.CLEAN_POWER)) {
            return Optional.empty();
        }
        return Optional.of(new Product.Spectra(
                items.getFloats(Item.RAW_POWER, channels),
                items.getFloats(Item.CLEAN_POWER, channels),
                items.getCounts(Item.CLEAN_WEIGHT, channels),
                items.getFloats(Item.SK, channels)));
    }

    private static List<Event> decodeEvents(Items items, int channels) {
        List<Event> events = EventJson.decode(items.get(Item.EVENTS));
        for (Event event : events) {
            if (event.firstChannel() < 0
                    || event.firstChannel() > event.channel()
                    || event.channel() > event.lastChannel()
                    || event.lastChannel() >= channels) {
                throw new IllegalArgumentException("event " + event.id() + " lies outside the channels");
            }
        }
        return events;
    }

    /** A time outside the years 1678 to 2262 does not fit, and is sent as unknown. */
    private static long unixNanos(Instant time) {
        boolean fits = Math.abs(time.getEpochSecond()) < Long.MAX_VALUE / NANOS_PER_SECOND;
        return fits ? time.getEpochSecond() * NANOS_PER_SECOND + time.getNano() : UNKNOWN_EPOCH;
    }
}
