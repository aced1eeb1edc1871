package org.skua.internal.instrument;

import static org.skua.internal.instrument.Health.faultCounter;
import static org.skua.internal.net.control.Sensor.Type.BOOLEAN;
import static org.skua.internal.net.control.Sensor.Type.FLOAT;
import static org.skua.internal.net.control.Sensor.Type.INTEGER;
import static org.skua.internal.net.control.Sensor.Type.STRING;
import static org.skua.internal.net.control.Sensor.Type.TIMESTAMP;
import static org.skua.internal.net.control.Sensor.counter;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.skua.detect.EventClass;
import org.skua.internal.board.Board;
import org.skua.internal.fabric.Counter;
import org.skua.internal.fabric.Driver;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.control.Sensor.Reading;
import org.skua.internal.net.control.Sensor.Status;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Shedding;
import org.skua.internal.settings.Keys;
import org.skua.internal.support.Threads;

/** The declaration of the instrument's sensors, with the limits at which they warn. Names are promised for ever. */
final class Sensors {
    /** With no frame for this long, beyond two cells, acquisition has failed. */
    private static final double STALL_SECONDS = 10;

    /** The junction limits of a commercial and of an industrial Zynq-7000. */
    private static final double WARM_CELSIUS = 85;

    private static final double HOT_CELSIUS = 100;
    private static final double LOW_HEADROOM = 0.1;
    private static final double LOW_DISK_BYTES = 1e6;

    /** Before this firmware was written: a clock that shows less has never been set. */
    private static final Instant EARLIEST_PLAUSIBLE = Instant.parse("2025-01-01T00:00:00Z");

    private Sensors() {}

    // spotless:off
    static List<Sensor> ofAcquisition(
            Acquirer acquirer, Driver driver, Chain chain, Steering steering, InputMeter meter) {
        List<Sensor> sensors = new ArrayList<>(List.of(
                Sensor.of("capturing", BOOLEAN, "", "Whether acquisition is turned on",
                        () -> Reading.nominal(acquirer.isCapturing())),
                Sensor.of("frames-flowing", BOOLEAN, "", "Whether frames come when they are due",
                        () -> flowing(acquirer)),
                Sensor.of("settings-generation", INTEGER, "", "Counts the changes of settings that have reached the data",
                        () -> Reading.nominal(chain.generation())),
                Sensor.of("band-sums", BOOLEAN, "", "Whether the fabric has band sums and they are turned on",
                        () -> Reading.nominal(acquirer.plan().fabric().bandSums())),
                Sensor.of("detector-delay", FLOAT, "s", "How far flags trail their samples",
                        () -> measured(chain.delaySeconds(), false)),
                Sensor.discrete("adc-clock", "Whether the fabric has the converter's clock; an error while it has not",
                        List.of("present", "missing"),
                        () -> driver.awaitsClock() ? new Reading(Status.ERROR, "missing") : Reading.nominal("present")),
                Sensor.of("fabric-fault", STRING, "", "Why no frames come, when restarts of the fabric do not help",
                        () -> fault(true, driver.lastingFault())),
                Sensor.discrete("shedding", "The work left out so as to lose no frames; a level includes those before it",
                        Stream.of(Shedding.values()).map(Shedding::label).toList(),
                        () -> shedding(acquirer.overload().level())),
                faultCounter("frames-overloaded", "Frames that were taken while work was being shed",
                        acquirer.overload()::frames),
                Sensor.of("adc-level", FLOAT, "dBFS", "The rms of one component of the samples; warns if they are all 0",
                        () -> measured(meter.levelDbfs(), meter.levelDbfs() <= InputMeter.FLOOR_DBFS)),
                Sensor.of("adc-clipped-fraction", FLOAT, "", "The share of samples at full scale in the worst recent cell",
                        () -> measured(meter.clippedShare(), false)),
                counter("adc-clipped-samples", "Samples at full scale", meter::clippedSamples)));
        for (Counter counter : Counter.values()) {
            String help = counter.help().replaceFirst("\\.$", "");
            sensors.add(counter == Counter.FRAMES_RECEIVED
                    ? counter(counter.label(), help, acquirer::frames)
                    : faultCounter(counter.label(), help, () -> driver.count(counter) + ofPipe(counter, steering)));
        }
        return sensors;
    }

