package org.skua.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.skua.internal.net.control.Sensor;

@Timeout(60)
class ThreadsTest {
    private final Threads.Watch watch = Threads.watch();

    @AfterEach
    void close() {
        watch.close();
    }

    @Test
    void aDeathIsSeenWhoeverMadeTheThread() throws InterruptedException {
        for (Thread thread :
                new Thread[] {Threads.daemon("ours", ThreadsTest::overflow), new Thread(ThreadsTest::overflow, "theirs")
                }) {
            thread.start();
            thread.join();
        }
        assertThat(watch.deaths())
                .contains("ours (java.lang.StackOverflowError: too deep), "
                        + "theirs (java.lang.StackOverflowError: too deep)");
        try (Threads.Watch later = Threads.watch()) {
            assertThat(later.deaths()).isEmpty();
        }
    }

    @Test
    void aSurvivedFaultIsCountedEachTimeAndIsNoDeath() {
        Threads.survive("a turn", ThreadsTest::overflow);
        Threads.survive("a turn", ThreadsTest::overflow);
        Threads.survive("a turn", () -> {});
        assertThat(watch.faults()).isEqualTo(2);
        assertThat(watch.deaths()).isEmpty();
    }

    @Test
    void aPoolShowsTheFaultsOfItsTasksAndGoesOn() throws Exception {
        ExecutorService pool = Threads.pool("pool", 1);
        Future<?> submitted = pool.submit(ThreadsTest::overflow);
        assertThatThrownBy(submitted::get).hasCauseInstanceOf(StackOverflowError.class);
        assertThat(watch.faults()).isOne();
        pool.execute(ThreadsTest::overflow);
        assertThat(pool.submit(() -> "served").get()).isEqualTo("served");
        pool.shutdown();
        while (watch.faults() < 2) {
            Thread.sleep(10);
        }
        assertThat(watch.deaths()).isEmpty();
    }

    @Test
    void aSensorThatFailsReadsAsUnknownAndIsCounted() {
        Sensor sensor = Sensor.counter("broken", "Fails", () -> {
            throw new IllegalStateException("broken");
        });
        assertThat(sensor.read()).isEqualTo(new Sensor.Reading(Sensor.Status.UNKNOWN, 0L));
        assertThat(watch.faults()).isOne();
    }

    private static void overflow() {
        throw new StackOverflowError("too deep");
    }
}
