package org.skua.internal.net.spead;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;

/** Opens the UDP sockets at each end of the stream. Any thread may call it. */
public final class Sockets {
    /** The system grants what it will of this: on Linux, up to {@code net.core.rmem_max}. */
    private static final int RECEIVE_BUFFER_BYTES = 8 << 20;

    private interface Setup {
        void apply(DatagramChannel channel, InetSocketAddress address) throws IOException;
    }

    private Sockets() {}

    /** A connected socket, since only that kind is told of a "port unreachable" from its destination. */
    static DatagramChannel sender(InetSocketAddress to, StreamOptions options) throws IOException {
        return open(to, (channel, destination) -> {
            if (destination.getAddress().isMulticastAddress()) {
                channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, options.multicastTtl());
                if (!options.multicastInterface().isEmpty()) {
                    channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, named(options.multicastInterface()));
                }
            }
            channel.setOption(StandardSocketOptions.SO_BROADCAST, true);
            channel.connect(destination);
        });
    }

    /**
     * A socket bound to an address of this machine, or joined to a multicast group.
     *
     * @param multicastInterface the name or an address of the interface to join on, or empty for the system's choice
     */
    public static DatagramChannel receiver(InetSocketAddress listen, String multicastInterface) throws IOException {
        return open(listen, (channel, address) -> {
            boolean multicast = address.getAddress().isMulticastAddress();
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER_BYTES);
            // Several programs may share a group, but two on one unicast port would each miss what the other got.
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, multicast);
            channel.bind(address);
            if (multicast) {
                channel.socket().joinGroup(address, multicastInterface.isEmpty() ? null : named(multicastInterface));
            }
        });
    }

    private static DatagramChannel open(InetSocketAddress address, Setup setup) throws IOException {
        DatagramChannel channel;
        try {
            channel = DatagramChannel.open(
                    address.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException noIpv6) {
            throw new IOException("this system has no IPv6", noIpv6);
        }
        try {
            setup.apply(channel, address);
            return channel;
        } catch (IOException | RuntimeException failed) {
            channel.close();
            throw failed;
        }
    }

    private static NetworkInterface named(String nameOrAddress) throws SocketException {
        return NetworkInterface.networkInterfaces()
                .filter(candidate -> candidate.getName().equals(nameOrAddress)
                        || candidate
                                .inetAddresses()
                                .map(InetAddress::getHostAddress)
                                .anyMatch(nameOrAddress::equals))
                .findFirst()
                .orElseThrow(() -> new SocketException("there is no network interface '" + nameOrAddress + "'"));
    }
}
