package org.skua.internal.host.recording;

import java.io.IOException;
import java.io.InputStream;
import org.skua.internal.support.InputException;

/** A pipe. Its latest bytes are kept in a ring, so that a reader can look ahead and come back. */
final class PipeBytes implements Bytes {
    /** How far back a reader may go. */
    static final int WINDOW_BYTES = 1 << 24;

    private final InputStream in;
    private final byte[] ring = new byte[WINDOW_BYTES];
    private long received;
    private boolean ended;

    PipeBytes(InputStream in) {
        this.in = in;
    }

    @Override
    public long size() {
        return ended ? received : ENDLESS;
    }

    @Override
    public int read(long position, byte[] into, int length) throws IOException {
        receiveUpTo(position + length);
        if (position < received - WINDOW_BYTES) {
            throw new InputException("this input cannot be read in one pass from a pipe. Save it to a file first.");
        }
        int count = (int) Math.max(0, Math.min(length, received - position));
        int at = (int) (position % WINDOW_BYTES);
        int beforeWrap = Math.min(count, WINDOW_BYTES - at);
        System.arraycopy(ring, at, into, 0, beforeWrap);
        System.arraycopy(ring, 0, into, beforeWrap, count - beforeWrap);
        return count;
    }

    private void receiveUpTo(long end) throws IOException {
        while (received < end && !ended) {
            int at = (int) (received % WINDOW_BYTES);
            int got = in.read(ring, at, (int) Math.min(end - received, WINDOW_BYTES - at));
            ended = got < 0;
            received += Math.max(got, 0);
        }
    }

    @Override
    public FileBytes seekable() throws IOException {
        try (in) {
            return FileBytes.spool(stream(0, ENDLESS));
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
