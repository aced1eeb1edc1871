package org.skua.internal.detect.group;

import java.util.List;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.judge.Evidence;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/** Pools the sums of the cells that a group's tracks hold into the {@link Evidence} that the judge needs. */
final class Pooler {
    /**
     * The core of an event is its tracks that have at least this share of the strongest track's mean excess. That
     * leaves out the skirts of a spectral line.
     */
    private static final double CORE = 0.4;

    /** A cell this many σ above the background surely holds some of the burst. */
    private static final double LIT_SIGMAS = 3.5;

    /**
     * Below this many σ, one cell's excess is too noisy to serve as its SNR, and the mean excess of its track is used
     * instead.
     */
    private static final double ROUGH_SIGMAS = 8;

    /**
     * A cell counts as filled only if the cells before and after it together have this share of its excess. Otherwise
     * it may hold a short spike with faint wings.
     */
    private static final double LEAST_WINGS = 0.8;

    /** A cell is on a steep slope if the power changes by this factor on each side of it. */
    private static final double STEEPEST = 3;

    private final Sky sky;
    private final BandPooler bandPooler;

    /**
     * For each channel, the number of the last {@link #call} that counted it. This saves clearing the array for each
     * call.
     */
    private final int[] counted;

    private int call;

    Pooler(Sky sky) {
        this.sky = sky;
        bandPooler = new BandPooler(sky);
        counted = new int[sky.channels().count];
    }

    /** The evidence of those frames from one to another that are in the history. There must be at least one track. */
    Evidence pool(List<Track> tracks, long from, long to) {
        long first = Math.max(from, sky.history().oldest());
        long last = Math.min(to, sky.history().newest());
        Track leader = Pieces.leader(tracks);
        int peak = (leader.firstChannel + leader.lastChannel) / 2;
        Evidence evidence = new Evidence(sky.channels(), sky.channels().law(peak));
        call++;
        int channels = 0;
        for (Track track : tracks) {
            if (track.level() >= CORE * leader.level() || leader instanceof StandingTrack) {
                for (int c = track.firstChannel; c <= track.lastChannel; c++) {
                    if (sky.channels().law(c) == evidence.law) {
                        addChannel(evidence, track, c, c == peak, first, last);
                        channels += counted[c] == call ? 0 : 1;
                        counted[c] = call;
                    }
                }
            }
        }
        evidence.noteCore(channels, leader.levelCells);
        // Band sums are skipped for an event in a single channel, whose SK already says all that they could.
        if (sky.channels().bandLaw.groups.count() > 0 && (tracks.size() > 1 || leader.width() > 1)) {
            bandPooler.pool(evidence, tracks, leader, first, last);
        }
        return evidence;
    }

    private void addChannel(Evidence evidence, Track track, int channel, boolean isPeak, long first, long last) {
        History history = sky.history();
        NoiseLaw law = evidence.law;
        boolean rough = track.level() < ROUGH_SIGMAS * law.powerSigma;
        for (long cell = Math.max(first, track.firstCell); cell <= Math.min(last, track.lastCell()); cell++) {
            double excess = sky.background().excess(channel, cell);
            double spread = history.spread(channel, cell);
            if (sky.tracks().holder(channel, cell) != track || Double.isNaN(excess + spread)) {
                continue;
            }
            double power = 1 + excess;
            double square = spread * power * power;
            double cube = history.cubicSpread(channel, cell) * power * power * power;
            boolean pulsed = evidence.pulses.add(excess, square);
            evidence.coreMoments.add(power, square, cube);
            if (!pulsed) {
                evidence.evenMoments.add(power, square, cube);
            }
            if (isPeak) {
                evidence.addPeak(law.sk(spread), power, square, cube);
            }
            boolean byLevel = rough && excess < ROUGH_SIGMAS * law.powerSigma;
            if (!pulsed && isFilled(track, channel, cell, byLevel)) {
                evidence.coreSk.add(law.sk(spread), byLevel ? track.level() : excess);
                if (isPeak) {
                    evidence.peakSk.add(law.sk(spread), byLevel ? track.level() : excess);
                }
            }
        }
    }

    /**
     * Whether a burst is on throughout a cell. The first and last cells that it touches do not count, because a carrier
     * that fills half a cell has the SK of noise.
     */
    private boolean isFilled(Track track, int channel, long cell, boolean faint) {
        if (sky.channels().setup.cellsAreSnapshots()) {
            return true;
        }
        if (cell <= Math.max(track.firstCell, sky.history().oldest()) || cell >= track.lastCell()) {
            return false;
        }
        double before = sky.background().excess(channel, cell - 1);
        double after = sky.background().excess(channel, cell + 1);
        double here = sky.background().excess(channel, cell);
        // On a steep slope a carrier changes so much within the cell that it has the SK of noise.
        boolean steep = Math.max(before, after) > STEEPEST * here && here > STEEPEST * Math.min(before, after);
        return faint
                || (Math.min(before, after) > LIT_SIGMAS * sky.channels().law(channel).powerSigma
                        && before + after >= LEAST_WINGS * here
                        && !steep);
    }
}
