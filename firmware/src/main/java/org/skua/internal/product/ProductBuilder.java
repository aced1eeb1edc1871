package org.skua.internal.product;

import java.time.Duration;
import java.time.Instant;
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
 * sequence numbers and event ids keep counting when the detector restarts. It allocates for a product and for an event,
 * never for a frame.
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

    /** The recent power, from which cut-outs are drawn, may take the heap divided by this: 3 MB of a board's 96. */
    private static final int HEAP_PER_CUTOUT_HISTORY = 32;

    private final Origin origin;
    private final Consumer<Product> sink;
    private final EventLedger ledger = new EventLedger();
    private final CutoutBudget budget = new CutoutBudget();
    private final SheddingLog shedding = new SheddingLog();
    private @Nullable CutoutCamera camera;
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
     * @param axes whose first sample must be that of the first frame that the new detector will get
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
        shedding.restart();
        setUpCutouts(0);
        return detector;
    }

    /** Changes settings that need no new detector. The next frame that the detector gives out starts a new product. */
    public void change(ProductOptions options, SettingsText settings) {
        change = new Change(options, settings);
    }

    /** Leaves out work from now on, until it is told another level. */
    public void shed(Shedding level) {
        if (level != shedding.inForce()) {
            shedding.change(level, setup == null ? 0 : setup.detector().delayCells());
            applyShedding();
        }
    }

    /**
     * Moves the epoch after a step of the system clock. The product under way gets the new epoch, and records the step.
     */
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
            stopCutouts();
            publish();
            setup = null;
        }
        change = null;
    }

    /** Adds a frame that leaves the detector to the product under way, and to the camera's history. */
    @Override
    public void flagged(long cell, Frame frame, byte[] flags) {
        // A full product waits for the next frame, so that events closed at the very end have a product to go in.
        if (change != null) {
            Change next = change;
            change = null;
            if (!next.options().cutouts().any()) {
                stopCutouts();
            }
            publish();
            Setup old = setup();
            setup = new Setup(old.detector(), old.config(), old.axes(), next.options(), next.settings());
            setUpCutouts(cell);
        } else if (setup().cells().isFull()) {
            publish();
        }
        CellAccumulator cells = setup().cells();
        if (cells.frames() == 0) {
            firstCell = cell;
        }
        cells.add(frame, flags);
        shedding.frameGivenOut();
        skySeconds += frameSeconds;
        if (camera != null) {
            camera.takeFrame(frame.quality() == Frame.Quality.UNUSABLE, skySeconds);
        }
    }

    @Override
    public void counted(Event event) {
        ProductOptions options = setup().options();
        int cap = shedding.inForce().includes(Shedding.LISTING) ? 0 : options.eventsPerSecond();
        Optional<Event> listed = ledger.counted(event, (long) skySeconds, cap);
        if (camera != null && options.cutouts().classes().contains(event.eventClass())) {
            listed.ifPresent(camera::counted);
        }
    }

    @Override
    public void closed(Event event) {
        Optional<Event> listed = ledger.closed(event);
        if (camera != null) {
            listed.ifPresent(camera::closed);
        }
    }

    /**
     * Applies the options for cut-outs from the given cell on. An existing camera is kept, with its history and its
     * orders.
     */
    private void setUpCutouts(long cell) {
        Setup now = setup();
        if (now.options().cutouts().any()) {
            budget.configure(
                    now.options().cutouts().bytesPerSecond(), now.options().seconds());
            if (camera == null) {
                long memoryBytes = Runtime.getRuntime().maxMemory() / HEAP_PER_CUTOUT_HISTORY;
                camera = new CutoutCamera(
                        now.detector()::copyRelativePower, now.config().channels(), memoryBytes, cell, budget);
            }
        }
        applyShedding();
    }

    private void applyShedding() {
        if (setup != null) {
            setup.detector().setEffort(shedding.inForce().effort);
        }
        if (camera != null) {
            camera.setDrawing(!shedding.inForce().includes(Shedding.CUTOUTS));
        }
    }

    /** Draws the cut-outs that are still on order. The product under way is the last that can carry them. */
    private void stopCutouts() {
        if (camera != null) {
            camera.finish(skySeconds);
            camera = null;
        }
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
        CutoutBudget.Share pictures = budget.take(skySeconds, camera == null);
        int ordinaryChannel = ordinaryChannel(now.config());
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
                cells.faults(clockStepSeconds, shedding.endProduct()),
                pictures.cutouts(),
                pictures.skipped());
        cells.clear();
        clockStepSeconds = 0;
        sink.accept(product);
    }

    /** The channel whose thresholds a product states: one that is not real-valued, as DC is, if there is any. */
    private static int ordinaryChannel(DetectorConfig config) {
        int channel = 0;
        while (channel < config.channels() - 1 && config.shape(channel) != config.shape()) {
            channel++;
        }
        return channel;
    }
}
