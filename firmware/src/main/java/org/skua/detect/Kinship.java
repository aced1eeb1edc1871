package org.skua.detect;

/** Says whether the emissions of two channels, which overlap in time, are one transient. */
final class Kinship {
    /** A windowed tone fills this many channels on each side, with perhaps a null among them. */
    private static final int LOBE_CHANNELS = 3;

    /** So many of the channels between two bursts are looked at. */
    private static final int PROBES = 8;

    /** Channels between two strong bursts are lit if their summed excess is this far out. */
    private static final double LIT_SIGMAS = 5.5;

    /** A wide pulse of a few spectra leaves holes of up to so many channels by chance. */
    private static final int HOLE_CHANNELS = 2;

    /** It is taken for one if no more than so many of the probes on both sides of the hole are dark. */
    private static final int MOST_DARK = 3;

    private final Sky sky;
    private final Tracks tracks;
    private final boolean leaky;

    Kinship(Sky sky, Tracks tracks) {
        this.sky = sky;
        this.tracks = tracks;
        leaky = sky.config().leakyChannels();
    }

    /** Whether one is part of the background and the other came or went on top of that, so that each passes the other. */
    boolean standApart(Emission a, Emission b) {
        return a instanceof Standing != b instanceof Standing && Math.abs(a.first - b.first) > 2;
    }

    /** Whether two that touch cannot be one, so that each may reach past the other: a carrier in the middle of a burst. */
    boolean areStrangers(Emission a, Emission b) {
        if (a instanceof Burst one && b instanceof Burst other) {
            Verdict first = one.verdict();
            Verdict second = other.verdict();
            if (crosses(one, other) || crosses(other, one)) {
                return true;
            }
            return first.isSafe()
                    && second.isSafe()
                    && first.eventClass() != second.eventClass()
                    && !keepTime(one, other);
        }
        return false;
    }

    /** A pulse may be too short for a verdict, but a far longer carrier is no part of one that is wide. */
    private boolean crosses(Burst pulse, Burst carrier) {
        return 4L * pulse.cells() <= carrier.cells()
                && carrier.verdict().isSafe()
                && carrier.verdict().eventClass() == EventClass.COHERENT
                && pulse.verdict().eventClass() != EventClass.COHERENT
                && 2 * darkBeyond(pulse, carrier) <= PROBES;
    }

    /** How many of the channels on the far side of a burst, seen from another, have no emission while it is on. */
    private int darkBeyond(Burst burst, Burst other) {
        int direction = Integer.signum(burst.channel - other.channel);
        int dark = 0;
        for (int distance = 1; distance <= PROBES; distance++) {
            int channel = burst.channel + direction * distance;
            boolean inBand = channel >= 0 && channel < sky.channels().count;
            dark += inBand && tracks.overlapping(channel, burst.first, burst.last) == null ? 1 : 0;
        }
        return dark;
    }

    /** The side lobes of a modulated carrier look like noise, but they come and go with it. */
    private static boolean keepTime(Burst a, Burst b) {
        if (a.shape().pulses() || b.shape().pulses()) {
            // No box fits a train of pulses.
            return Math.abs(a.first - b.first) <= 2 && Math.abs(a.last - b.last) <= 2;
        }
        return Math.abs(a.shape().boxFirst - b.shape().boxFirst) <= 1
                && Math.abs(a.shape().boxLast - b.shape().boxLast) <= 1;
    }

    /** Whether two emissions, with no other between them, are joined by their power. */
    boolean touch(Emission a, Emission b) {
        int distance = Math.abs(a.channel - b.channel);
        if (a instanceof Burst one && b instanceof Burst other) {
            return distance == 1 || areBridged(one, other);
        }
        return distance <= (leaky ? LOBE_CHANNELS : 1);
    }

    /** A wide, faint burst trips the trigger only here and there; the channels between still show it together. */
    private boolean areBridged(Burst a, Burst b) {
        long first = Math.max(Math.max(a.first, b.first), sky.history().oldest());
        long last = Math.min(a.last, b.last);
        if (2 * (last - first + 1) < Math.min(Math.min(a.cells(), b.cells()), History.CELLS)) {
            return false;
        }
        int low = Math.min(a.channel, b.channel) + 1;
        int between = Math.abs(a.channel - b.channel) - 1;
        if (between <= HOLE_CHANNELS && sky.channels().count > 2 * PROBES && isAmidOthers(a, b)) {
            return true;
        }
        int probes = Math.min(between, PROBES);
        int seen = 0;
        double sum = 0;
        for (int probe = 0; probe < probes; probe++) {
            int channel = low + (2 * probe + 1) * between / (2 * probes);
            double sigmas =
                    tracks.overlapping(channel, first, last) == null ? sigmas(channel, first, last) : Double.NaN;
            if (!Double.isNaN(sigmas)) {
                // One bright channel must not speak for dark ones.
                sum += Math.min(sigmas, 2 * LIT_SIGMAS);
                seen++;
            }
        }
        double fainter = Math.max(Math.min(a.significance(), b.significance()), LIT_SIGMAS);
        return seen == 0 || sum / seen > Math.min(fainter / 3, LIT_SIGMAS / Math.sqrt(seen));
    }

    private boolean isAmidOthers(Burst a, Burst b) {
        int dark = darkBeyond(a, b);
        return dark <= MOST_DARK && dark + darkBeyond(b, a) <= MOST_DARK;
    }

    /** The excess of a channel over a run of cells, in units of its scatter; NaN if none of them is usable. */
    private double sigmas(int channel, long first, long last) {
        double sum = 0;
        int cells = 0;
        for (long cell = first; cell <= last; cell++) {
            double power = sky.baseline().power(channel, cell);
            if (!Double.isNaN(power)) {
                sum += power - 1;
                cells++;
            }
        }
        return sum
                / sky.scatter(channel)
                / Math.sqrt(cells * (1 + cells * sky.baseline().variance(channel)));
    }

    /** The farthest that a member of a group could be from its own leakage, or from what it is the leakage of. */
    int leakReach(Emission peak, Emission member) {
        double asSource = peak.excess() / sky.channels().usualLaw.powerSigma;
        double asLeakage = sky.loudest().excess() / member.excess();
        return leaky ? (int) Math.sqrt(Math.max(asSource, asLeakage)) : 0;
    }

    /**
     * Whether the faint one is what the FFT spreads from the bright one. Switching a signal on or off splashes power
     * that falls as the square of the distance, and so does a rectangular window all the time.
     */
    boolean leaks(Emission bright, Emission faint) {
        if (!leaky || !(faint instanceof Burst burst)) {
            return false;
        }
        double distance = Math.abs(bright.channel - faint.channel);
        if (faint.excess() * distance * distance > bright.excess()) {
            return false;
        }
        if (bright instanceof Standing) {
            return !bright.open && faint.first >= bright.last - 2 && faint.last <= bright.last + 3;
        }
        // A faint burst with a verdict of its own is leakage only if it keeps time with its source.
        return faint.verdict().isSafe()
                ? keepTime((Burst) bright, burst)
                : burst.shape().boxFirst >= bright.first - 2 && burst.shape().boxLast <= bright.last + 2;
    }
}
