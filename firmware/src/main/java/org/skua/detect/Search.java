package org.skua.detect;

import java.util.Arrays;
import java.util.function.Consumer;

/** Looks for the start of something in the channels that are free: tests what the sieve catches, and makes tracks. */
final class Search {
    private static final long NEVER = Long.MAX_VALUE;

    private final Sky sky;
    private final History history;
    private final Baseline baseline;
    private final Tracks tracks;
    private final Consumer<Track> found;
    private final Triggers usualTriggers;
    private final Triggers realTriggers;
    private final Sieve sieve;

    /** The first cell of each channel that no track has claimed: never, while one is open or there is no background. */
    private final long[] freeFrom;

    /** The first cell that the sieve took against each channel's present background. */
    private final long[] sievedFrom;

    private final byte[] clean;
    private final double[] x1Sums = new double[History.CELLS + 1];
    private final double[] x2Sums = new double[History.CELLS + 1];

    /** Gives each track that it opens or reopens to {@code found}, which must {@link #occupy} its channel. */
    Search(Sky sky, Tracks tracks, Consumer<Track> found) {
        this.sky = sky;
        this.tracks = tracks;
        this.found = found;
        history = sky.history();
        baseline = sky.baseline();
        Channels channels = sky.channels();
        usualTriggers = new Triggers(channels.usualLaw, sky.config().falseEventRate());
        realTriggers = new Triggers(channels.realLaw, sky.config().falseEventRate());
        sieve = new Sieve(channels, usualTriggers, this::caught);
        freeFrom = new long[channels.count];
        sievedFrom = new long[channels.count];
        clean = new byte[channels.count];
        Arrays.fill(freeFrom, NEVER);
    }

    void occupy(int channel) {
        freeFrom[channel] = NEVER;
    }

    void free(int channel, long from) {
        freeFrom[channel] = from;
    }

    /** Frees a channel whose background was just replaced, so that the sieve's older sums no longer hold for it. */
    void restart(int channel, long from) {
        freeFrom[channel] = baseline.isKnown(channel) ? from : NEVER;
        sievedFrom[channel] = history.newest() + 1;
    }

    /**
     * Takes the newest frame in.
     *
     * @param allKnown every channel has a background
     */
    void load(boolean allKnown) {
        History.Row row = history.row(history.newest());
        float[] x1 = sieve.x1();
        baseline.normalise(row, x1, sieve.x2());
        for (int c = 0; !(row.whole && allKnown) && c < x1.length; c++) {
            if (x1[c] == 0) {
                sieve.blank(c);
            }
        }
        if (!row.good()) {
            sieve.blankKurtosis();
        }
    }

    /** Leaves one channel of the newest frame out of the search, and out of the gain. */
    void pass(int channel) {
        sieve.blank(channel);
    }

    /** Makes every test that is due at the newest frame. */
    void run() {
        long now = history.newest();
        History.Row row = history.row(now);
        if (row.good()) {
            baseline.followGain(sieve.x1());
        }
        sieve.push(now);
        for (int c = nextOutlier(row.flags, 0); row.good() && c >= 0; c = nextOutlier(row.flags, c + 1)) {
            tryImpulse(c, now);
        }
    }

    private int nextOutlier(byte[] flags, int from) {
        int offset = Arrays.mismatch(flags, from, flags.length, clean, from, flags.length);
        return offset < 0 ? -1 : from + offset;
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
        if (now < freeFrom[channel]) {
            return;
        }
        double surplus = history.sk(channel, now) / triggers(channel).impulseSk;
        if (!(surplus > 1) || surplus < Math.pow(baseline.restlessness(channel), 2)) {
            return;
        }
        long recent = Math.max(earliest(channel), now - Signature.RECENT_CELLS + 1);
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
            found.accept(burst);
        } else {
            start(new Burst(sky, channel, span, earliest(channel)));
        }
    }

    private void start(Track track) {
        tracks.add(track);
        found.accept(track);
    }

    /** Makes, for one channel, the tests that the sieve would have made since a cell. */
    void replay(int channel, long from) {
        long now = history.newest();
        freeFrom[channel] = from;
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
