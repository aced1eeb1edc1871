package org.skua.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The newest end of the history: opens a track where a window trips a trigger, follows it, and ends it. */
final class Tracker {
    /** The cells by which a channel's present state is judged. */
    private static final int RECENT_CELLS = 32;

    private static final long NEVER = Long.MAX_VALUE;

    private final Sky sky;
    private final History history;
    private final Baseline baseline;
    private final Tracks tracks;
    private final Triggers usualTriggers;
    private final Triggers realTriggers;
    private final Sieve sieve;
    private final QuietLevel quietLevel;
    private final List<Track> open = new ArrayList<>();

    /** Channels that have no background, and are not masked. */
    private final BitSet cold = new BitSet();

    /** The first cell of each channel that no track has claimed: never, while one is open or there is no background. */
    private final long[] freeFrom;

    /** The first cell that the sieve took against each channel's present background. */
    private final long[] sievedFrom;

    private final byte[] clean;
    private final double[] x1Sums = new double[History.CELLS + 1];
    private final double[] x2Sums = new double[History.CELLS + 1];

    Tracker(Sky sky, Tracks tracks) {
        this.sky = sky;
        this.tracks = tracks;
        history = sky.history();
        baseline = sky.baseline();
        Channels channels = sky.channels();
        usualTriggers = new Triggers(channels.usualLaw, sky.config().falseEventRate());
        realTriggers = new Triggers(channels.realLaw, sky.config().falseEventRate());
        sieve = new Sieve(channels, usualTriggers, this::caught);
        quietLevel = new QuietLevel(sky);
        freeFrom = new long[channels.count];
        sievedFrom = new long[channels.count];
        clean = new byte[channels.count];
        Arrays.fill(freeFrom, NEVER);
        cold.set(0, channels.count);
        cold.andNot(sky.config().maskedChannels());
    }

    /** The tracks that are still taking cells. */
    List<Track> open() {
        return open;
    }

    /** Takes the newest frame. */
    void advance() {
        long now = history.newest();
        History.Row row = history.row(now);
        baseline.normalise(row, sieve.x1(), sieve.x2());
        blankUnusable(row);
        // Tracks that open during this loop come after its end, and have already taken this cell.
        for (int i = 0, count = open.size(); i < count; i++) {
            Track track = open.get(i);
            sieve.blank(track.channel);
            step(track, now);
        }
        dropClosed();
        if (row.good()) {
            baseline.followGain(sieve.x1());
        }
        sieve.push(now);
        if (row.good()) {
            for (int c = nextOutlier(row.flags, 0); c >= 0; c = nextOutlier(row.flags, c + 1)) {
                tryImpulse(c, now);
            }
        }
        dropClosed();
    }

    private void blankUnusable(History.Row row) {
        float[] x1 = sieve.x1();
        if (!row.whole || !cold.isEmpty() || sky.channels().masked.length > 0) {
            for (int c = 0; c < x1.length; c++) {
                if (x1[c] == 0) {
                    sieve.blank(c);
                }
            }
        }
        if (!row.good()) {
            sieve.blankKurtosis();
        }
    }

    private int nextOutlier(byte[] flags, int from) {
        int offset = Arrays.mismatch(flags, from, flags.length, clean, from, flags.length);
        return offset < 0 ? -1 : from + offset;
    }

    private void dropClosed() {
        int kept = 0;
        for (int i = 0; i < open.size(); i++) {
            Track track = open.get(i);
            track.listed = track.open;
            if (track.open) {
                open.set(kept++, track);
            }
        }
        while (open.size() > kept) {
            open.remove(open.size() - 1);
        }
    }

    /** Gives a background to each channel that lacks one, as its first good cell is about to leave the history. */
    void warmUp() {
        History.Row row = history.row(history.oldest());
        if (row.good() && !cold.isEmpty()) {
            for (int c = cold.nextSetBit(0); c >= 0; c = cold.nextSetBit(c + 1)) {
                if (row.frame.s1()[c] > 0) {
                    relearn(c, history.oldest(), false);
                }
            }
            dropClosed();
        }
    }

