package org.skua.internal.detect.group;

import java.util.Arrays;
import java.util.List;
import org.skua.internal.detect.cells.BandLaw;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.judge.BandPool;
import org.skua.internal.detect.judge.Evidence;
import org.skua.internal.detect.judge.Pulses;
import org.skua.internal.detect.track.Track;
import org.skua.statistics.BandGroups;

/**
 * Pools the evidence of the band sums for one event. In each frame it picks the band groups that hold the event then,
 * so it can follow a sweep. The channels of other events are left out of the variance that is predicted for a band
 * group. That can only raise V, so no event is taken for a transmitter because its neighbour is one.
 */
final class BandPooler {
    /**
     * Two band groups are tested in each frame: the narrowest that holds the share {@code TIGHT} of the event's power,
     * and the narrowest that holds the share {@code WHOLE}.
     */
    private static final double TIGHT = 0.8;

    private static final double WHOLE = 0.99;

    /**
     * An event fills a frame if it is on in the frames before and after, and has at least this share of the energy of
     * the brighter of those, within the noise.
     */
    private static final double FILLED = 0.85;

    /**
     * A band group counts as shared if other events could add more than this share to the variance that is predicted
     * for it.
     */
    private static final double MOST_FOREIGN = 0.05;

    /**
     * The test of constant power uses only frames in which the event, while on, has at least about this many times the
     * background's power.
     */
    private static final double LEAST_SNR = 3;

    /** Impulses are sought in groups of 8 channels: wide enough for noise to average out, narrow enough to be flat. */
    private static final int IMPULSE_LEVEL = 1;

    /**
     * The window is assumed to raise the variance of a band by at least this factor, as Hann's does, since the source
     * of the sums may not say which window it used.
     */
    private static final double LEAST_DEPENDENCE = 2;

    private final Sky sky;
    private final BandLaw law;
    private final BandGroups groups;
    private final NoiseLaw noise;

    /** For each frame of the history, the event's excess summed over its channels, and the number of those channels. */
    private final double[] energy = new double[History.CELLS];

    private final int[] widths = new int[History.CELLS];

    /**
     * Which channels the event holds in the current frame, and the running sum of its power over them. They lie from
     * {@link #low} to {@link #high}.
     */
    private final boolean[] own;

    private final double[] powerBefore;
    private int low;
    private int high;

    /**
     * For each channel of the current band group: the rms of its power, its mean power, and the event's part of that
     * mean.
     */
    private final double[] rms;

    private final double[] mean;
    private final double[] ofEvent;

    /** The first and last channels of the band group that {@link #measureGroup} saw last. */
    private int first;

    private int last;

    /** The measured variance of that band group's power. */
    private double variance;

    /** The variance that it would have if all its power were Gaussian noise. V is {@code variance / ofNoise}. */
    private double ofNoise;

    /** The variance that the event's power alone would have, if it were steady Gaussian noise. */
    private double ofSteadyBurst;

    private boolean shared;

    /**
     * Whether the band group is shared mainly with a far longer signal or a masked channel, so that the event must be
     * judged without band sums.
     */
    private boolean crossed;

    BandPooler(Sky sky) {
        this.sky = sky;
        law = sky.channels().bandLaw;
        groups = law.groups;
        noise = sky.channels().usualLaw;
        int size = groups.count() == 0 ? 0 : sky.channels().count;
        own = new boolean[size];
        powerBefore = new double[size + 1];
        rms = new double[size];
        mean = new double[size];
        ofEvent = new double[size];
    }

    /** Adds the frames from one to another, which must be in the history. */
    void pool(Evidence evidence, List<Track> tracks, Track leader, long firstCell, long lastCell) {
        measureFrames(tracks);
        for (long cell = firstCell; cell <= lastCell; cell++) {
            if (energy[History.slot(cell)] > 0 && sky.history().row(cell).good()) {
                mark(tracks, cell);
                poolFrame(evidence, cell, leader);
                Arrays.fill(own, low, high + 1, false);
            }
        }
    }

    private void measureFrames(List<Track> tracks) {
        Arrays.fill(energy, 0);
        Arrays.fill(widths, 0);
        for (Track track : tracks) {
            for (long cell = Math.max(track.firstCell, sky.history().oldest()); cell <= track.lastCell(); cell++) {
                float[] excess = sky.background().excessRow(cell);
                for (int c = track.firstChannel; c <= track.lastChannel; c++) {
                    if (sky.tracks().holder(c, cell) == track) {
                        energy[History.slot(cell)] += excess[c];
                        widths[History.slot(cell)]++;
                    }
                }
            }
        }
    }

