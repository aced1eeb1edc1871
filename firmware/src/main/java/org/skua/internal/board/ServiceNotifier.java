package org.skua.internal.board;

import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Tells systemd how the firmware fares, as sd_notify(3) does: one datagram a message, to a Unix socket, which Java 17
 * cannot send by itself. It never blocks or throws, and does nothing outside systemd. Any thread may call it.
 */
public final class ServiceNotifier implements AutoCloseable {
    private static final int NO_SOCKET = -1;

    private static final long MORE_MICROSECONDS = 120_000_000;
    private static final long ASKING_NANOS = 1_000_000_000;

    /** A {@code struct sockaddr_un}. */
    private final byte[] address;

    private int socket;
    private boolean warned;
    private boolean wasReady;
    private long askedNanos = System.nanoTime() - ASKING_NANOS;

    private ServiceNotifier(byte[] address, int socket) {
        this.address = address;
        this.socket = socket;
    }

    public static ServiceNotifier fromEnvironment() {
        return to(System.getenv("NOTIFY_SOCKET"));
    }

    /** The name is a path, or {@code @} and a name in the abstract namespace. */
    static ServiceNotifier to(@Nullable String socketName) {
        if (socketName != null && !socketName.isEmpty()) {
            byte[] path = socketName.replaceFirst("^@", "\0").getBytes(StandardCharsets.UTF_8);
            ByteBuffer address = ByteBuffer.allocate(Short.BYTES + path.length).order(ByteOrder.nativeOrder());
            address.putShort(Libc.AF_UNIX).put(path);
            try {
                return new ServiceNotifier(
                        address.array(), Libc.socket(Libc.AF_UNIX, Libc.SOCK_DGRAM | Libc.O_CLOEXEC, 0));
            } catch (LinkageError problem) {
                Logger.warn("systemd will hear nothing from Skua, as JNA did not load: {}", problem.getMessage());
            }
        }
        return new ServiceNotifier(new byte[0], NO_SOCKET);
    }

    /** Start-up is done. */
    public synchronized void ready() {
        wasReady = true;
        send("READY=1");
    }

    /** Asks for more time to start. It may be called often: the kernel queues few messages, so one a second is sent. */
    public synchronized void stillStarting() {
        if (System.nanoTime() - askedNanos >= ASKING_NANOS) {
            askedNanos = System.nanoTime();
            // After the first READY, systemd times a restart within the process by its watchdog, so that is fed.
            // Before then it must not be, since feeding the watchdog also arms it.
            send(wasReady ? "WATCHDOG=1" : "EXTEND_TIMEOUT_USEC=" + MORE_MICROSECONDS);
        }
    }

    /** Feeds the watchdog. Call it only on evidence that acquisition is not stuck. */
    public void alive() {
        send("WATCHDOG=1");
    }

    public void stopping() {
        send("STOPPING=1");
    }

    @Override
    public synchronized void close() {
        if (socket != NO_SOCKET) {
            Libc.close(socket);
            socket = NO_SOCKET;
        }
    }

    private synchronized void send(String state) {
        if (socket == NO_SOCKET) {
            return;
        }
        byte[] message = state.getBytes(StandardCharsets.US_ASCII);
        int sent = Libc.sendto(
                socket, message, new NativeLong(message.length), Libc.MSG_DONTWAIT, address, address.length);
        if (sent < 0 && !warned) {
            warned = true;
            Logger.warn("cannot tell systemd {} ({}).", state, Libc.strerror(Libc.errno()));
        }
    }
}
