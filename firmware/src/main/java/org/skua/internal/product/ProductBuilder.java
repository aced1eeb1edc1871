package org.skua.internal.product;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.DetectorListener;
import org.skua.detect.Event;
import org.skua.detect.Frame;

/**
 * Turns what a detector finds into products. One builder serves a whole run, through any number of detectors, so that
 * sequence numbers and event ids go on. It allocates for a product and for an event, never for a frame.
 *
 * <p>Only the thread that feeds the detector may call it, and the sink is called on that thread.
 */
public final class ProductBuilder implements DetectorListener {
    /** What stays the same for the length of a product. */
    private record Setup(
            Detector detector,
            DetectorConfig config,
            Axes axes,
            ProductOptions options,
            SettingsText settings,
            CellAccumulator cells) {

        Setup(Detector detector, DetectorConfig config, Axes axes, ProductOptions options, SettingsText settings) {
            this(
                    detector,
                    config,
                    axes,
                    options,
                    settings,
                    new CellAccumulator(new CleanRule(config, options.keepSuspect()), options.frames(axes)));
        }
    }

    private record Change(ProductOptions options, SettingsText settings) {}

    private final Origin origin;
    private final Consumer<Product> sink;
    private final EventLedger ledger = new EventLedger();
    private @Nullable Setup setup;
    private @Nullable Change change;
    private long sequence;
    private long firstCell;
    private double skySeconds;
    private double frameSeconds;
    private double clockStepSeconds;

    public ProductBuilder(Origin origin, Consumer<Product> sink) {
        this.origin = origin;
        this.sink = sink;
    }

    /**
     * Makes a detector that reports to this builder, after {@linkplain #finish() finishing} the one before.
     *
     * @param axes with the first sample of the first frame that the new detector will get
     */
    public Detector start(DetectorConfig config, Axes axes, ProductOptions options, SettingsText settings) {
        if (config.channels() != axes.channels()) {
            throw new IllegalArgumentException(
                    "the detector has " + config.channels() + " channels, and the axes " + axes.channels());
        }
        finish();
        Detector detector = new Detector(config, this);
        setup = new Setup(detector, config, axes, options, settings);
        frameSeconds = 1 / ProductOptions.framesPerSecond(axes);
        ledger.restart(config.channels());
        return detector;
    }

    /** Changes settings that leave the detector as it is. The next frame that it gives out starts a new product. */
    public void change(ProductOptions options, SettingsText settings) {
        change = new Change(options, settings);
    }

    /** Moves the epoch after a step of the system clock. The product under way takes it, and records the step. */
    public void stepClock(Duration step) {
        clockStepSeconds += step.getSeconds() + step.getNano() / 1e9;
        Setup old = setup;
        if (old != null && old.axes().epoch().isPresent()) {
            Instant epoch = old.axes().epoch().get().plus(step);
            setup = new Setup(
                    old.detector(),
                    old.config(),
                    old.axes().withEpoch(epoch),
                    old.options(),
                    old.settings(),
                    old.cells());
        }
    }

    /** Finishes the detector, if there is one, and gives out the last product, which may be short. */
    public void finish() {
        if (setup != null) {
            setup.detector().finish();
            publish();
            setup = null;
        }
        change = null;
    }

    @Override
    public void flagged(long cell, Frame frame, byte[] flags) {
        // A full product waits for the next frame, so that events closed at the very end have a product to go in.
        if (change != null) {
            Change next = change;
            change = null;
            publish();
            Setup old = setup();
            setup = new Setup(old.detector(), old.config(), old.axes(), next.options(), next.settings());
        } else if (setup().cells().isFull()) {
            publish();
        }
        CellAccumulator cells = setup().cells();
        if (cells.frames() == 0) {
            firstCell = cell;
        }
        cells.add(frame, flags);
        skySeconds += frameSeconds;
    }

    @Override
    public void counted(Event event) {
        ledger.counted(event, (long) skySeconds, setup().options().eventsPerSecond());
    }

    @Override
    public void closed(Event event) {
        ledger.closed(event);
    }

    private Setup setup() {
        return Objects.requireNonNull(setup, "no detector has been started");
    }

    private void publish() {
        Setup now = setup();
        CellAccumulator cells = now.cells();
        if (cells.frames() == 0) {
            return;
        }
        EventLedger.Page events = ledger.turnPage();
        // Only DC and the like are real-valued, and they lie at the start of a band.
        int ordinaryChannel = now.config().channels() - 1;
        Product product = new Product(
                origin,
                sequence++,
                now.settings(),
                now.axes(),
                firstCell,
                cells.frames(),
                cells.takeFlags(),
                events.counts(),
                Optional.of(cells.spectra()),
                events.listed(),
                events.unlisted(),
                now.detector().lowerThreshold(ordinaryChannel),
                now.detector().upperThreshold(ordinaryChannel),
                cells.faults(clockStepSeconds),
                List.of(),
                0);
        cells.clear();
        clockStepSeconds = 0;
        sink.accept(product);
    }
}
