package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class ChoreTest {
    private static final Duration PERIOD = Duration.ofMillis(1);

    @Test
    void aJobThatThrowsIsAFaultUntilItSucceeds() throws InterruptedException {
        AtomicBoolean broken = new AtomicBoolean(true);
        try (Chore chore = Chore.start("test", PERIOD, Duration.ofHours(1), () -> {
            if (broken.get()) {
                throw new IllegalStateException("broken");
            }
        })) {
            await(chore, Optional::isPresent);
            assertThat(chore.fault()).contains("broken");
            broken.set(false);
            await(chore, Optional::isEmpty);
        }
    }

    @Test
    void aJobThatDoesNotReturnIsAFault() throws InterruptedException {
        Semaphore kernel = new Semaphore(0);
        try (Chore chore = Chore.start("test", PERIOD, Duration.ofMillis(50), kernel::acquireUninterruptibly)) {
            await(chore, Optional::isPresent);
            assertThat(chore.fault().orElseThrow()).contains("no answer");
        } finally {
            kernel.release();
        }
    }

    private static void await(Chore chore, Predicate<Optional<String>> condition) throws InterruptedException {
        while (!condition.test(chore.fault())) {
            Thread.sleep(5);
        }
    }
}
