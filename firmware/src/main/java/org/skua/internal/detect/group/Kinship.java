package org.skua.internal.detect.group;

import org.skua.internal.detect.group.Contacts.Contact;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.StandingTrack;
import org.skua.internal.detect.track.Track;

/**
 * The rules that say whether two groups in contact are one transient. Groups of the same kind join each other.
 * Interference also takes in whatever it causes: its sidebands, the splatter of its switching, and those of its bursts
 * that are too short for a verdict of their own. A signal that merely crosses it stays apart. The {@link Joiner}
 * applies the rules.
 */
final class Kinship {
    /** A few dark channels do not split a wide burst if the burst is at least this many times as wide as they are. */
    private static final int WIDTH_PER_HOLE = 16;

    /**
     * Sidebands and splatter have at most this share of the power of the signal that causes them. Another burst of the
     * same transmitter may have up to the inverse of this share.
     */
    private static final double SIDEBANDS = 0.25;

    /**
     * A group that is more than this many times as wide as a carrier is not its sideband, even if they start and end
     * together.
     */
    private static final int SIDEBAND_WIDTHS = 16;

    /**
     * Spectral leakage has at most this share of its source's power. Unlike a sideband, its track may outlast the
     * source.
     */
    private static final double LEAKAGE = 0.01;

    /** Two transmitters are separate if the power between them falls to this share of the weaker. */
    private static final double VALLEY = 0.8;

    /**
     * Haze is a faint, wide track around a bright burst, as {@link #isHaze} decides. It has under the share {@code
     * HAZE} of the burst's level, and over {@code HAZE_AREAS} times its area. The burst must stand {@code
     * BRIGHT_SIGMAS} above the noise in a single cell.
     */
    private static final double HAZE = 0.1;

    private static final double BRIGHT_SIGMAS = 8;
    private static final double HAZE_AREAS = 2;

    /** A burst that spans up to this many cells of time may fill none of them. */
    private static final int BRIEF_CELLS = 4;

    /** The most channels that one spectral line covers. */
    private static final int LINE_CHANNELS = 5;

    /** A signal of this many channels is "wide": it is wider than a spectral line, and than two hops that adjoin. */
    static final int WIDE_CHANNELS = 12;

    private final Sky sky;

    Kinship(Sky sky) {
        this.sky = sky;
    }

    /** Whether a contact is close enough for any of the rules to apply. If it is not, the groups need not be judged. */
    boolean mayMatter(Contact contact, Group a, Group b) {
        return contact.touches() || isHole(contact, a, b);
    }

    boolean adjoin(Contact contact, Group a, Group b) {
        return contact.touches() || (contact.darkCells() == 0 && isHole(contact, a, b));
    }

    private static boolean isHole(Contact contact, Group a, Group b) {
        return contact.darkChannels() <= Contacts.HOLE_CHANNELS
                && WIDTH_PER_HOLE * contact.darkChannels() <= Math.max(a.width(), b.width());
    }

    /**
     * Whether a transmitter and an adjoining group start and end together, and so are one signal. The sidebands of a
     * modulated carrier look like noise, but they come and go with it.
     */
    boolean startAndEndTogether(Contact contact, Group a, Group b) {
        if (!(a.verdict().isTransmitter() || b.verdict().isTransmitter()) || !adjoin(contact, a, b)) {
            return false;
        }
        if (isNoSideband(a, b) || isNoSideband(b, a)) {
            return false;
        }
        Track one = a.liveLeader();
        Track other = b.liveLeader();
        double slack = Math.max(slack(one), slack(other));
        return Math.abs(one.onset() - other.onset()) <= slack
                && Math.abs(one.end() - other.end()) <= slack
                && !standSideBySide(a, b);
    }

    /**
     * Whether a group cannot be a carrier's sideband, because it is a natural burst that drifts or is far too wide for
     * that carrier.
     */
    private static boolean isNoSideband(Group group, Group carrier) {
        return (group.assessment.isNatural() && Ridge.drifts(group.moments()))
                || (!group.verdict().isTransmitter() && group.width() > SIDEBAND_WIDTHS * carrier.width());
    }

    /** The uncertainty of a track's start and end, in cells. */
    private static double slack(Track track) {
        return Math.max(Math.max(1, track.length() / 8.0), track.reachCells());
    }

