package org.skua.statistics;

import java.util.Objects;

/**
 * The groups of adjacent channels that have a band sum. Let B be the total power of a group's channels in one spectrum.
 * The band sum is ΣB² over the M spectra of a cell. It shows up a modulated carrier, which looks like noise in any one
 * channel but whose B hardly changes.
 *
 * <p>Groups are 4, 8, 16… channels wide, up to the first width that holds all the channels. The groups of one width are
 * called a level. They start every half width from channel 0, so a signal of half that width lies wholly in one of
 * them, and the last is cut short where the channels end. Groups are numbered from the narrowest level to the widest,
 * and by first channel within a level. There are always fewer groups than channels, so band sums cost the FPGA only one
 * more array of sums and one more squaring for each channel.
 *
 * <pre>
 *   channel   0 1 2 3 4 5 6 7
 *   group 0   ■ ■ ■ ■
 *   group 1       ■ ■ ■ ■
 *   group 2           ■ ■ ■ ■
 *   group 3   ■ ■ ■ ■ ■ ■ ■ ■
 * </pre>
 *
 * <p>Immutable.
 */
public final class BandGroups {
    private static final int NARROWEST = 4;

    private final int channels;

    /** The number of the first group of each level, and then the count of all groups. */
    private final int[] starts;

    private BandGroups(int channels) {
        this.channels = channels;
        int levels = 0;
        while (width(levels) / 2 < channels) {
            levels++;
        }
        starts = new int[levels + 1];
        for (int level = 0; level < levels; level++) {
            starts[level + 1] = starts[level] + (channels - 1) / (width(level) / 2);
        }
    }

    /** The groups of a frame of so many channels. One or two channels have none. */
    public static BandGroups of(int channels) {
        Require.that(channels >= 0 && channels <= 1 << 28, "the count of channels must be from 0 to 2^28", channels);
        return new BandGroups(channels);
    }

    /** The count of groups. For 2ⁿ channels it is 2ⁿ − n − 1. */
    public int count() {
        return starts[levels()];
    }

    /** The count of widths. Level 0 is the narrowest. */
    public int levels() {
        return starts.length - 1;
    }

    /** The channels in a group of one level, unless the group is cut short. */
    public int width(int level) {
        return NARROWEST << level;
    }

    /** The number of the first group of a level. For {@link #levels()} itself it is {@link #count()}. */
    public int firstGroup(int level) {
        return starts[level];
    }

    public int level(int group) {
        Objects.checkIndex(group, count());
        int level = 0;
        while (group >= starts[level + 1]) {
            level++;
        }
        return level;
    }

    public int firstChannel(int group) {
        int level = level(group);
        return (group - starts[level]) * (width(level) / 2);
    }

    /** The last channel of a group, inclusive. */
    public int lastChannel(int group) {
        return Math.min(firstChannel(group) + width(level(group)), channels) - 1;
    }
}
