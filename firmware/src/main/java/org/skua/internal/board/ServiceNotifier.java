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

    /** A {@code struct sockaddr_un}. */
    private final byte[] address;

    private int socket;
    private boolean warned;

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
    public void ready() {
        send("READY=1");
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