    /**
     * Whether two groups are of one kind and close enough to join: bursts in one spectral line, adjoining emission that
     * is not known to be interference, or adjoining impulses that come at the same time.
     */
    boolean areAlike(Contact contact, Group a, Group b) {
        if (isOneLine(contact, a, b)) {
            return true;
        }
        boolean natural = !a.verdict().isInterference() && !b.verdict().isInterference();
        return natural
                ? adjoin(contact, a, b) && !isHaze(contact.a(), a, b) && !isHaze(contact.b(), b, a)
                : contact.darkCells() == 0 && areLikeImpulses(a, b) && adjoin(contact, a, b);
    }

    /** Bursts of one kind in the same spectral line are one train while their pauses are short. */
    private static boolean isOneLine(Contact contact, Group a, Group b) {
        return contact.darkCells() > 0
                && contact.darkCells() < Contacts.PAUSE_CELLS
                && Math.max(a.width(), b.width()) <= LINE_CHANNELS
                && a.liveLeader().firstChannel == b.liveLeader().firstChannel
                && a.verdict().isTransmitter() == b.verdict().isTransmitter()
                && !a.verdict().isImpulses()
                && !b.verdict().isImpulses();
    }

    /**
     * Whether a track of the group {@code own} is only a faint, wide haze around the bright burst {@code other}, and no
     * part of it. That is so if the track is far larger than the burst, or if it already belongs to another bright
     * burst. Without this rule, haze would join all the bursts of a busy sky into one event.
     */
    private boolean isHaze(Track track, Group own, Group other) {
        double bright = Math.max(track.level() / HAZE, BRIGHT_SIGMAS * sky.channels().usualLaw.powerSigma);
        if (track.width() < WIDE_CHANNELS || other.highestLevel() < bright) {
            return false;
        }
        double area = other.width() * (other.lastCell() - other.firstCell() + 1.0);
        return own.highestLevel() >= bright || track.width() * (double) track.length() > HAZE_AREAS * area;
    }

    /**
     * Whether both groups are impulses of the same kind. A standing pulse train is kept apart from new impulses that
     * come on top of it.
     */
    private static boolean areLikeImpulses(Group a, Group b) {
        return a.verdict().isImpulses()
                && b.verdict().isImpulses()
                && (a.liveLeader() instanceof StandingTrack) == (b.liveLeader() instanceof StandingTrack);
    }

    /** Whether a group lies in so few cells of time that it may fill none. */
    static boolean isBrief(Group group) {
        return group.liveLeader().length() <= BRIEF_CELLS;
    }

    /**
     * Whether two groups anywhere in the band are parts of one pulse. They need not touch, because the spectrum of an
     * impulse has deep, wide fades, and so has the pulse of a source that scintillates.
     */
    static boolean areOnePulse(Group a, Group b) {
        if (b.firstCell() > a.lastCell() || b.lastCell() < a.firstCell()) {
            return false;
        }
        return areLikeImpulses(a, b)
                || (isWidePulse(a)
                        && isWidePulse(b)
                        && Math.abs(a.moments().meanCell() - b.moments().meanCell()) < 0.5);
    }

    static boolean isWidePulse(Group group) {
        return isBrief(group)
                && group.width() >= WIDE_CHANNELS
                && !group.verdict().isInterference();
    }

    /** Whether a group lies among the hops of a transmitter, and could be one of them. */
    boolean isHopOf(Group group, Group other) {
        return other.spans(group) && explains(other, group);
    }

    /**
     * Whether one group is interference that {@linkplain #explains explains} the other, or both are one transmitter
     * that moves on in frequency, as a sweep does.
     */
    boolean oneExplainsTheOther(Contact contact, Group a, Group b) {
        boolean adjoin = adjoin(contact, a, b);
        if (a.verdict().isTransmitter() && b.verdict().isTransmitter()) {
            return adjoin && !standSideBySide(a, b) && (!areConcurrent(a, b) || explains(a, b) || explains(b, a));
        }
        if (adjoin) {
            return explains(a, b) || explains(b, a);
        }
        return (a.verdict().isTransmitter() && b.assessment.isInDoubt() && explains(a, b))
                || (b.verdict().isTransmitter() && a.assessment.isInDoubt() && explains(b, a));
    }

