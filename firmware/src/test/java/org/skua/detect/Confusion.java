package org.skua.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/** Many trials of one kind of burst. As a program, it prints the confusion table of docs/method.md. */
record Confusion(EventClass kind, Shape shape, List<List<Event>> trials) {
    static final int M = 97;

    /** A burst of so many spectra, with a peak SNR and an envelope over the spectra since its onset. */
    record Shape(String name, double snr, int spectra, DoubleUnaryOperator envelope) {
        static Shape box(double snr, int spectra) {
            return new Shape("box", snr, spectra, t -> 1);
        }

        static Shape bell(double snr, int width) {
            return new Shape("bell", snr, 3 * width, t -> Math.exp(-Math.pow((t - 1.5 * width) / (0.5 * width), 2)));
        }

        static Shape decay(double snr, int time) {
            return new Shape("sudden, then decaying", snr, 8 * time, t -> Math.exp(-t / time));
        }

        static Shape keyed(double snr, int spectra, int on, int period) {
            return new Shape("on " + on + " in " + period, snr, spectra, t -> t % period < on ? 1 : 0);
        }

        @Override
        public String toString() {
            return "%s, ρ = %s, %d spectra".formatted(name, String.valueOf(snr).replace(".0", ""), spectra);
        }
    }

    static Confusion of(EventClass kind, Shape shape, boolean s3, int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SumsScene scene = new SumsScene(130 + shape.spectra / M, 3 * count, M, random.nextLong());
        for (int trial = 0; trial < count; trial++) {
            int onset = random.nextInt(66 * M, 110 * M);
            scene.add(kind, 3 * trial, onset, shape.spectra, t -> shape.snr * shape.envelope.applyAsDouble(t));
        }
        SumsScene.Result result = scene.detect(config -> config.hasS3(s3));
        List<List<Event>> trials = new ArrayList<>();
        for (int trial = 0; trial < count; trial++) {
            trials.add(result.in(3 * trial));
        }
        return new Confusion(kind, shape, trials);
    }

    private double share(Predicate<List<Event>> test) {
        return trials.stream().filter(test).count() / (double) trials.size();
    }

    double found() {
        return share(events -> !events.isEmpty());
    }

    /** Exactly one event, of the true class. */
    double right() {
        return share(events -> events.size() == 1 && events.get(0).eventClass() == kind);
    }

    double wrong() {
        return share(events ->
                events.stream().anyMatch(e -> e.eventClass() != kind && e.eventClass() != EventClass.UNRESOLVED));
    }

    double split() {
        return share(events -> events.size() > 1);
    }

    double snrCoverage() {
        return coverage(event -> Math.abs(event.snr() - shape.snr) <= event.snrSigma());
    }

    double durationCoverage() {
        return coverage(event -> Math.abs(event.durationSpectra() - shape.spectra) <= event.durationSigma());
    }

    private double coverage(Predicate<Event> covers) {
        return share(events -> events.size() == 1 && events.get(0).eventClass() == kind && covers.test(events.get(0)))
                / right();
    }

    public static void main(String[] args) {
        List<Shape> shapes = List.of(
                Shape.box(5, 3540),
                Shape.box(1, 3540),
                Shape.box(0.3, 3540),
                Shape.box(0.5, 20000),
                Shape.box(2, 970),
                Shape.box(5, 400),
                Shape.box(5, 250),
                Shape.box(1000, 1000),
                Shape.box(20, 150),
                Shape.box(40, 40),
                Shape.box(80, 20),
                Shape.box(5, 40),
                Shape.box(200, 5),
                Shape.bell(10, 1000),
                Shape.bell(2, 5000),
                Shape.bell(20, 200),
                Shape.bell(40, 50),
                Shape.decay(20, 500),
                Shape.decay(5, 2500),
                Shape.decay(40, 50),
                Shape.keyed(20, 3000, 4, 20),
                Shape.keyed(10, 3000, 10, 20),
                Shape.keyed(10, 3000, 150, 300));
        System.out.println(
                "| burst | class | found | split | right | wrong | right, S3 | wrong, S3 | ρ in 1σ | duration in 1σ |");
        System.out.println("|---|---|---|---|---|---|---|---|---|---|");
        for (Shape shape : shapes) {
            for (EventClass kind : List.of(EventClass.GAUSSIAN, EventClass.COHERENT)) {
                int count = Integer.parseInt(args[0]);
                Confusion plain = of(kind, shape, false, count, 1);
                Confusion s3 = of(kind, shape, true, count, 1);
                boolean measured = shape.name.equals("box") && s3.right() > 0.5;
                System.out.printf(
                        "| %s | %s | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %s | %s |%n",
                        shape,
                        kind.label(),
                        100 * plain.found(),
                        100 * plain.split(),
                        100 * plain.right(),
                        100 * plain.wrong(),
                        100 * s3.right(),
                        100 * s3.wrong(),
                        measured ? Math.round(100 * s3.snrCoverage()) : "",
                        measured ? Math.round(100 * s3.durationCoverage()) : "");
            }
        }
    }
}