    /** Ends every open track, as the stream has ended. */
    void cutOff() {
        open.forEach(Track::cutOff);
        dropClosed();
    }

    private void caught(int channel, int scale, double x1, double x2) {
        long now = history.newest();
        if (now - (1 << scale) + 1 >= sievedFrom[channel]) {
            tryWindow(channel, scale, x1, x2, now);
        }
    }

    private void tryWindow(int channel, int scale, double x1, double x2, long now) {
        int cells = 1 << scale;
        if (now - cells + 1 < freeFrom[channel]) {
            return;
        }
        Triggers triggers = triggers(channel);
        // Impulsive noise has longer tails than its variance alone implies, so the excess shrinks by all of it.
        double power = 1 + (x1 / cells - 1) / baseline.restlessness(channel);
        int sign = triggers.powerSign(scale, power, baseline.variance(channel));
        double spread = cells * x2 / (x1 * x1);
        if (sign > 0) {
            openBurst(channel, Span.find(sky, channel, 1, cells, earliest(channel), now));
        } else if (sign < 0) {
            start(new Dip(sky, channel, Span.find(sky, channel, -1, cells, earliest(channel), now)));
        } else if (spread < triggers.lowSpread(scale)) {
            double sk = (spread - 1) * sky.channels().law(channel).shape;
            start(Standing.carrier(sky, channel, sk, earliest(channel), now));
        }
    }

    /** An impulse can be too short to raise the power much, yet raise SK. So does a dropout, but it lowers the power. */
    private void tryImpulse(int channel, long now) {
        double surplus = history.sk(channel, now) / triggers(channel).impulseSk;
        if (now < freeFrom[channel] || !(surplus > 1) || surplus < Math.pow(baseline.restlessness(channel), 2)) {
            return;
        }
        long recent = Math.max(earliest(channel), now - RECENT_CELLS + 1);
        Signature signature = Signature.of(sky, channel, recent, now);
        double sigmas = sky.sigmas(channel, now);
        if (signature.isStanding()) {
            start(new Standing(sky, channel, recent, now, signature.mean()));
        } else if (sigmas > 0) {
            openBurst(channel, new Span(now, now, Math.max(sigmas, 4)));
        }
    }

    private void openBurst(int channel, Span span) {
        if (tracks.latest(channel) instanceof Burst burst && burst.continuesInto(span)) {
            burst.resume(span);
            follow(burst);
        } else {
            start(new Burst(sky, channel, span, earliest(channel)));
        }
    }

    private void start(Track track) {
        tracks.add(track);
        follow(track);
    }

    /** Lists a track as open, and brings it up to date. */
    private void follow(Track track) {
        freeFrom[track.channel] = NEVER;
        if (!track.listed) {
            track.listed = true;
            open.add(track);
        }
        for (long cell = track.last + 1; cell <= history.newest() && track.open; cell++) {
            if (!track.extend(cell)) {
                close(track);
            }
        }
    }

    private void step(Track track, long now) {
        if (!track.extend(now)) {
            close(track);
        } else if (track instanceof Dip && track.cells() >= Dip.LASTING_CELLS) {
            track.open = false;
            track.last = track.first - 1;
            // Its first cells may still be at the old level.
            relearn(track.channel, now - RECENT_CELLS - RECENT_CELLS / 4, true);
        } else if (track instanceof Burst burst && now - burst.first >= longestCells(burst)) {
            outlast(burst, now);
        }
    }

    private void close(Track track) {
        track.open = false;
        freeFrom[track.channel] = track.last + 1;
        if (track instanceof Standing) {
            // The background held its power. The cell after its last may hold part of it.
            relearn(track.channel, Math.min(track.last + 2, history.newest()), true);
        }
    }

    /** When half the band rises together and stays up, it is far more often the receiver than the sky. */
    private int longestCells(Burst burst) {
        int cells = sky.config().longestBurstCells();
        return burst.group != null && burst.group.width() >= Math.max(16, freeFrom.length / 2) ? cells / 3 : cells;
    }

