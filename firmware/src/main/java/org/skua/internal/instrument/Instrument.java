package org.skua.internal.instrument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.skua.detect.EventClass;
import org.skua.internal.board.Board;
import org.skua.internal.board.ServiceNotifier;
import org.skua.internal.fabric.Driver;
import org.skua.internal.fabric.Fabric;
import org.skua.internal.instrument.Frontend.Flow;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.archive.Position;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.SavedSettings;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;
import org.skua.internal.support.Threads;
import org.tinylog.Logger;

/** One run of the instrument, from its start to a halt or a restart: the wiring of all its parts. */
final class Instrument implements Controls, AutoCloseable {
    /** How a run was asked to end. The end of the input counts as a halt. */
    record Ending(Optional<Configuration> restartWith) {
        static final Ending HALT = new Ending(Optional.empty());
    }

    private final Parts parts;
    private final Surroundings surroundings;
    private final Frontend frontend;
    private final Admission admission;
    private final SavedSettings saved;
    private final Outputs outputs;
    private final Acquirer acquirer;
    private final Servers servers;
    private final Health health;
    private final Monitor monitor;
    private final Optional<Panel> panel;
    private final List<Sensor> sensors = new ArrayList<>();
    private final CompletableFuture<Ending> ending;
    private volatile Optional<String> savedDamage = Optional.empty();

    /**
     * Opens the parts. Those that the user's settings can make fail come first, so that a mistake is reported before
     * any hardware is touched. They are closed in the reverse order.
     */
    private Instrument(Surroundings surroundings, Configuration configuration, Optional<String> setback, Parts parts)
            throws IOException {
        this.surroundings = surroundings;
        this.parts = parts;
        Threads.Watch threads = parts.add(Threads.watch());
        Settings startup = configuration.settings();
        servers = new Servers(startup, parts);
        frontend = Frontend.open(startup, surroundings.recordings());
        frontend.source().ifPresent(parts::add);
        Timekeeper time = new Timekeeper(frontend.signal(), surroundings.clock(), System::nanoTime);
        if (frontend.flow() == Flow.PIPE) {
            time.startNow(); // Its first bytes have just come.
        }
        Admission onAnyFabric = new Admission(frontend.signal(), surroundings.heapBytes());
        saved = configuration.saved();
        SavedSettings.Loaded loaded = configuration.withSaved(onAnyFabric);
        Plan wanted = onAnyFabric.admit(loaded.settings());
        Settings settings = wanted.settings();
        savedDamage = loaded.damage();
        savedDamage.ifPresent(damage -> Logger.error("{}", damage));
        logSaved(saved, settings.differences(startup));

        outputs = parts.add(new Outputs(settings));
        Origin origin = Origin.newRun(settings.get(Keys.NAME), settings.get(Keys.STORAGE_DIRECTORY));
        Optional<Board> board = Boards.open(settings).map(parts::add);
        Steering.Source pace = Steering.Source.of(frontend, settings);
        Optional<Arrivals> arrivals = frontend.source()
                .filter(source -> pace == Steering.Source.PIPE)
                .map(source -> new Arrivals(source, time::monotonicSeconds));
        Fabric fabric = board.isPresent()
                ? board.get().fabric()
                : arrivals.map(this::frontendOn).orElse(frontend).simulate(settings);
        boolean patient = frontend.flow() == Flow.REPLAY || (board.isEmpty() && !settings.get(Keys.REAL_TIME));
        InputMeter meter = new InputMeter(frontend.signal());
        Driver driver = parts.add(Driver.open(fabric, wanted.fabric()));
        if (board.isPresent()) {
            driver.stop(); // Its ring would fill while the rest is set up; acquisition starts it again.
        } else {
            time.startNow();
        }
        admission = onAnyFabric.on(driver.capabilities());
        Plan plan = admission.admit(settings);
        if (wanted.fabric().bandSums() && !plan.fabric().bandSums()) {
            Logger.warn("this fabric has no band sums, so a wide transmitter may pass for noise. A bitstream built from"
                    + " this release has them, unless its N is 4096.");
        }
        if (board.isPresent() && settings.get(Keys.WARM_UP_SECONDS) > 0) {
            warmUp(plan, fabric, surroundings.systemd());
            System.gc(); // Its garbage would otherwise cost a long pause while frames come.
        }
        Chain chain = new Chain(plan, new ProductBuilder(origin, product -> outputs.accept(product, patient)), time);
        Steering steering = new Steering(pace, arrivals, plan, chain, time);
        acquirer = parts.add(new Acquirer(driver, frontend, plan, chain, steering, meter));
        ending = acquirer.ended().thenApply(done -> Ending.HALT);

        Vitals vitals = new Vitals(settings.get(Keys.STORAGE_DIRECTORY), acquirer);
        panel = board.map(it -> parts.add(new Panel(it)));
        sensors.addAll(Sensors.ofAcquisition(acquirer, driver, chain, steering, meter));
        sensors.addAll(Sensors.ofProducts(outputs, origin));
        sensors.addAll(Sensors.ofCutouts(outputs));
        sensors.addAll(OutputSensors.of(outputs));
        sensors.addAll(Sensors.ofClock(time, steering, vitals));
        sensors.addAll(
                Sensors.ofMachine(vitals, frontend.flow() == Flow.LIVE, settings.get(Keys.ARCHIVE), () -> savedDamage));
        sensors.addAll(Sensors.ofProcess(threads, setback));
        sensors.addAll(Sensors.ofBoard(board, panel));
        sensors.addAll(servers.sensors());
        health = new Health(sensors);
        sensors.addAll(0, health.summary());
        BooleanSupplier alive = () -> acquirer.isTurning() && threads.deaths().isEmpty();
        monitor = parts.add(new Monitor(vitals, health, alive, surroundings.systemd()));
    }

