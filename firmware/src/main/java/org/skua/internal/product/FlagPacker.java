package org.skua.internal.product;

import static org.skua.internal.product.PackedFlags.FLAG_SHIFT;
import static org.skua.internal.product.PackedFlags.LONG_RUN;
import static org.skua.internal.product.PackedFlags.UNIT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.skua.detect.Flags;
import org.skua.internal.support.Scan;

/**
 * Gathers a product's flags and makes {@link PackedFlags} of them. It is told only of cells that are not clean, and
 * deflates only the runs, so a quiet sky costs next to nothing. One thread at a time may call it.
 */
final class FlagPacker {
    private final int channels;
    private final int stride;
    private final byte[] byChannel;
    private final Scan scan;
    private final byte[] runs = new byte[8192];
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
    private int runCount;
    private byte runFlag;
    private int runLength;

    FlagPacker(int maxFrames, int channels) {
        this.channels = channels;
        // An odd stride keeps the channels of one frame from sharing a cache set.
        stride = maxFrames | 1;
        byChannel = new byte[stride * channels];
        scan = new Scan(0, maxFrames);
    }

    void set(int frame, int channel, byte flag) {
        byChannel[channel * stride + frame] = flag;
    }

    /** Packs the first {@code frames} frames, and leaves the packer empty for the next product. */
    PackedFlags pack(int frames) {
        // The runs that noise gives have no repeating pattern, so Deflate's search for matches would cost time and gain
        // nothing.
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setStrategy(Deflater.HUFFMAN_ONLY);
        packed.reset();
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            for (int channel = 0; channel < channels; channel++) {
                drain(channel * stride, channel * stride + frames, out);
            }
            endRun(out);
            out.write(runs, 0, runCount);
            runCount = 0;
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        } finally {
            deflater.end();
        }
        return new PackedFlags(packed.toByteArray());
    }

    /** Turns the flags of one channel into runs, and resets them to clean. */
    private void drain(int from, int to, OutputStream out) throws IOException {
        int at = from;
        while (at < to) {
            byte flag = byChannel[at];
            int start = at;
            if (flag == Flags.CLEAN) {
                at = scan.nextSet(byChannel, at, to);
            } else {
                while (at < to && byChannel[at] == flag) {
                    byChannel[at++] = Flags.CLEAN;
                }
            }
            if (flag != runFlag) {
                endRun(out);
                runFlag = flag;
            }
            runLength += at - start;
        }
    }

    private void endRun(OutputStream out) throws IOException {
        while (runLength > 0) {
            boolean isLong = runLength > UNIT;
            int length = isLong ? Math.min(UNIT, runLength / UNIT) : runLength;
            runLength -= isLong ? length * UNIT : length;
            runs[runCount++] = (byte) ((runFlag << FLAG_SHIFT) | (isLong ? LONG_RUN : 0) | (length - 1));
            if (runCount == runs.length) {
                out.write(runs);
                runCount = 0;
            }
        }
    }
}
