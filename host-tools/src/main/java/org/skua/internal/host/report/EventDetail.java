package org.skua.internal.host.report;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.statistics.Background;
import org.skua.statistics.MultiscaleProfile;
import org.skua.statistics.SpectralKurtosis;
import org.skua.statistics.Transient;
import org.skua.statistics.TransientModel;

/**
 * A close look at one event in its peak channel: its power, and its multiscale SK profile against both of the paper's
 * models. Those describe a steady burst of noise or one tone. For impulses and for a modulated transmitter neither is
 * true, and the better fit would name the wrong class, so for those it gives the SK of each point instead. A point is
 * one or more consecutive cells.
 */
final class EventDetail {
    private static final int MOST_POINTS = 96;

    /** Of a longer event, only the start is shown. */
    private static final int MOST_CELLS = 64 * MOST_POINTS;

    /** The background is measured over this many cells on each side of the event. */
    private static final int BACKGROUND_CELLS = 48;

    private static final int LEAST_MARGIN_CELLS = 3;
    private static final int MOST_CELLS_OF_SHORT_EVENT = 2;

    private final Event event;
    private final DetectorConfig config;

    /** The first and the last cell in which the outline holds the peak channel. A drifting event only passes through. */
    private final long arrival;

    private final long departure;
    private final long firstCell;
    private final int cellsPerPoint;
    private final long spectraPerPoint;
    private final double[] s1;
    private final double[] s2;
    private final Optional<Background> background;

    /**
     * Reads the event's cells. The background leaves out the cells of {@code others}, a list that may include the event
     * itself.
     */
    EventDetail(Event event, List<Event> others, DetectorConfig config, CellStore store) throws IOException {
        this.event = event;
        this.config = config;
        List<Event.Box> atPeak = boxesAtPeak(List.of(event));
        arrival = atPeak.isEmpty() ? event.firstCell() : atPeak.get(0).firstCell();
        departure = atPeak.isEmpty()
                ? event.lastCell()
                : atPeak.get(atPeak.size() - 1).lastCell();
        long length = Math.min(departure - arrival + 1, MOST_CELLS);
        long margin = Math.max(LEAST_MARGIN_CELLS, length / 5);
        firstCell = Math.max(0, Math.min(arrival - margin, store.cells() - 1));
        long endCell = Math.min(store.cells(), departure + 1 + 3 * margin);
        int cells = (int) Math.max(1, Math.min(endCell - firstCell, MOST_CELLS));
        cellsPerPoint = (cells - 1) / MOST_POINTS + 1;
        spectraPerPoint = (long) cellsPerPoint * config.accumulationLength();

        double[] power = new double[cells];
        double[] square = new double[cells];
        store.read(event.channel(), firstCell, power, square);
        s1 = sums(power);
        s2 = sums(square);
        background = background(store, boxesAtPeak(others));
    }

    /** Power is in units of the background, or of its own mean where the event leaves no cell to measure that on. */
    Map<String, Object> data() {
        double unit = background
                .map(known -> known.power() * spectraPerPoint)
                .orElseGet(() ->
                        Arrays.stream(s1).filter(Double::isFinite).average().orElse(1));
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("firstCell", firstCell);
        data.put("cellsPerPoint", cellsPerPoint);
        data.put("hasBackground", background.isPresent());
        data.put("power", Floats.of(s1.length, k -> s1[k] / unit));
        double shape = config.shape(event.channel());
        if (isBeyondTheModels()) {
            data.put(
                    "pointSk",
                    Floats.of(s1.length, k -> SpectralKurtosis.estimate(s1[k], s2[k], spectraPerPoint, shape)));
        } else if (shape == 1) {
            // The models hold for one complex FFT bin.
            MultiscaleProfile profile = MultiscaleProfile.of(s1, s2, spectraPerPoint);
            data.put("sk", Floats.of(profile.size(), profile::sk));
            for (TransientModel model : TransientModel.values()) {
                fit(profile, model)
                        .ifPresent(fit -> data.put(model.name().toLowerCase(Locale.ROOT), curve(profile, fit)));
            }
        }
        return data;
    }

    private boolean isBeyondTheModels() {
        return event.basis() == Event.Basis.IMPULSES
                || (event.basis() == Event.Basis.BAND_SUMS && event.eventClass() != EventClass.GAUSSIAN);
    }