    /**
     * Opens every part. Nothing is taken from the ring, and no client is served, until {@link #start()}.
     *
     * @param setback why these are not the settings that the last restart asked for
     */
    static Instrument open(Surroundings surroundings, Configuration configuration, Optional<String> setback)
            throws IOException {
        Parts parts = new Parts();
        try {
            return new Instrument(surroundings, configuration, setback, parts);
        } catch (IOException | RuntimeException | Error failure) {
            parts.close();
            throw failure;
        }
    }

    /** The fabric starts last, so that the cold start of the other parts does not slow its first frames. */
    void start() throws IOException {
        monitor.start();
        panel.ifPresent(it -> it.start(acquirer::frames, health::isOk, this::isAlarming));
        servers.start(this);
        acquirer.start();
    }

    /** Completes when it is time to close, exceptionally if acquisition has failed. */
    CompletableFuture<Ending> ending() {
        return ending;
    }

    Frontend frontend() {
        return frontend;
    }

    Plan plan() {
        return acquirer.plan();
    }

    @Override
    public Settings settings() {
        return plan().settings();
    }

    @Override
    public synchronized Settings change(Map<String, String> changes) throws IOException {
        Settings next = settings().withLive(changes);
        if (!next.equals(settings())) {
            acquirer.apply(admission.admit(next));
            outputs.configure(next);
        }
        return next;
    }

    @Override
    public synchronized void save() throws IOException {
        try {
            saved.save(settings());
        } catch (IOException failure) {
            throw new IOException(
                    "cannot save to " + saved.file() + " (" + failure.getMessage()
                            + "). Check that its disk has room and may be written.",
                    failure);
        }
        savedDamage = Optional.empty();
    }

    @Override
    public List<Sensor> sensors() {
        return List.copyOf(sensors);
    }

    @Override
    public void capture(boolean on) throws IOException {
        acquirer.capture(on);
    }

    @Override
    public void subscribe(Consumer<Product> listener) {
        outputs.subscribe(listener);
    }

    @Override
    public byte[] archivedAfter(long run, long sequence, long offset) throws IOException {
        return outputs.archivedAfter(new Position(run, sequence), offset);
    }

    @Override
    public void halt() {
        ending.complete(Ending.HALT);
    }

    @Override
    public synchronized void restart() throws IOException {
        if (frontend.flow() == Flow.PIPE) {
            throw new InputException("a pipe cannot be opened twice. Halt, and start the whole pipeline again.");
        }
        // What was checked is what starts, even if the file changes meanwhile.
        Configuration next = surroundings.configuration().get();
        new Preflight(surroundings, settings(), servers).check(next);
        ending.complete(new Ending(Optional.of(next)));
    }

    /** Gives out the last product, stores and sends what is queued, and only then disconnects the clients. */
    @Override
    public void close() {
        parts.close();
    }

    private Frontend frontendOn(Arrivals source) {
        return new Frontend(
                frontend.name(), frontend.flow(), frontend.signal(), Optional.of(source), frontend.warnings());
    }

    private static void warmUp(Plan plan, Fabric fabric, ServiceNotifier systemd) throws IOException {
        Logger.info("warming up, for at most {} s", plan.settings().text(Keys.WARM_UP_SECONDS));
        long startNanos = System.nanoTime();
        systemd.stillStarting();
        Warmup.accessesTo(fabric);
        if (Warmup.run(plan, product -> systemd.stillStarting())) {
            Logger.info("warm after {} s", Math.round((System.nanoTime() - startNanos) / 1e9));
        } else {
            Logger.warn(
                    "Java is still compiling, so the first frames may be lost. Raise {}.", Keys.WARM_UP_SECONDS.key());
        }
    }

    private boolean isAlarming() {
        return acquirer.isCapturing()
                && outputs.latest()
                        .filter(product -> product.counts().total(EventClass.COHERENT) > 0)
                        .isPresent();
    }

    private static void logSaved(SavedSettings saved, List<Setting<?>> changed) {
        if (!changed.isEmpty()) {
            String keys = changed.stream().map(Setting::key).collect(Collectors.joining(", "));
            Logger.info("{} sets {}; delete it to undo that", saved.file(), keys);
        }
    }
}
