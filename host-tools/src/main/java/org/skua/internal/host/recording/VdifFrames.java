package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks the frames of a VDIF recording in the order of the file, and finds its way again after stray or lost bytes. */
final class VdifFrames {
    /** A header, and the position at which it starts. */
    record Located(VdifHeader header, long position) {}

    /**
     * If no frame is found within this many bytes, the recording counts as ended. A pipe's window must hold them all.
     */
    private static final int MAX_STRAY_BYTES = PipeBytes.WINDOW_BYTES / 4;

    private static final int SEARCH_BYTES = 1 << 14;

    private final Bytes bytes;
    private final VdifHeader model;
    private final Findings findings;
    private long position;

    VdifFrames(Bytes bytes, Located first, Findings findings) {
        this.bytes = bytes;
        this.model = first.header();
        this.findings = findings;
        position = first.position();
    }

    /** The next frame like the first, valid or not; null at the end. */
    @Nullable
    Located next() throws IOException {
        Optional<VdifHeader> header = VdifHeader.at(bytes, position);
        if (header.isEmpty()) {
            if (position != bytes.size()) {
                findings.truncated("it ends within a frame");
            }
            return null;
        }
        if (!header.get().isLike(model)) {
            if (!search()) {
                findings.truncated("no frame like the first follows byte " + position);
                return null;
            }
            findings.warn("stray", "Some bytes are no frames like the first, and are passed over.");
            header = VdifHeader.at(bytes, position);
        }
        Located frame = new Located(header.orElseThrow(), position);
        position += model.frameBytes();
        return frame;
    }

    /** Starts within the frame before, which may have been written short. */
    private boolean search() throws IOException {
        long from = position - Math.min(model.frameBytes() - 1, MAX_STRAY_BYTES);
        for (long start = from; start < position + MAX_STRAY_BYTES && start < bytes.size(); start += SEARCH_BYTES) {
            ByteBuffer window = bytes.peek(start, SEARCH_BYTES + 32);
            for (int at = 0; at < SEARCH_BYTES && at + 12 <= window.limit(); at++) {
                if (window.getInt(at + 8) == model.word2()
                        && VdifHeader.of(window, at)
                                .filter(found -> found.isLike(model) && found.station() == model.station())
                                .isPresent()) {
                    position = start + at;
                    return true;
                }
            }
        }
        return false;
    }
}
