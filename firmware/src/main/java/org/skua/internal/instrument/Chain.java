package org.skua.internal.instrument;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.skua.detect.Detector;
import org.skua.detect.Frame;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.FrameHeader;
import org.skua.internal.product.Axes;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.SettingsText;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Plan;
import org.tinylog.Logger;

/**
 * Takes each frame to a detector that is set up by the same settings, or {@link Plan}, as made that frame. A detector,
 * with its background and its open events, is kept for as long as the cells go on meaning the same. Between changes it
 * allocates nothing. The detector reports to the {@link ProductBuilder}, which hands each finished product to
 * {@link Outputs}.
 *
 * <p>Only the acquisition thread may call it, but any may call {@link #generation()} and {@link #delaySeconds()}.
 */
final class Chain {
    /** A plan that takes effect with the first frame that the fabric marks with this generation of its settings. */
    private record Step(int fabricGeneration, Plan plan) {}

    private final ProductBuilder builder;
    private final Timekeeper time;
    private final ArrayDeque<Step> waiting = new ArrayDeque<>();
    private final Placement unsteered;
    private Plan plan;
    private Map<String, String> provenance;
    private @Nullable Detector detector;
    private long nextSample;
    private final AtomicLong generation = new AtomicLong();
    private volatile double delaySeconds = Double.NaN;

    Chain(Plan first, ProductBuilder builder, Timekeeper time) {
        this.builder = builder;
        this.time = time;
        unsteered = new Placement(first.fabric());
        plan = first;
        provenance = first.provenance();
    }

    /** Queues a plan for the frames that the fabric will mark with the given generation of its settings. */
    void expect(int fabricGeneration, Plan next) {
        if (!waiting.isEmpty() && waiting.getLast().fabricGeneration() == fabricGeneration) {
            waiting.removeLast();
        }
        waiting.add(new Step(fabricGeneration, next));
    }

    /** The fabric has stopped, so its next frame will be of the latest plan. */
    void forgetAllButLatest() {
        while (waiting.size() > 1) {
            waiting.removeFirst();
        }
    }

    int waitingPlans() {
        return waiting.size();
    }

    /** The longest that the cell under way can take; NaN if the rate is not known. */
    double longestCellSeconds() {
        return waiting.stream()
                .mapToDouble(step -> step.plan().axes().cellSeconds())
                .reduce(plan.axes().cellSeconds(), Math::max);
    }

    /** Takes a frame straight from the driver, with no steering. */
    void accept(Frame frame, FrameHeader header) {
        long first = header.firstSample();
        time.frameCame(first, first + header.settings().cellSamples(), header.sampleCountRestarted());
        accept(frame, unsteered.fill(header));
    }

    /** Takes a frame that the caller has already reported to the timekeeper. */
    void accept(Frame frame, Placement place) {
        long first = place.firstSample;
        Plan before = plan;
        boolean changed = false;
        while (!waiting.isEmpty() && waiting.getFirst().fabricGeneration() <= place.generation) {
            plan = waiting.removeFirst().plan();
            changed = true;
        }
        boolean onGrid = place.continues || (first == nextSample && !place.sampleCountRestarted);
        if (detector == null || !onGrid || (changed && !detectsAlike(before, plan))) {
            detector = null; // Its memory is needed for the next one.
            Axes axes = plan.axes().withFirstSample(first);
            detector = builder.start(
                    plan.detector(), time.epoch().map(axes::withEpoch).orElse(axes), plan.product(), describe());
            delaySeconds = detector.delayCells() * axes.cellSeconds();
        } else {
            if (changed && !plan.provenance().equals(provenance)) {
                builder.change(plan.product(), describe());
            }
            detector.skip(place.lostFrames);
        }
        detector.accept(frame);
        nextSample = first + place.settings.periodSamples();
    }

    void shed(Shedding level) {
        builder.shed(level);
    }

    /**
     * Whether a detector is running. None is before the first frame, nor from {@link #finish()} until the next frame.
     */
    boolean isDetecting() {
        return detector != null;
    }

    /** Marks cells that were lost after the last frame. */
    void skip(long lostFrames) {
        if (detector != null) {
            detector.skip(lostFrames);
        }
    }

    /** Gives out all that is held back. The next frame starts a new detector. */
    void finish() {
        detector = null;
        builder.finish();
    }

    /** Records in the product under way that the epoch has moved by this much. */
    void recordStep(Duration step) {
        builder.stepClock(step);
    }

    void followClock() {
        long stepMillis = time.pollStepMillis();
        if (stepMillis != 0) {
            recordStep(Duration.ofMillis(stepMillis));
            Logger.warn("the system clock stepped by {} s; the times of products follow it", stepMillis / 1e3);
        }
    }

    /** Counts the changes of settings that have reached the data. */
    long generation() {
        return generation.get();
    }

    /** How far flags trail their input; NaN if that is not known. */
    double delaySeconds() {
        return delaySeconds;
    }

    private SettingsText describe() {
        Map<String, String> now = plan.provenance();
        if (!now.equals(provenance)) {
            provenance = now;
            generation.incrementAndGet();
        }
        return new SettingsText(generation.get(), now);
    }

    /**
     * Whether one detector can serve both plans. Of the fabric's settings only the clip fraction may differ, since it
     * alone leaves the sums as they are.
     */
    private static boolean detectsAlike(Plan a, Plan b) {
        FabricSettings sums = a.fabric().withClipFraction(b.fabric().clipFraction());
        return sums.equals(b.fabric()) && a.detector().equals(b.detector());
    }
}
