package org.skua.internal.fabric;

import org.skua.detect.Frame;
import org.skua.statistics.BandGroups;

/**
 * Turns frames over in frequency, so that the last channel comes first. A band sum goes to the group that is its mirror
 * image. Each group has one if the count of channels is a power of two, as a fabric's is; a group that has none is given
 * NaN. It allocates nothing for a frame. One thread at a time may call it.
 */
public final class FrameMirror {
    /** For each group, the group whose band sum it takes, or -1. */
    private final int[] images;

    private final float[] before;

    public FrameMirror(int channels) {
        BandGroups groups = BandGroups.of(channels);
        images = new int[groups.count()];
        before = new float[groups.count()];
        for (int group = 0; group < images.length; group++) {
            int level = groups.level(group);
            int first = channels - 1 - groups.lastChannel(group);
            int image = groups.firstGroup(level) + first / (groups.width(level) / 2);
            boolean exists = image < groups.firstGroup(level + 1)
                    && groups.firstChannel(image) == first
                    && groups.lastChannel(image) == channels - 1 - groups.firstChannel(group);
            images[group] = exists ? image : -1;
        }
    }

    public void turnOver(Frame frame) {
        reverse(frame.s1());
        reverse(frame.s2());
        reverse(frame.s3());
        float[] bandSums = frame.bandSums();
        System.arraycopy(bandSums, 0, before, 0, bandSums.length);
        for (int group = 0; group < bandSums.length; group++) {
            bandSums[group] = images[group] < 0 ? Float.NaN : before[images[group]];
        }
    }

    private static void reverse(float[] plane) {
        for (int low = 0, high = plane.length - 1; low < high; low++, high--) {
            float swapped = plane[low];
            plane[low] = plane[high];
            plane[high] = swapped;
        }
    }
}
