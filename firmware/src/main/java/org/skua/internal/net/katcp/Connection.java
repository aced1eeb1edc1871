package org.skua.internal.net.katcp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.Optional;
import org.skua.internal.settings.Endpoint;

/**
 * One client's socket, with bounded buffers. No call blocks. The next request is taken only once the earlier answers
 * have nearly all left, so a client that does not read slows nobody but itself. Only the server's thread may call it.
 */
final class Connection {
    static final int MAX_LINE_BYTES = 16 << 10;
    static final int MAX_UNSENT_BYTES = 128 << 10;
    static final long MAX_STALL_NANOS = 30_000_000_000L;

    private static final int BLOCK_BYTES = 4096;

    private final SelectionKey key;
    private final SocketChannel channel;
    private final InetSocketAddress peer;
    private final LineSplitter lines = new LineSplitter(MAX_LINE_BYTES);
    private final ByteBuffer unread = ByteBuffer.allocate(BLOCK_BYTES).flip();
    private ByteBuffer unsent = ByteBuffer.allocate(BLOCK_BYTES);
    private long heardNanos = System.nanoTime();
    private long drainedNanos = heardNanos;
    private boolean busy;
    private boolean inputEnded;
    private boolean overrun;

    Connection(SelectionKey key, SocketChannel channel) throws IOException {
        this.key = key;
        this.channel = channel;
        peer = (InetSocketAddress) channel.getRemoteAddress();
    }

    InetSocketAddress peer() {
        return peer;
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    /** Whether it was closed because the client did not take what was sent. */
    boolean wasOverrun() {
        return overrun;
    }

    long silentNanos() {
        return System.nanoTime() - heardNanos;
    }

    /** While a request is being served elsewhere, the next one waits. */
    void setBusy(boolean busy) {
        this.busy = busy;
    }

    /** Takes at most one block from the socket, which keeps a flood from starving other clients. */
    void receive() {
        if (unread.hasRemaining() || inputEnded) {
            return;
        }
        try {
            inputEnded = channel.read(unread.clear()) < 0;
            heardNanos = System.nanoTime();
        } catch (IOException reset) {
            close();
        }
        unread.flip();
    }

    /** The next line, if the bytes in hand complete one. */
    Optional<LineSplitter.Line> nextLine() {
        return lines.next(unread);
    }

    /** Whether there is input to serve now: no request is under way, and earlier answers have nearly all left. */
    boolean hasWork() {
        return isOpen() && !busy && unsent.position() < BLOCK_BYTES && unread.hasRemaining();
    }

    void send(Message message) {
        send(MessageCodec.encode(message));
    }

    void send(byte[] line) {
        int needed = unsent.position() + line.length;
        if (needed > MAX_UNSENT_BYTES) {
            drop();
        }
        if (!isOpen()) {
            return;
        }
        if (needed > unsent.capacity()) {
            unsent = ByteBuffer.allocate(Math.min(2 * needed, MAX_UNSENT_BYTES)).put(unsent.flip());
        }
        unsent.put(line);
    }

    /** Writes what the socket will take, and tells the selector what to wait for. */
    void flush() {
        if (!isOpen()) {
            return;
        }
        try {
            if (unsent.position() == 0 || write() > 0) {
                drainedNanos = System.nanoTime();
            }
        } catch (IOException reset) {
            close();
            return;
        }
        boolean waiting = unsent.position() > 0;
        if (System.nanoTime() - drainedNanos > MAX_STALL_NANOS) {
            drop();
        } else if (inputEnded && !busy && !waiting) {
            close();
        } else {
            boolean wantsInput = !inputEnded && !unread.hasRemaining();
            key.interestOps((wantsInput ? SelectionKey.OP_READ : 0) | (waiting ? SelectionKey.OP_WRITE : 0));
        }
    }

    /** Sends {@code #disconnect} with the reason, if the socket takes it without waiting, and closes. */
    void disconnect(String reason) {
        send(Message.notice("disconnect", reason));
        flush();
        // Closing on unread bytes resets the connection, which could cost the client the reason.
        unread.position(unread.limit());
        receive();
        close();
    }

    @Override
    public String toString() {
        return Endpoint.of(peer).toString();
    }

    private int write() throws IOException {
        try {
            return channel.write(unsent.flip());
        } finally {
            unsent.compact();
        }
    }

    private void drop() {
        overrun |= isOpen();
        close();
    }

    private void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // The socket is gone either way.
        }
    }
}
