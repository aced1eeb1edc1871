package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.VdifFrames.Located;

/**
 * The frames of one VDIF thread, in the order of time. Frames that come a little out of order are sorted, and those that
 * are lost or marked invalid become gaps. The time in an invalid frame is never believed.
 */
final class VdifThread implements Runs {
    private static final int MAX_SORTED_FRAMES = 256;

    /** A pipe must still hold the frames that wait to be sorted. */
    private static final int MAX_SORTED_BYTES = PipeBytes.WINDOW_BYTES / 4;

    private static final int FRAME_BITS = 24;

    private final Bytes bytes;
    private final Findings findings;
    private final VdifFrames frames;
    private final VdifHeader model;
    private final int thread;
    private final Gaps gaps;
    private final TreeMap<Long, Long> positionsByTime = new TreeMap<>();
    private final long framesPerSecond;
    private long nextTime;
    private long latestPosition;
    private long emittedPosition;
    private long invalidSinceLatest;
    private boolean ended;

    /**
     * @param start the first valid frame in time, of any thread, so that all threads share one clock
     * @param framesPerSecond of one thread; 0 if unknown
     */
    VdifThread(Bytes bytes, Findings findings, Located first, VdifHeader start, int thread, long framesPerSecond) {
        this.bytes = bytes;
        this.findings = findings;
        this.thread = thread;
        this.framesPerSecond = framesPerSecond;
        model = first.header();
        frames = new VdifFrames(bytes, first, findings);
        gaps = new Gaps(findings, model.channels() * model.components());
        nextTime = timeOf(start);
    }

    /** The second and the frame, as one number that sorts by time. */
    static long timeOf(VdifHeader header) {
        return (header.epochSecond() << FRAME_BITS) + header.frame();
    }

    @Override
    public @Nullable Run next() throws IOException {
        do {
            fill();
        } while (dropStrays());
        Map.Entry<Long, Long> earliest = positionsByTime.firstEntry();
        if (earliest == null) {
            long invalid = invalidSinceLatest;
            invalidSinceLatest = 0;
            return invalid > 0 ? gaps.missing(invalid * model.steps()) : null;
        }
        long lost = framesBetween(nextTime, earliest.getKey());
        nextTime = earliest.getKey();
        if (lost > 0) {
            return gaps.missing((long) ((double) lost * (double) model.steps()));
        }
        if (lost < 0) {
            return gaps.jump("The time stamps of the frames go back");
        }
        positionsByTime.remove(nextTime++);
        emittedPosition = earliest.getValue();
        long position = earliest.getValue() + model.headerBytes();
        long stepBits = (long) model.channels() * model.components() * model.bits();
        return gaps.stored(position, Math.max(0, Math.min(model.steps(), 8 * (bytes.size() - position) / stepBits)));
    }

    /** Reads on until the next frame in time has come, or so many later ones that it must be lost. */
    private void fill() throws IOException {
        while (!ended && !isDue() && !isFull()) {
            Located frame = frames.next();
            if (frame == null) {
                ended = true;
            } else {
                latestPosition = frame.position();
                if (frame.header().thread() == thread) {
                    take(frame);
                }
            }
        }
    }

    private void take(Located frame) {
        if (!frame.header().isValid()) {
            invalidSinceLatest++;
            return;
        }
        invalidSinceLatest = 0;
        long time = timeOf(frame.header());
        boolean late = time < nextTime && nextTime - time <= MAX_SORTED_FRAMES;
        if (late || positionsByTime.putIfAbsent(time, frame.position()) != null) {
            findings.warn("repeated", "Some frames come twice or too late, and are left out.");
        }
    }

    /** A lone frame that is far back in time, or that has waited too long for its time to come, has a wrong stamp. */
    private boolean dropStrays() {
        if (positionsByTime.isEmpty() || isDue()) {
            return false;
        }
        Map.Entry<Long, Long> earliest = positionsByTime.firstEntry();
        Long following = positionsByTime.higherKey(earliest.getKey());
        boolean lone = earliest.getKey() < nextTime && following != null && following >= nextTime;
        boolean overdue = earliest.getValue() < emittedPosition - MAX_SORTED_BYTES;
        if (lone || overdue) {
            positionsByTime.pollFirstEntry();
            findings.warn("stamps", "Some frames have a wrong time stamp, and are left out.");
        }
        return lone || overdue;
    }

    private boolean isDue() {
        return !positionsByTime.isEmpty() && framesBetween(nextTime, positionsByTime.firstKey()) == 0;
    }

    private boolean isFull() {
        return positionsByTime.size() >= MAX_SORTED_FRAMES
                || (positionsByTime.size() > 1
                        && latestPosition - positionsByTime.firstEntry().getValue() > MAX_SORTED_BYTES);
    }

    /** With no known rate, a second is taken to end with the last frame that was seen of it. */
    private long framesBetween(long from, long to) {
        long mask = (1 << FRAME_BITS) - 1;
        long seconds = (to >> FRAME_BITS) - (from >> FRAME_BITS);
        long perSecond = Math.max(framesPerSecond, from & mask);
        return seconds * perSecond + (to & mask) - (from & mask);
    }
}
