package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** Gathers the emissions of one transient, spreading out in frequency from one of them. */
final class Grouper {
    /** How many channels away the next part of a transient is sought. */
    private static final int REACH_CHANNELS = 96;

    private final Tracks tracks;
    private final Kinship kinship;
    private final int channels;

    Grouper(Sky sky, Tracks tracks) {
        this.tracks = tracks;
        kinship = new Kinship(sky, tracks);
        channels = sky.channels().count;
    }

    /** Gives a group to an emission that has none, and to its kin: an older group if one of them has it, else a new. */
    Group gather(Emission seed) {
        Group found = new Group(seed);
        Group older = null;
        for (int i = 0; i < found.members().size(); i++) {
            Emission member = found.members().get(i);
            older = brighter(older, reach(found, member, -1));
            older = brighter(older, reach(found, member, 1));
        }
        if (older == null || overrules(found, older)) {
            return found;
        }
        found.members().forEach(older::add);
        return older;
    }

    /** Takes the nearest kin of a member on one side into the group; returns their group if they already have one. */
    private @Nullable Group reach(Group found, Emission member, int direction) {
        boolean nearest = true;
        int leakReach = kinship.leakReach(found.peak(), member);
        for (int distance = 1; distance <= REACH_CHANNELS && (nearest || distance <= leakReach); distance++) {
            int channel = member.channel + direction * distance;
            if (channel < 0 || channel >= channels) {
                break;
            }
            Emission other = tracks.overlapping(channel, member.first - 1, member.last + 1);
            if (other == null || other.retired) {
                continue;
            }
            if (other.group == found) {
                break;
            }
            boolean neighbours = nearest && !kinship.standApart(member, other);
            boolean touching = neighbours && kinship.touch(member, other);
            if ((touching && !kinship.areStrangers(member, other)) || leakEitherWay(found, member, other)) {
                if (other.group != null) {
                    return other.group;
                }
                found.add(other);
                break;
            }
            // A stranger can be reached past; a dark gap only by leakage.
            nearest &= touching || !neighbours;
        }
        return null;
    }

    private boolean leakEitherWay(Group found, Emission member, Emission other) {
        return kinship.leaks(found.peak(), other)
                || kinship.leaks(other, member)
                || (other.group != null && kinship.leaks(other.group.peak(), member));
    }

    /** A faint event that was already counted must not lend its class to a bright one that is plainly of another. */
    private static boolean overrules(Group found, Group older) {
        return older.isCounted()
                && found.peak().outshines(older.peak())
                && found.judge().isSafe()
                && found.judge().eventClass() != older.eventClass();
    }

    private static @Nullable Group brighter(@Nullable Group a, @Nullable Group b) {
        return a == null || (b != null && b != a && b.peak().outshines(a.peak())) ? b : a;
    }
}
