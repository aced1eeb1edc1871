package org.skua.internal.detect.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.skua.internal.detect.cells.Area;
import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.statistics.Thresholds;

/**
 * Searches for standing signals: those whose power the background has learnt, because they were on from the first frame
 * or crept up slowly. A transmitter shows as a low SK or V over 16 to 256 cells, and a pulse train as an SK that is
 * high in nearly every cell. A signal that starts quickly raises the power, and the other searches find it by that.
 */
final class StandingSearch {
    /** Frames are summed in blocks of this many, and each block is one row of the sieves. */
    private static final int BLOCK_CELLS = 16;

    private static final int SCALES = 5;

    /**
     * A channel holds a pulse train if its mean {@link Steadiness#departure} exceeds this many {@linkplain
     * Steadiness#unit units}. That needs pulses that take most cells past the SK thresholds. Rarer ones are treated as
     * an impulsive background.
     */
    private static final double PULSED_UNITS = 2.3;

    /** For a pulse train, the mean of SK − 1 without the cap must also exceed this many units. */
    private static final double SURPLUS_UNITS = 6;

    private static final int FEWEST_CELLS = 4;

    /**
     * A sieve's window can reach back beyond the history. The cells that are still in the history must confirm its
     * catch by this many σ, for one channel and for a band group.
     */
    private static final double CHANNEL_HINT_SIGMAS = 2.5;

    private static final double BAND_HINT_SIGMAS = 4;

    /**
     * A band group is preferred to one of half its width only if its V is lower by this factor. Otherwise it would
     * swallow the signals next to the one that it found.
     */
    private static final double WIDTH_PENALTY = 1.15;

    /**
     * A place that may hold a standing signal, with its mean departure over the history. It is a band group, or one
     * channel if {@code group} is -1.
     */
    private record Candidate(int channel, int group, double departure, double sigmas) {}

    private final History history;
    private final Channels channels;
    private final BandLaw law;
    private final Steadiness steadiness;
    private final Bump bump;
    private final Consumer<Find> found;
    private final Sieve ofChannels;
    private final Sieve ofBands;
    private final float[] scratch;
    private final List<Candidate> candidates = new ArrayList<>();
    private final double[] departures = new double[History.CELLS];
    private final double startSigmas;
    private int frames;
    private long now;

    StandingSearch(History history, Steadiness steadiness, Bump bump, Consumer<Find> found) {
        this.history = history;
        this.steadiness = steadiness;
        this.bump = bump;
        this.found = found;
        channels = history.channels();
        law = channels.bandLaw;
        scratch = new float[channels.count];
        ofChannels = new Sieve(channels.count, SCALES, (c, scale) -> consider(c, -1, CHANNEL_HINT_SIGMAS));
        ofBands = new Sieve(law.groups.count(), SCALES, (group, scale) -> consider(-1, group, BAND_HINT_SIGMAS));
        double rate = channels.setup.falseEventRate();
        NoiseLaw usual = channels.usualLaw;
        for (int scale = 0; scale < SCALES; scale++) {
            int cells = BLOCK_CELLS << scale;
            // The search of the first frames takes a share of the budget too, as one more window size.
            double pfa = Budget.STEADY_CHANNEL.pfa(rate, SCALES + 1, BLOCK_CELLS * Sieve.stride(scale));
            ofChannels.bound(
                    scale,
                    -cells * deficit(cells, pfa, usual.shape),
                    cells * PULSED_UNITS * Steadiness.unit(usual.skSigma));
            int sampled = 1 << scale;
            pfa = Budget.STEADY_BAND.pfa(rate, SCALES + 1, BLOCK_CELLS * Sieve.stride(scale));
            ofBands.bound(scale, -sampled * (deficit(sampled, pfa, BandLaw.CHI_SQUARE_SHAPE) + 1.0 / usual.m), 1e9);
        }
        startSigmas = Budget.sigmas(Budget.STEADY_CHANNEL.pfa(rate, SCALES + 1, BLOCK_CELLS));
    }

    private double deficit(int cells, double pfa, double shape) {
        long spectra = cells * (channels.usualLaw.m - 1L) + 1;
        return Math.max(1 - Thresholds.exact(spectra, pfa, shape).lower(), NoiseLaw.LEAST_DEFICIT);
    }

    /** Searches the first frames as a whole, before anything else has looked at them. */
    void start() {
        now = history.newest();
        for (int c = 0; c < channels.count; c++) {
            consider(c, -1, startSigmas);
        }
        float[] sums = new float[law.groups.count()];
        for (long cell = history.oldest(); cell <= now && sums.length > 0; cell++) {
            steadiness.addDepartures(cell, sums);
        }
        for (int group = 0; group < sums.length; group++) {
            if (sums[group] < -BAND_HINT_SIGMAS * law.sigma() * Math.sqrt(history.size())) {
                consider(-1, group, startSigmas);
            }
        }
        claim(startSigmas, startSigmas);
    }