    static List<Sensor> ofProducts(Outputs outputs, Origin origin) {
        List<Sensor> sensors = new ArrayList<>(List.of(
                Sensor.of("run-id", INTEGER, "", "Drawn at each start; with a sequence number it names a product",
                        () -> Reading.nominal(origin.run())),
                counter("products-made", "Products made, which is the next sequence number", outputs::products),
                counter("events-unlisted", "Events that were counted, but over the cap on the list or shed",
                        outputs::unlistedEvents)));
        for (EventClass eventClass : EventClass.values()) {
            sensors.add(counter("events-" + eventClass.label(), "Events of the class " + eventClass.label(),
                    () -> outputs.events(eventClass)));
        }
        return sensors;
    }

    static List<Sensor> ofCutouts(Outputs outputs) {
        AtomicLong made = new AtomicLong();
        AtomicLong skipped = new AtomicLong();
        outputs.subscribe(product -> {
            made.addAndGet(product.cutouts().size());
            skipped.addAndGet(product.skippedCutouts());
        });
        return List.of(
                counter("cutouts-made", "Cut-outs that went into products", made::get),
                counter("cutouts-skipped", "Listed events whose cut-out was over the budget or shed", skipped::get));
    }

    static List<Sensor> ofClock(Timekeeper time, Steering steering, Vitals vitals) {
        return List.of(
                Sensor.discrete("clock-state", "Where the times of products come from; warns while the clock is unset",
                        List.of("synchronized", "free-running", "unset", "recorded"), () -> clockState(time, vitals)),
                Sensor.of("clock-epoch", TIMESTAMP, "s", "The UTC of sample 0",
                        () -> measured(Axes.unixSeconds(time.epoch()), false)),
                Sensor.of("clock-offset", FLOAT, "s", "System time less sample time, as the latest frame came",
                        () -> time.isRecorded() ? inactive() : measured(time.offsetSeconds(), false)),
                counter("clock-steps", "Steps of the system clock", time::steps),
                Sensor.discrete("clock-steering", "Whether times are kept with the system clock; a pipe must first show "
                        + "that it is live", List.of("following", "waiting", "off"), () -> steeringState(steering)),
                counter("clock-corrections", "Times that the epoch was moved to make up for the sample clock",
                        steering::corrections),
                faultCounter("clock-faults", "Corrections of more than " + Steering.BOUND_SECONDS + " s",
                        steering::faults),
                faultCounter("pipe-stalls", "Times that a live pipe lost samples", steering::stalls));
    }

    /**
     * @param live whether low headroom is a fault; it is not for a replay, which takes all the processor that it can
     *     get
     */
    static List<Sensor> ofMachine(Vitals vitals, boolean live, boolean archiving, Supplier<Optional<String>> damage) {
        long startNanos = System.nanoTime();
        Runtime runtime = Runtime.getRuntime();
        return List.of(
                Sensor.of("uptime", INTEGER, "s", "Since the instrument started",
                        () -> Reading.nominal((System.nanoTime() - startNanos) / 1_000_000_000)),
                Sensor.of("cpu-headroom", FLOAT, "", "The share of a core that acquisition leaves free; warns below 0.1",
                        () -> measured(vitals.headroom(), live && vitals.headroom() < LOW_HEADROOM)),
                Sensor.of("heap-used", INTEGER, "B", "Java heap in use, garbage included",
                        () -> Reading.nominal(runtime.totalMemory() - runtime.freeMemory())),
                Sensor.of("disk-free", INTEGER, "B", "Free space under storage.directory; warns below 1 MB",
                        () -> diskFree(vitals.diskFreeBytes(), archiving)),
                Sensor.of("settings-fault", STRING, "", "Why the saved settings were passed over, until the next save",
                        () -> fault(true, damage.get())));
    }