    /**
     * The transient to draw for one model. If the event lasts several cells and stays in its peak channel, the
     * detector's own measurement serves both models. Otherwise each model is fitted here: the duration and the SNR of a
     * shorter event depend on the model, and a drifting event lasts longer than this one channel sees it.
     */
    private Optional<Transient> fit(MultiscaleProfile profile, TransientModel model) {
        boolean stays = arrival == event.firstCell() && departure == event.lastCell();
        Optional<Transient> measured = stays ? asMeasured(model) : Optional.empty();
        if (measured.isPresent() && departure - arrival >= MOST_CELLS_OF_SHORT_EVENT) {
            return measured;
        }
        return background
                .flatMap(known -> profile.fit(model, known))
                .map(MultiscaleProfile.Fit::best)
                .or(() -> measured);
    }

    private Optional<Transient> asMeasured(TransientModel model) {
        if (!(event.snr() > 0 && Double.isFinite(event.snr()) && event.durationSpectra() >= 0)) {
            return Optional.empty();
        }
        double m = config.accumulationLength();
        double accumulatedShare = m / (m + config.gapSpectra());
        return Optional.of(new Transient(
                model,
                event.startSpectrum() * accumulatedShare - firstCell * m,
                event.durationSpectra() * accumulatedShare,
                event.snr()));
    }

    private static Map<String, Object> curve(MultiscaleProfile profile, Transient fit) {
        return Map.of(
                "snr", fit.snr(),
                "durationSpectra", fit.durationSpectra(),
                "sk", Floats.of(profile.size(), k -> fit.expectedSk(profile.spectra(k))),
                "sigma", Floats.of(profile.size(), k -> fit.skSigma(profile.spectra(k))));
    }

    /**
     * The sum over the spectra of each point. It is scaled up from the mean of the usable cells, so a lost cell does
     * not lower it.
     */
    private double[] sums(double[] means) {
        double[] sums = new double[(means.length - 1) / cellsPerPoint + 1];
        for (int k = 0; k < sums.length; k++) {
            double total = 0;
            int usable = 0;
            for (int t = k * cellsPerPoint; t < Math.min(means.length, (k + 1) * cellsPerPoint); t++) {
                if (!Double.isNaN(means[t])) {
                    total += means[t];
                    usable++;
                }
            }
            sums[k] = total / usable * spectraPerPoint;
        }
        return sums;
    }

    private List<Event.Box> boxesAtPeak(List<Event> events) {
        return events.stream()
                .flatMap(each -> each.outline().stream())
                .filter(box -> box.firstChannel() <= event.channel() && event.channel() <= box.lastChannel())
                .toList();
    }

    /**
     * Estimates the background from the cells on both sides of the event that are not {@code taken}. It uses their
     * median, so that an event which is not listed does not raise it either.
     */
    private Optional<Background> background(CellStore store, List<Event.Box> taken) throws IOException {
        double[] before = power(store, arrival - BACKGROUND_CELLS, arrival, taken);
        double[] after = power(store, departure + 1, departure + 1 + BACKGROUND_CELLS, taken);
        double[] quiet = IntStream.range(0, before.length + after.length)
                .mapToDouble(i -> i < before.length ? before[i] : after[i - before.length])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (quiet.length < LEAST_MARGIN_CELLS) {
            // Too few cells are free. If that is because a longer event lies beneath this one, that event serves as the
            // background.
            return taken.isEmpty() ? Optional.empty() : background(store, List.of());
        }
        // The median of a gamma variate of shape a lies about 1/3 below its mean, which is a.
        double shape = config.accumulationLength() * config.shape(event.channel());
        double mean = quiet[quiet.length / 2] / (1 - 1 / (3 * shape));
        return Optional.of(new Background(mean, (double) quiet.length * config.accumulationLength()));
    }

    /** The power of the peak channel over a range of cells, with NaN in those that a {@code taken} box covers. */
    private double[] power(CellStore store, long from, long to, List<Event.Box> taken) throws IOException {
        long first = Math.max(0, from);
        double[] power = new double[(int) Math.max(0, Math.min(store.cells(), to) - first)];
        store.read(event.channel(), first, power, new double[power.length]);
        for (Event.Box box : taken) {
            for (long cell = Math.max(first, box.firstCell());
                    cell <= box.lastCell() && cell < first + power.length;
                    cell++) {
                power[(int) (cell - first)] = Double.NaN;
            }
        }
        return power;
    }
}