    /** Searches the whole history in one channel that had no background until now. */
    void start(int channel) {
        now = history.newest();
        consider(channel, -1, startSigmas);
        claim(startSigmas, startSigmas);
    }

    /** Takes the next frame, which the searches for power must already have seen. */
    void search(long cell) {
        now = cell;
        if (frames == 0) {
            Arrays.fill(ofChannels.row(), 0);
            Arrays.fill(ofBands.row(), 0);
        }
        steadiness.addQuietDepartures(cell, scratch, ofChannels.row());
        // V is costly to compute and a standing signal stays for long, so V is taken from only one frame of each block.
        if (frames == 0 && law.groups.count() > 0) {
            steadiness.addDepartures(cell, ofBands.row());
        }
        if (++frames == BLOCK_CELLS) {
            frames = 0;
            ofChannels.push();
            ofBands.push();
            claim(CHANNEL_HINT_SIGMAS, BAND_HINT_SIGMAS);
        }
    }

    private void consider(int channel, int group, double leastSigmas) {
        Candidate candidate = measure(channel, group);
        if (candidate.sigmas > leastSigmas) {
            candidates.add(candidate);
        }
    }

    /**
     * Measures a channel or a band group over the history, and leaves the departure of each cell in {@link
     * #departures}.
     */
    private Candidate measure(int channel, int group) {
        double sigma = steadiness.sigma(channel, group);
        double sum = 0;
        int cells = 0;
        double quietSum = 0;
        double quietSurplus = 0;
        int quietCells = 0;
        for (long cell = history.oldest(); cell <= now; cell++) {
            double statistic = group < 0 ? steadiness.sk(channel, cell) : steadiness.v(group, cell);
            double departure = Steadiness.departure(statistic, sigma);
            departures[History.slot(cell)] = departure;
            if (!Double.isNaN(departure)) {
                sum += departure;
                cells++;
                boolean quiet = group < 0 && !steadiness.isLit(channel, cell);
                quietSum += quiet ? departure : 0;
                quietSurplus += quiet ? statistic - 1 : 0;
                quietCells += quiet ? 1 : 0;
            }
        }
        double units = quietCells * Steadiness.unit(sigma);
        if (quietCells >= FEWEST_CELLS && quietSum > PULSED_UNITS * units && quietSurplus > SURPLUS_UNITS * units) {
            return new Candidate(channel, group, quietSum / quietCells, quietSum / sigma / Math.sqrt(quietCells));
        }
        double departure = sum / cells;
        boolean low = cells >= FEWEST_CELLS && departure < -NoiseLaw.LEAST_DEFICIT;
        double sigmas = group < 0
                ? 3 * (1 - Math.cbrt(1 + departure)) * Math.sqrt(cells) / sigma
                : -law.sigmasAbove(1 + departure, 1, cells);
        return new Candidate(channel, group, departure, low ? sigmas : 0);
    }

    /**
     * Reports the candidates, the steadiest first. Each is measured again just before, without the cells that earlier
     * ones have taken. So a wide band group drops out if it was steady only because of a signal that has just been
     * reported.
     */
    private void claim(double channelSigmas, double bandSigmas) {
        if (candidates.isEmpty()) {
            return;
        }
        candidates.sort(Comparator.comparingDouble(candidate -> (1 + candidate.departure)
                * (candidate.group < 0 ? 1 : Math.pow(WIDTH_PENALTY, 1 + law.groups.level(candidate.group)))));
        for (Candidate stale : candidates) {
            Candidate fresh = measure(stale.channel, stale.group);
            if (fresh.sigmas > (fresh.group < 0 ? channelSigmas : bandSigmas)) {
                claim(fresh);
            }
        }
        candidates.clear();
    }

    private void claim(Candidate candidate) {
        int group = candidate.group;
        Area core = new Area(
                group < 0 ? candidate.channel : law.groups.firstChannel(group),
                group < 0 ? candidate.channel : law.groups.lastChannel(group),
                onset(candidate),
                now);
        boolean spreads = group >= 0 || (channels.setup.leakyChannels() && candidate.departure < 0);
        bump.around(core, spreads)
                .ifPresent(shape -> found.accept(new Find.Standing(
                        shape.area(),
                        group < 0 ? candidate.channel : shape.peak(),
                        group,
                        candidate.departure,
                        candidate.sigmas,
                        shape.contrast())));
    }

    /**
     * The first frame of a standing signal. No rise in power marked its start, so it is taken to fill the whole history
     * unless the earlier cells clearly show that it was absent.
     */
    private long onset(Candidate candidate) {
        double sigma = steadiness.sigma(candidate.channel, candidate.group);
        double best = 0;
        double absence = 0;
        long first = history.oldest();
        for (long cell = history.oldest(); cell < now; cell++) {
            absence += Steadiness.evidenceOfAbsence(candidate.departure, departures[History.slot(cell)], sigma);
            if (absence > best) {
                best = absence;
                first = cell + 1;
            }
        }
        return best > Steadiness.GONE / 3 ? first : history.oldest();
    }
}
