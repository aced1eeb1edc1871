package org.skua.internal.net.spead;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.skua.internal.product.Items;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class HeapAssemblerTest {
    private record Datagram(SocketAddress sender, ByteBuffer bytes) {}

    private static SocketAddress sender(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    private static List<Datagram> datagrams(Heap heap, int port, long counter, int packetBytes) {
        List<Datagram> datagrams = new ArrayList<>();
        int offset = 0;
        while (offset < heap.payloadBytes()) {
            ByteBuffer packet = ByteBuffer.allocate(packetBytes);
            offset = heap.writePacket(counter, offset, packet);
            datagrams.add(new Datagram(sender(port), packet));
        }
        return datagrams;
    }

    private static List<Product> assemble(HeapAssembler assembler, List<Datagram> datagrams) {
        return datagrams.stream()
                .flatMap(datagram ->
                        assembler.accept(datagram.sender(), datagram.bytes().duplicate()).stream())
                .toList();
    }

    @Property(seed = "1", tries = 100)
    void productsComeBackFromShuffledPacketsOfSendersThatShareACounter(
            @ForAll long seed, @ForAll @IntRange(min = 400, max = 9000) int packetBytes) {
        Product first = Products.any(seed);
        Product second = Products.any(seed + 1);
        List<Datagram> datagrams = datagrams(Heap.of(first), 1, 5, packetBytes);
        datagrams.addAll(datagrams(Heap.of(second), 2, 5, packetBytes));
        datagrams.addAll(datagrams(Heap.DESCRIPTORS, 1, 6, packetBytes));
        Collections.shuffle(datagrams, new Random(seed));
        HeapAssembler assembler = new HeapAssembler();

        List<Product> products = new ArrayList<>(assemble(assembler, datagrams));

        if (products.get(0).sequence() != first.sequence()) {
            Collections.reverse(products);
        }
        Products.assertSame(products, List.of(first, second));
        assertThat(assembler.rejected()).isZero();
        assertThat(assembler.heldBytes()).isZero();
    }

    @Property(seed = "2", tries = 1000)
    void aMutatedPacketCostsAtMostItsHeap(@ForAll long seed) {
        Random random = new Random(seed);
        List<Datagram> datagrams = datagrams(Heap.of(Products.any(seed)), 1, 5, Spead.MAX_PACKET_BYTES);
        int victim = random.nextBoolean() ? 0 : random.nextInt(datagrams.size());
        ByteBuffer packet = datagrams.get(victim).bytes();
        byte[] bytes = new byte[packet.limit() - (random.nextInt(8) == 0 ? random.nextInt(40) : 0)];
        packet.get(0, bytes);
        bytes[random.nextInt(Math.min(bytes.length, 330))] = (byte) random.nextInt();
        datagrams.set(victim, new Datagram(sender(1), ByteBuffer.wrap(bytes)));
        Product next = Products.any(7);
        HeapAssembler assembler = new HeapAssembler();

        assertThat(assemble(assembler, datagrams)).hasSizeLessThan(2);
        assertThat(assemble(assembler, datagrams(Heap.of(next), 1, 1L << 40 | 1L << 20, 9000)))
                .extracting(Product::sequence)
                .containsExactly(next.sequence());
    }

    @Test
    void aRepeatedPacketDoesNotStandInForALostOne() {
        List<Datagram> datagrams = datagrams(Heap.of(Products.run(1, 1, 1024).get(0)), 1, 5, Spead.MAX_PACKET_BYTES);
        Datagram late = datagrams.set(3, datagrams.get(2));
        HeapAssembler assembler = new HeapAssembler();

        assertThat(assemble(assembler, datagrams)).isEmpty();
        assertThat(assemble(assembler, List.of(late))).hasSize(1);
        assertThat(assembler.rejected()).isOne();
    }

    @Test
    void heapsThatNeverEndTakeBoundedMemory() {
        HeapAssembler assembler = new HeapAssembler();
        ByteBuffer packet = ByteBuffer.allocate(60_040);
        for (int counter = 0; counter < 3000; counter++) {
            packet.clear()
                    .putLong(Spead.header(4))
                    .putLong(Spead.immediate(Spead.HEAP_COUNTER, counter))
                    .putLong(Spead.immediate(Spead.HEAP_SIZE, Items.MAX_BYTES))
                    .putLong(Spead.immediate(Spead.PAYLOAD_OFFSET, 0))
                    .putLong(Spead.immediate(Spead.PAYLOAD_LENGTH, 60_000));
            assertThat(assembler.accept(sender(2), packet.clear())).isEmpty();
        }

        assertThat(assembler.heldBytes()).isBetween(1L, 48L << 20);
        assertThat(assemble(assembler, datagrams(Heap.of(Products.any(1)), 1, 5, 1000)))
                .hasSize(1);
    }
}