    private void mark(List<Track> tracks, long cell) {
        low = own.length;
        high = -1;
        for (Track track : tracks) {
            for (int c = track.firstChannel;
                    c <= track.lastChannel && track.firstCell <= cell && cell <= track.lastCell();
                    c++) {
                if (sky.tracks().holder(c, cell) == track) {
                    own[c] = true;
                    low = Math.min(low, c);
                    high = Math.max(high, c);
                }
            }
        }
        powerBefore[low] = 0;
        for (int c = low; c <= high; c++) {
            powerBefore[c + 1] = powerBefore[c] + (own[c] ? Math.max(excessPower(c, cell), 0) : 0);
        }
    }

    /** The mean power of a cell above the background, in the frame's own units. */
    private double excessPower(int channel, long cell) {
        double excess = sky.background().excessRow(cell)[channel];
        return sky.history().row(cell).s1[channel] / noise.m * excess / (1 + excess);
    }

    private void poolFrame(Evidence evidence, long cell, Track leader) {
        boolean filled = isFilled(cell);
        int tight = narrowestHolding(TIGHT);
        int whole = narrowestHolding(WHOLE);
        measureGroup(tight, cell, leader);
        poolV(evidence.tightBand, filled);
        poolNoisiness(evidence, cell);
        if (whole != tight) {
            measureGroup(whole, cell, leader);
        }
        poolV(evidence.wholeBand, filled);
        poolConstancy(evidence, cell);
        if (evidence.pulses.anyPulsed()) {
            poolTogetherness(evidence, cell);
        }
    }

    private boolean isFilled(long cell) {
        if (sky.channels().setup.cellsAreSnapshots()) {
            return true;
        }
        if (cell <= sky.history().oldest() || cell >= sky.history().newest()) {
            return false;
        }
        double here = energy[History.slot(cell)];
        double before = energy[History.slot(cell - 1)];
        double after = energy[History.slot(cell + 1)];
        int width = widths[History.slot(cell)];
        double scatter =
                (width + here) * Math.sqrt(noise.powerVariance * sky.channels().dependence(width) / width);
        return before > 0 && after > 0 && here >= FILLED * Math.max(before, after) - 2 * scatter;
    }

    private int narrowestHolding(double share) {
        double wanted = share * powerBefore[high + 1];
        for (int level = 0; level < groups.levels() - 1; level++) {
            int half = groups.width(level) / 2;
            int count = groups.firstGroup(level + 1) - groups.firstGroup(level);
            int best = -1;
            double most = wanted;
            for (int i = Math.max(low / half - 1, 0); i <= Math.min(high / half, count - 1); i++) {
                double held = powerBefore[Math.min((i + 2) * half, high + 1)] - powerBefore[Math.max(i * half, low)];
                if (held >= most) {
                    most = held;
                    best = i;
                }
            }
            if (best >= 0) {
                return groups.firstGroup(level) + best;
            }
        }
        return groups.count() - 1;
    }

    private void measureGroup(int group, long cell, Track leader) {
        History.Row row = sky.history().row(cell);
        first = groups.firstChannel(group);
        last = groups.lastChannel(group);
        double sum = 0;
        double foreignSquares = 0;
        double crossingSquares = 0;
        double ownSquares = 0;
        for (int c = first; c <= last; c++) {
            Track holder = sky.tracks().holder(c, cell);
            boolean counts = sky.background().isUsable(c, cell) && (own[c] || holder == null);
            double channelRms = law.rms(row, c);
            sum += row.usableS1(c);
            rms[c] = counts ? channelRms : 0;
            mean[c] = counts ? row.s1[c] / noise.m : 0;
            ofEvent[c] = counts && own[c] ? excessPower(c, cell) : 0;
            ownSquares += rms[c] * rms[c];
            foreignSquares += counts ? 0 : channelRms * channelRms;
            crossingSquares += counts || (holder != null && !holder.hides(leader)) ? 0 : channelRms * channelRms;
        }
        variance = law.variance(row, group, sum, sky.background().coarseness());
        ofNoise = law.predicted(rms, first, last);
        ofSteadyBurst = law.predicted(ofEvent, first, last);
        shared = foreignSquares > MOST_FOREIGN * ownSquares;
        crossed = crossingSquares > foreignSquares / 2 && shared;
    }

    private void poolV(BandPool pool, boolean filled) {
        pool.see(variance / ofNoise);
        if (filled) {
            // A signal of constant envelope has no variance of its own. It adds only that of its beat with the
            // background.
            double ofSteadyNoise = law.predicted(mean, first, last);
            double ofTransmitter = ofSteadyNoise - ofSteadyBurst;
            pool.add(variance / ofNoise, ofTransmitter / ofNoise, ofSteadyBurst / ofSteadyNoise, shared);
        }
    }

