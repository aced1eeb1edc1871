package org.skua.internal.instrument;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.skua.detect.Frame;
import org.skua.internal.fabric.FrameHeader;

/**
 * Copies of the frames whose time is still in doubt, in order. Frames are numbered as they are added, from 0. It
 * allocates only when their shape changes. Only the acquisition thread may call it.
 */
final class HeldFrames {
    /** Enough for three seconds of frames at a sample rate of up to about 80,000 × M, which is 8 MS/s at M = 97. */
    private static final int BYTES = 4 << 20;

    private static final int MAX_FRAMES = 4096;

    private record Slot(Frame frame, Placement placement) {}

    private final BiConsumer<Frame, Placement> next;
    private Slot[] slots = {};
    private long added;
    private long released;

    HeldFrames(BiConsumer<Frame, Placement> next) {
        this.next = next;
    }

    /**
     * Keeps a copy of a frame, and returns its number. If there is no room, the oldest is released with its time
     * uncorrected.
     */
    long add(Frame frame, FrameHeader header) {
        if (slots.length == 0 || !isShapedAlike(frame, slots[0].frame())) {
            releaseAll();
            allocate(frame, header);
        }
        releaseThrough(added - slots.length);
        Slot slot = slot(added);
        copy(frame, slot.frame());
        slot.placement().fill(header);
        return added++;
    }

    void releaseThrough(long number) {
        while (released <= number) {
            Slot slot = slot(released++);
            next.accept(slot.frame(), slot.placement());
        }
    }

    void releaseAll() {
        releaseThrough(added - 1);
    }

    private Slot slot(long number) {
        return slots[(int) (number % slots.length)];
    }

    private void allocate(Frame like, FrameHeader header) {
        int bytes = Float.BYTES * (2 * like.channels() + like.s3().length + like.bandSums().length);
        slots = new Slot[Math.max(1, Math.min(BYTES / bytes, MAX_FRAMES))];
        Arrays.setAll(
                slots,
                each -> new Slot(
                        new Frame(like.channels(), like.hasS3(), like.hasBandSums()),
                        new Placement(header.settings())));
    }

    private static boolean isShapedAlike(Frame a, Frame b) {
        return a.channels() == b.channels() && a.hasS3() == b.hasS3() && a.hasBandSums() == b.hasBandSums();
    }

    private static void copy(Frame from, Frame to) {
        System.arraycopy(from.s1(), 0, to.s1(), 0, to.s1().length);
        System.arraycopy(from.s2(), 0, to.s2(), 0, to.s2().length);
        System.arraycopy(from.s3(), 0, to.s3(), 0, to.s3().length);
        System.arraycopy(from.bandSums(), 0, to.bandSums(), 0, to.bandSums().length);
        to.setQuality(from.quality());
        to.setPowerExponent(from.powerExponent());
    }
}
