package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class OutletTest {
    /** Together, three times what an outlet holds. */
    private static final List<Product> LARGE = Products.run(1, 14, 65536);

    private final CompletableFuture<Boolean> gate = new CompletableFuture<>();
    private final List<Long> delivered = new CopyOnWriteArrayList<>();
    private final Outlet outlet = new Outlet("test", Outlet.SMALL_BYTES, new Outlet.Drain() {
        @Override
        public void deliver(Product product) {
            gate.join();
            delivered.add(product.sequence());
        }

        @Override
        public void tick() {}

        @Override
        public void close() {
            delivered.add(-1L);
        }
    });

    @Test
    void aStalledDrainCostsProductsAndNoWait() {
        outlet.start();
        LARGE.forEach(outlet::offer);

        assertThat(outlet.backlogBytes()).isLessThanOrEqualTo(8 << 20);
        gate.complete(true);
        outlet.close(Duration.ofMinutes(1));
        assertThat(outlet.dropped()).isGreaterThan(7);
        assertThat(delivered).hasSize(14 - (int) outlet.dropped() + 1).endsWith(-1L);
    }

    @Test
    void aReplayWaitsAndLosesNothing() throws InterruptedException {
        outlet.start();
        Thread replay = new Thread(() -> LARGE.forEach(outlet::put));
        replay.start();

        Products.await(() -> replay.getState() == Thread.State.WAITING);
        gate.complete(true);
        replay.join();
        outlet.close(Duration.ofMinutes(1));
        assertThat(outlet.dropped()).isZero();
        assertThat(delivered.subList(0, 14)).isSorted().doesNotHaveDuplicates();
    }
}