    static List<Sensor> ofProcess(Threads.Watch threads, Optional<String> setback) {
        return List.of(
                Sensor.of("restart-fault", STRING, "", "Why the last restart went back to the settings from before it",
                        () -> fault(true, setback)),
                faultCounter("thread-faults", "Unexpected faults in any thread; the log has the details",
                        threads::faults),
                Sensor.of("threads-dead", STRING, "", "The threads that have died, and why; an error until a restart",
                        () -> threads.deaths().map(dead -> new Reading(Status.ERROR, dead))
                                .orElse(Reading.nominal(""))));
    }

    static List<Sensor> ofBoard(Optional<Board> board, Optional<Panel> panel) {
        return List.of(
                Sensor.of("temperature", FLOAT, "degC", "Of a board's die; warns above 85, and is an error above 100",
                        () -> temperature(panel.map(Panel::temperatureCelsius).orElse(Double.NaN))),
                Sensor.of("thermometer-fault", STRING, "", "Why a board's die temperature is unknown, while that lasts",
                        () -> fault(panel.isPresent(), panel.flatMap(Panel::thermometerFault))),
                Sensor.of("gpio-fault", STRING, "", "Why an LED or the alarm output cannot be driven, while that lasts",
                        () -> fault(panel.isPresent(), panel.flatMap(Panel::outputsFault))),
                faultCounter("fabric-replacements", "Times that another program loaded a board's FPGA",
                        () -> board.map(Board::replacements).orElse(0L)));
    }
    // spotless:on

    /** An error if frames are overdue. The simulated Verilog is exempt, since it runs far slower than real time. */
    private static Reading flowing(Acquirer acquirer) {
        if (!acquirer.isCapturing()) {
            return new Reading(Status.INACTIVE, false);
        }
        double cellSeconds = acquirer.plan().axes().cellSeconds();
        boolean stalled = acquirer.secondsSinceFrame() > STALL_SECONDS + 2 * cellSeconds
                && acquirer.plan().settings().get(Keys.FABRIC_KIND) != Keys.FabricKind.RTL;
        return stalled ? new Reading(Status.ERROR, false) : Reading.nominal(true);
    }

    private static Reading shedding(Shedding level) {
        return Reading.warnIf(level != Shedding.NONE, level.label());
    }

    /** What a pipe's losses add to a counter of the driver, which cannot see them. */
    private static long ofPipe(Counter counter, Steering steering) {
        return switch (counter) {
            case FRAMES_LOST -> steering.lostFrames();
            case FRAMES_UNUSABLE -> steering.spoiledFrames();
            default -> 0;
        };
    }

    private static Reading steeringState(Steering steering) {
        if (steering.source() == Steering.Source.UNTIMED) {
            return Reading.nominal("off");
        }
        return Reading.nominal(steering.isFollowing() ? "following" : "waiting");
    }

    private static Reading clockState(Timekeeper time, Vitals vitals) {
        if (time.isRecorded()) {
            return Reading.nominal("recorded");
        }
        if (time.now().isBefore(EARLIEST_PLAUSIBLE)) {
            return new Reading(Status.WARN, "unset");
        }
        return Reading.nominal(vitals.isClockSynchronized() ? "synchronized" : "free-running");
    }

    private static Reading diskFree(double bytes, boolean needed) {
        return Double.isNaN(bytes)
                ? new Reading(Status.UNKNOWN, 0L)
                : Reading.warnIf(needed && bytes < LOW_DISK_BYTES, (long) bytes);
    }

    private static Reading temperature(double celsius) {
        if (Double.isNaN(celsius)) {
            return inactive();
        }
        return celsius > HOT_CELSIUS ? new Reading(Status.ERROR, celsius) : measured(celsius, celsius > WARM_CELSIUS);
    }

    /** A measured value, rounded to six decimals, which is finer than any of them is known. */
    static Reading measured(double value, boolean trouble) {
        return Double.isFinite(value)
                ? Reading.warnIf(trouble, Math.rint(value * 1e6) / 1e6)
                : new Reading(Status.UNKNOWN, 0.0);
    }

    static Reading inactive() {
        return new Reading(Status.INACTIVE, 0.0);
    }

    static Reading fault(boolean active, Optional<String> reason) {
        return active ? Reading.warnIf(reason.isPresent(), reason.orElse("")) : new Reading(Status.INACTIVE, "");
    }
}