    /** A burst that will not end goes on as a standing emission, or else its power is the new background. */
    private void outlast(Burst burst, long now) {
        int channel = burst.channel;
        burst.open = false;
        burst.unfinished = true;
        burst.last = now - 1;
        long recent = now - RECENT_CELLS + 1;
        Signature signature = Signature.of(sky, channel, recent, now);
        Signature newest = Signature.of(sky, channel, now - RECENT_CELLS / 4 + 1, now);
        // A signature that the newest cells lack is that of a burst which has come and gone on top of this one.
        if (signature.isStanding() && !(newest.mean() / signature.mean() < 0.5)) {
            succeed(burst, new Standing(sky, channel, now, now, signature.mean()));
        } else if (Classifier.isStillCarrier(burst)) {
            // A carrier that is keyed half the time has the SK of noise, so its power has to be watched.
            succeed(burst, new Burst(sky, channel, new Span(now, now, burst.significance()), now));
        } else {
            burst.last = now;
            quietLevel.learn(channel, recent);
            restart(channel, now + 1);
        }
    }

    private void succeed(Burst burst, Emission successor) {
        Group group = burst.group;
        if (group != null
                && (group.eventClass() != EventClass.GAUSSIAN
                        || !successor.verdict().isResolved())) {
            group.addSuccessor(burst, successor);
        }
        start(successor);
    }

    /**
     * Learns a channel's background anew from the history since a cell, and searches those cells against it.
     *
     * @param fell the power has come down to this level, so that cells on the way down are no burst
     */
    private void relearn(int channel, long from, boolean fell) {
        long now = history.newest();
        Signature signature = quietLevel.learn(channel, from);
        restart(channel, from);
        Signature standing = signature.standingAmong(sky, channel, from, now);
        if (standing != null) {
            start(new Standing(sky, channel, from, from, standing.mean()));
        } else if (baseline.isKnown(channel)) {
            while (fell && freeFrom[channel] < now && sky.sigmas(channel, freeFrom[channel]) > 0) {
                freeFrom[channel]++;
            }
            replay(channel, freeFrom[channel], now);
        }
    }

    private void restart(int channel, long from) {
        boolean known = baseline.isKnown(channel);
        cold.set(channel, !known);
        freeFrom[channel] = known ? from : NEVER;
        sievedFrom[channel] = history.newest() + 1;
    }

    /** Makes, for one channel, the tests that the sieve would have made. */
    private void replay(int channel, long from, long now) {
        double noiseSpread = sky.channels().law(channel).spread(1);
        for (long cell = from; cell <= now; cell++) {
            int end = (int) (cell - from + 1);
            double power = baseline.power(channel, cell);
            double spread = history.spread(channel, cell);
            power = Double.isNaN(power) ? 1 : power;
            x1Sums[end] = x1Sums[end - 1] + power;
            x2Sums[end] = x2Sums[end - 1] + power * power * (Double.isNaN(spread) ? noiseSpread : spread);
        }
        // A track opened here is followed to the newest cell, and may on its way replace the background again.
        double level = baseline.level(channel);
        for (long cell = from; cell <= now && freeFrom[channel] != NEVER && baseline.level(channel) == level; cell++) {
            int end = (int) (cell - from + 1);
            for (int scale = 0; 1 << scale <= end && end % Triggers.stride(scale) == 0; scale++) {
                int start = end - (1 << scale);
                double x1 = x1Sums[end] - x1Sums[start];
                double x2 = x2Sums[end] - x2Sums[start];
                if (sieve.catches(scale, x1, x2)) {
                    tryWindow(channel, scale, x1, x2, cell);
                }
            }
            if (history.row(cell).flags[channel] != Flags.CLEAN) {
                tryImpulse(channel, cell);
            }
        }
    }

    private long earliest(int channel) {
        return Math.max(freeFrom[channel], history.oldest());
    }

    private Triggers triggers(int channel) {
        return sky.channels().law(channel) == sky.channels().usualLaw ? usualTriggers : realTriggers;
    }
}
