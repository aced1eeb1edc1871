package org.skua.detect;

import java.util.ArrayList;
import java.util.List;

/** An event in the making: the emissions of one transient, in however many channels. */
final class Group {
    /** Under a window, the SK of adjacent channels is correlated, which widens the scatter of their sum this much. */
    private static final double LEAKY_VARIANCE = 1.5;

    /** A channel with this share of the peak's energy has a say in the verdict. */
    private static final double BRIGHT = 0.25;

    /** One channel among thousands must be this far out to overrule the peak. */
    private static final double PROOF_SIGMAS = 5.5;

    /** So many bright channels withhold the peak's verdict of noise, unless S3 puts them this far from a carrier. */
    private static final int FEWEST_DISSENTERS = 4;

    private static final double AGREEING_SIGMAS = 0.7;

    /** The members that the history still holds. */
    private final List<Emission> members = new ArrayList<>(2);

    private Emission peak;
    private int firstChannel;
    private int lastChannel;
    private long firstCell;
    private long lastCell;
    private int inHistory;
    private Verdict verdict = Verdict.NONE;
    private long id = -1;

    /** Whether its final measurements were given out. */
    boolean closed;

    /** Whether it was put on the register's waiting list. */
    boolean listed;

    Group(Emission seed) {
        peak = seed;
        firstChannel = seed.channel;
        lastChannel = seed.channel;
        firstCell = seed.first;
        lastCell = seed.last;
        add(seed);
    }

    void add(Emission member) {
        member.group = this;
        member.eventClass = eventClass();
        members.add(member);
        inHistory++;
        firstChannel = Math.min(firstChannel, member.channel);
        lastChannel = Math.max(lastChannel, member.channel);
        firstCell = Math.min(firstCell, member.first);
        consider(member);
    }

    void addSuccessor(Emission member, Emission successor) {
        Emission origin = member.origin == null ? member : member.origin;
        successor.origin = origin;
        origin.heir = successor;
        add(successor);
    }

    /** Lets go of a member whose cells have left the history. */
    void retire(Emission member) {
        consider(member);
        member.retired = true;
        if (2 * --inHistory < members.size()) {
            members.removeIf(each -> each.retired);
        }
    }

    private void consider(Emission member) {
        lastCell = Math.max(lastCell, member.last);
        if (member != peak && member.origin == null && member.outshines(peak)) {
            peak = member;
        }
    }

    List<Emission> members() {
        return members;
    }

    Emission peak() {
        return peak;
    }

    int width() {
        return lastChannel - firstChannel + 1;
    }

    long firstCell() {
        return firstCell;
    }

    boolean hasEnded() {
        for (int i = 0; i < members.size(); i++) {
            if (members.get(i).open) {
                return false;
            }
        }
        return true;
    }

    boolean hasLeftHistory() {
        return inHistory == 0;
    }

    boolean isCounted() {
        return id >= 0;
    }

    /** Unresolved until it is counted. */
    EventClass eventClass() {
        return verdict.eventClass();
    }

    void count(long eventId, Verdict finalVerdict) {
        id = eventId;
        verdict = finalVerdict;
        for (int i = 0; i < members.size(); i++) {
            members.get(i).eventClass = eventClass();
        }
    }

    /** Finds the peak again, as members may have grown. */
    void refresh() {
        for (int i = 0; i < members.size(); i++) {
            consider(members.get(i));
        }
    }

    /**
     * The verdict of the peak, unless another bright channel proves a carrier, as the tones of a keyed one may; failing
     * both, that of all the bright channels together.
     */
    Verdict judge() {
        Verdict alone = peak.verdict();
        if (alone.eventClass() == EventClass.COHERENT || !(peak instanceof Burst brightest) || members.size() < 2) {
            return alone;
        }
        SkEvidence pooled = brightest.shape().evidence();
        int channels = 1;
        for (Emission member : members) {
            if (member instanceof Burst burst && isBrightBeside(burst, brightest)) {
                Verdict own = burst.verdict();
                if (own.eventClass() == EventClass.COHERENT && own.sigmas() > PROOF_SIGMAS) {
                    return own;
                }
                pooled = pooled.plus(burst.shape().evidence());
                channels++;
            }
        }
        boolean correlated = channels > 1 && peak.sky.config().leakyChannels();
        pooled = pooled.inflated(correlated ? LEAKY_VARIANCE : 1);
        Verdict together = Classifier.judge(brightest, pooled);
        boolean pools = together.isResolved() && !alone.isSafe();
        Verdict best = pools ? together : alone;
        SkEvidence used = pools ? pooled : brightest.shape().evidence();
        boolean byS3 = best.eventClass() == EventClass.GAUSSIAN && !(used.fromNoise() < Classifier.FIT_SIGMAS);
        return byS3 && othersDissent(brightest) ? Verdict.NONE : best;
    }

    /** The brightest of many channels is picked partly for its noise, so the rest must bear out what its S3 says. */
    private boolean othersDissent(Burst brightest) {
        double sum = 0;
        int channels = 0;
        for (Emission member : members) {
            if (member instanceof Burst burst && isBrightBeside(burst, brightest)) {
                double sigmas = ThirdMoment.of(burst, burst.first, burst.last).aboveCarrier();
                sum += Double.isNaN(sigmas) ? 0 : sigmas;
                channels++;
            }
        }
        return channels >= FEWEST_DISSENTERS && sum < AGREEING_SIGMAS * channels;
    }

    private static boolean isBrightBeside(Burst burst, Burst brightest) {
        return burst != brightest && burst.shape().energy >= BRIGHT * brightest.shape().energy;
    }

    /** The event as it stands. */
    Event toEvent() {
        Extent extent = peak.measure(eventClass());
        Emission latest = peak.heir == null ? peak : peak.heir;
        boolean ongoing = latest.unfinished
                || (latest.open && latest.last >= peak.sky.history().newest() - 1)
                || (latest.open && latest instanceof Standing);
        if (peak.heir != null) {
            extent = extent.withDuration((latest.last + 1) * peak.sky.period() - extent.startSpectrum(), Double.NaN);
        } else if (ongoing) {
            extent = extent.withDuration(extent.durationSpectra(), Double.NaN);
        }
        return new Event(
                id,
                eventClass(),
                peak.channel,
                firstChannel,
                lastChannel,
                firstCell,
                lastCell,
                extent.startSpectrum(),
                extent.durationSpectra(),
                extent.durationSigma(),
                extent.snr(),
                extent.snrSigma(),
                verdict.evidence(),
                ongoing);
    }
}