    /**
     * Whether {@code source} could have caused {@code other}, which must lie within its reach and be no stronger than
     * it can account for. A natural burst explains only impulses, because it looks like one where it covers just a
     * spectrum or two of a cell. Impulses never explain a transmitter.
     */
    private boolean explains(Group source, Group other) {
        if (!source.verdict().isInterference() && !other.verdict().equals(Verdict.IMPULSES)) {
            return false;
        }
        if (source.verdict().isImpulses() && other.verdict().isTransmitter()) {
            return false;
        }
        long first = other.firstCell();
        long last = other.lastCell();
        // The other group may be as strong as the source if it could be another burst from the same transmitter.
        // Otherwise it must be a faint fringe, such as a sideband.
        boolean repeats = source.verdict().isTransmitter()
                && !isOnThroughout(source.liveLeader(), other)
                && (other.assessment.isInDoubt() || other.verdict().isTransmitter())
                && (source.liveLeader() instanceof StandingTrack || !(other.liveLeader() instanceof StandingTrack));
        boolean fringeOnly = !repeats && !(source.verdict().isImpulses() && other.assessment.isInDoubt());
        long sourceLast = source.isOpen() ? Math.max(last, source.lastCell()) : source.lastCell();
        long overhang = Math.max(source.firstCell() - first, last - sourceLast);
        long mostOverhang = repeats
                ? Contacts.PAUSE_CELLS + Math.min(sourceLast - source.firstCell() + 1, Contacts.PAUSE_CELLS)
                : (long) slack(other.liveLeader());
        // Leakage is so faint that its track runs on through the pauses of its source.
        boolean leakageOnly = overhang > mostOverhang;
        if (leakageOnly && !(repeats && other.verdict().kind() == Verdict.Kind.UNRESOLVED)) {
            return false;
        }
        Source near = Source.of(sky.channels(), source.tracks, first - mostOverhang, last + mostOverhang);
        double power = 0;
        double reached = 0;
        for (Track track : other.tracks) {
            power += Source.power(track);
            reached += near.reaches(track) ? Source.power(track) : 0;
        }
        double most = leakageOnly ? LEAKAGE : fringeOnly ? SIDEBANDS : 1 / SIDEBANDS;
        return 2 * reached >= power && power <= most * near.power();
    }

    /**
     * Whether a transmitter stays on in its own channel before, during and after a burst. If so, that burst is not
     * another of its transmissions.
     */
    private static boolean isOnThroughout(Track source, Group other) {
        return source.firstCell < other.firstCell() - Contacts.PAUSE_CELLS
                && (source.isOpen() || source.lastCell() > other.lastCell() + Contacts.PAUSE_CELLS)
                && source.hides(other.liveLeader());
    }

    /** Whether the middle of one lies within the other, in time. */
    private static boolean areConcurrent(Group a, Group b) {
        return holdsMiddleOf(a, b) || holdsMiddleOf(b, a);
    }

    private static boolean holdsMiddleOf(Group a, Group b) {
        double middle = b.moments().meanCell();
        return middle >= a.firstCell() && middle <= a.lastCell();
    }

    /**
     * Whether two groups are separate stations: each is a complete transmitter by itself, and while both are on, the
     * power spectrum has a valley between their peaks.
     */
    private boolean standSideBySide(Group a, Group b) {
        if (!a.assessment.standsAlone() || !b.assessment.standsAlone()) {
            return false;
        }
        Track one = a.liveLeader();
        Track other = b.liveLeader();
        long first =
                Math.max(Math.max(one.firstCell, other.firstCell), sky.history().oldest());
        long last = Math.min(one.lastCell(), other.lastCell());
        int low = Math.min(peak(one), peak(other));
        int high = Math.max(peak(one), peak(other));
        double weaker = Math.min(meanPower(low, first, last), meanPower(high, first, last));
        for (int c = low + 1; c < high; c++) {
            if (meanPower(c, first, last) < VALLEY * weaker) {
                return true;
            }
        }
        return false;
    }

    private static int peak(Track track) {
        return track instanceof StandingTrack standing ? standing.peak() : (track.firstChannel + track.lastChannel) / 2;
    }

    /** The power of a channel over some frames, background included; NaN if there are none. */
    private double meanPower(int channel, long first, long last) {
        double sum = 0;
        for (long cell = first; cell <= last; cell++) {
            sum += 1 + sky.background().excessRow(cell)[channel];
        }
        return first > last ? Double.NaN : sky.background().level(channel) * sum / (double) (last - first + 1);
    }
}
