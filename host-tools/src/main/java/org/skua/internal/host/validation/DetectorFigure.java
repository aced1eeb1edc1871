package org.skua.internal.host.validation;

import static org.skua.internal.host.validation.Paper.SHORT_M;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.skua.detect.Detector;
import org.skua.detect.DetectorConfig;
import org.skua.detect.DetectorListener;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.detect.Frame;
import org.skua.statistics.TransientModel;

/**
 * The paper's {@link Pair} of transients, run through the streaming detector, which is told neither the background nor
 * where to look.
 */
final class DetectorFigure {
    private static final int PAIRS = 200;
    private static final int QUIET_CELLS = 256;
    private static final int CELLS = 384;

    private DetectorFigure() {}

    static Figure of(SplittableRandom random) {
        List<Plot> plots = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        for (TransientModel model : TransientModel.values()) {
            EventClass wanted = model == TransientModel.GAUSSIAN ? EventClass.GAUSSIAN : EventClass.COHERENT;
            List<Event> right = Stream.generate(() -> new Pair(QUIET_CELLS, CELLS, random))
                    .limit(PAIRS)
                    .map(pair -> detect(pair, model))
                    .filter(events -> events.size() == 1 && events.get(0).eventClass() == wanted)
                    .map(events -> events.get(0))
                    .toList();
            plots.add(plot(model, right));
            checks.addAll(checks(Paper.name(model), right));
        }
        return new Figure(
                "The same two, through the detector",
                "Each is simulated " + PAIRS
                        + " times, and streamed as S1 and S2 through the detector that the instrument"
                        + " runs, at its default settings. It learns the background and finds the transient by itself.",
                plots,
                checks);
    }

    private static List<Event> detect(Pair pair, TransientModel model) {
        List<Event> events = new ArrayList<>();
        Detector detector = new Detector(DetectorConfig.builder(1, SHORT_M).build(), new DetectorListener() {
            @Override
            public void closed(Event event) {
                events.add(event);
            }
        });
        Frame frame = new Frame(1, false);
        for (int cell = 0; cell < pair.cells; cell++) {
            frame.s1()[0] = (float) pair.s1(model, cell);
            frame.s2()[0] = (float) pair.s2(model, cell);
            detector.accept(frame);
        }
        detector.finish();
        return events;
    }

    private static Plot plot(TransientModel model, List<Event> events) {
        return new Plot(
                        "Events, " + Paper.name(model),
                        Axis.linear("duration (spectra)", Pair.DURATION - 60, Pair.DURATION + 60),
                        Axis.linear("SNR ρ", 4.5, 5.5))
                .level("truth", "thin dotted ink", Pair.SNR)
                .vertical("", "thin dotted ink", Pair.DURATION)
                .dots(
                        "measured",
                        Paper.ink(model),
                        Plot.values(events.size(), i -> events.get(i).durationSpectra()),
                        i -> events.get(i).snr());
    }

    private static List<Check> checks(String name, List<Event> events) {
        Sample duration = Sample.of(events.size(), i -> events.get(i).durationSpectra());
        Sample snr = Sample.of(events.size(), i -> events.get(i).snr());
        return List.of(
                new Check.InRange(
                        name + ": one event, of the right class, %", "", 100.0 * events.size() / PAIRS, 98, 100, 1),
                Check.printed(name + ": duration, mean, spectra", "3540", duration.mean(), 20),
                Check.printed(name + ": SNR, mean", "5.00", snr.mean(), 0.1));
    }
}