    /**
     * Pools {@link Evidence#noisiness}. A burst that is on for a share δ of a cell makes its band's power vary just by
     * switching on and off, and S2 gives δ. Any variance beyond that is the burst's own noise, which a packet of
     * constant envelope lacks.
     */
    private void poolNoisiness(Evidence evidence, long cell) {
        double power = 0;
        double squares = 0;
        double second = 0;
        double floors = 0;
        for (int c = first; c <= last; c++) {
            if (own[c]) {
                double floor = mean[c] - ofEvent[c];
                power += ofEvent[c];
                // The square of a mean is too high by the variance of that mean.
                squares += ofEvent[c] * ofEvent[c] - rms[c] * rms[c] * noise.powerVariance;
                second += rms[c] * rms[c] - floor * (floor + 2 * ofEvent[c]);
                floors += floor * ofEvent[c];
            }
        }
        double independent = power * power / (ofSteadyBurst * noise.shape);
        evidence.noteWidth(crossed || Double.isNaN(variance) ? 0 : energy[History.slot(cell)], independent);
        if (!shared && power > 0 && squares > 0 && second > 0) {
            double duty = Math.min(squares / second, 1);
            double ofSwitching = power * power * (1 / duty - 1);
            double noisiness = 1 + (variance - ofSwitching - ofNoise) * duty / ofSteadyBurst;
            double spectraOn = duty * noise.m;
            double dilution = Math.pow(1 + floors / second, 2);
            double sigma = dilution * Math.sqrt(independent / spectraOn * 2 * noise.shape / (noise.shape + 1));
            evidence.noisiness.add(noisiness, sigma);
        }
    }

    private void poolConstancy(Evidence evidence, long cell) {
        double power = 0;
        double floors = 0;
        for (int c = first; c <= last; c++) {
            power += ofEvent[c];
            floors += (mean[c] - ofEvent[c]) * ofEvent[c];
        }
        // The event's own variance is that of the band, less those of the background and of its beat with the event.
        double ofSignal = variance - (law.predicted(mean, first, last) - ofSteadyBurst);
        double powerOn = power + ofSignal / power;
        double independent = power * power / ofSteadyBurst;
        double spectraOn = noise.m * Math.min(1, power / powerOn * (1 + 1 / independent));
        // Faint frames are left out. A faint cell is in the event only because noise raised it, and that selection
        // would make the frames look too much alike.
        if (!shared && power > 0 && powerOn * noise.shape > LEAST_SNR * independent * floors / power) {
            evidence.constancy.add(
                    Math.scalb(powerOn, sky.history().row(cell).powerExponent()), independent * spectraOn);
        }
    }

    /**
     * Pools {@link Evidence#togetherness}. Apart from the effect of the window, Gaussian emission is independent from
     * channel to channel, so the channels' S2 sets an upper bound on their band sum. An impulse within one spectrum has
     * the same power in all its channels at once, and exceeds that bound.
     */
    private void poolTogetherness(Evidence evidence, long cell) {
        if (groups.levels() <= IMPULSE_LEVEL) {
            return;
        }
        History.Row row = sky.history().row(cell);
        int width = groups.width(IMPULSE_LEVEL);
        double dependence = Math.max(LEAST_DEPENDENCE, sky.channels().dependence(own.length));
        double bound = (width + dependence / noise.shape) / (1 + 1 / noise.shape);
        double seen = 0;
        double allowed = 0;
        double squaredAllowed = 0;
        double second = 0;
        double squaredExcess = 0;
        for (int start = low / width * width; start <= high && start + width <= own.length; start += width) {
            int lit = 0;
            double s2 = 0;
            double floor = 0;
            for (int c = start; c < start + width; c++) {
                lit += own[c] ? 1 : 0;
                s2 += row.s1[c] > 0 ? row.s2[c] : Double.NaN;
                floor += (row.s1[c] / noise.m - excessPower(c, cell)) / width;
            }
            double bandSum = row.bandSums[groups.firstGroup(IMPULSE_LEVEL) + 2 * start / width];
            if (2 * lit >= width && s2 > 0 && bandSum > 0 && Double.isFinite(bandSum)) {
                // The sums are taken in units of the background, so that the bandpass does not favour some band groups.
                double unit = 1 / (floor * floor * noise.m);
                seen += bandSum * unit;
                allowed += bound * s2 * unit;
                squaredAllowed += Math.pow(bound * s2 * unit, 2);
                for (int c = start; c < start + width; c++) {
                    double excess = sky.background().excessRow(cell)[c];
                    double square = sky.history().spread(c, cell) * (1 + excess) * (1 + excess);
                    second += Pulses.secondMoment(excess, square, noise);
                    squaredExcess += excess * excess;
                }
            }
        }
        if (second > 0) {
            // Two corrections are needed. The event has only a share of S2, which dilutes the effect. And with few
            // spectra in few channels, the ratio comes out too high.
            double share = Math.min(1, second * bound * (1 + 1 / noise.shape) / allowed);
            double channels = allowed * allowed / squaredAllowed * width / dependence;
            double spectraOn = Math.max(1, Math.min(noise.m * squaredExcess / second - 1, noise.m));
            double sigma = Math.sqrt((1 / spectraOn + Math.pow((1 - share) / share, 2) / noise.m) / channels);
            evidence.togetherness.add((seen / allowed - 1) / share - 2 / (spectraOn * channels), sigma);
        }
    }
}
