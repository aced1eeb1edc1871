package org.skua.internal.net.spead;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

@Timeout(120)
class SpeadSenderTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    private static final List<Product> PRODUCTS = Products.run(1, 6, 256);

    private static InetSocketAddress address(DatagramChannel channel) throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    private static StreamOptions to(InetSocketAddress destination, int spectraEvery) {
        return new StreamOptions(destination, "", 1, spectraEvery, 0);
    }

    private static List<Product> receive(DatagramChannel channel, int count) throws IOException {
        HeapAssembler assembler = new HeapAssembler();
        List<Product> products = new ArrayList<>();
        ByteBuffer datagram = ByteBuffer.allocate(65536);
        while (products.size() < count) {
            assembler.accept(channel.receive(datagram.clear()), datagram.flip()).ifPresent(products::add);
        }
        return products;
    }

    /** Reads one heap, and tells whether it held descriptors. */
    private static boolean nextHeapDescribes(DatagramChannel channel) throws IOException {
        ByteBuffer datagram = ByteBuffer.allocate(65536);
        boolean describes = false;
        Packet packet;
        do {
            channel.receive(datagram.clear());
            packet = Packet.parse(datagram.flip()).orElseThrow();
            describes |= packet.pointers().stream().anyMatch(pointer -> Spead.id(pointer) == Spead.DESCRIPTOR);
        } while (packet.end() < packet.heapBytes());
        return describes;
    }

    @Test
    void sendsAllThatIsQueuedBeforeItClosesAndThinsTheSpectra() throws IOException {
        try (DatagramChannel channel = Sockets.receiver(ANY_PORT, "")) {
            try (SpeadSender sender = new SpeadSender(to(address(channel), 3))) {
                PRODUCTS.forEach(sender::offer);
            }

            Products.assertSame(
                    receive(channel, 6),
                    PRODUCTS.stream()
                            .map(product -> product.sequence() % 3 == 0 ? product : product.withoutSpectra())
                            .toList());
        }
    }

    @Test
    void describesAgainWhileIdleAndFirstToANewDestination() throws IOException {
        try (DatagramChannel first = Sockets.receiver(ANY_PORT, "");
                DatagramChannel second = Sockets.receiver(ANY_PORT, "");
                SpeadSender sender = new SpeadSender(to(address(first), 1))) {
            assertThat(nextHeapDescribes(first)).isTrue();
            assertThat(nextHeapDescribes(first)).isTrue();

            sender.configure(to(address(second), 0));
            sender.offer(PRODUCTS.get(0));

            assertThat(nextHeapDescribes(second)).isTrue();
            assertThat(receive(second, 1).get(0).spectra()).isEmpty();
        }
    }

    @Test
    void aDeadDestinationIsCountedAndGetsTheFirstProductOnceItListens() throws IOException {
        InetSocketAddress destination;
        try (DatagramChannel reserved = Sockets.receiver(ANY_PORT, "")) {
            destination = address(reserved);
        }
        try (SpeadSender sender = new SpeadSender(to(destination, 1))) {
            sender.offer(PRODUCTS.get(0));
            Products.await(() -> sender.status().productsSent() == 1);
            assertThat(sender.status().refusals()).isPositive();
            assertThat(sender.status().fault()).isEmpty();

            try (DatagramChannel channel = Sockets.receiver(destination, "")) {
                sender.offer(PRODUCTS.get(1));
                assertThat(receive(channel, 1).get(0).sequence()).isOne();
            }
        }
    }

    @Test
    void multicastReachesEveryMemberOnceAFaultIsMended() throws IOException {
        String loopback = NetworkInterface.getByInetAddress(InetAddress.getLoopbackAddress())
                .getName();
        try (DatagramChannel first = Sockets.receiver(new InetSocketAddress("239.255.71.48", 0), loopback);
                DatagramChannel second = Sockets.receiver(address(first), loopback);
                SpeadSender sender = new SpeadSender(new StreamOptions(address(first), "no-such-interface", 0, 1, 0))) {
            sender.offer(PRODUCTS.get(0));
            Products.await(() -> sender.status().productsDropped() == 1);
            assertThat(sender.status().fault()).get().asString().contains("no-such-interface");

            sender.configure(new StreamOptions(address(first), loopback, 0, 1, 0));
            sender.offer(PRODUCTS.get(1));

            Products.assertSame(receive(first, 1), List.of(PRODUCTS.get(1)));
            Products.assertSame(receive(second, 1), List.of(PRODUCTS.get(1)));
            assertThat(sender.status().fault()).isEmpty();
        }
    }
}
