package org.skua.internal.host.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.detect.Event;
import org.skua.detect.EventClass;

class SortedEventsTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 32_768, 100_001})
    void givesBackEveryEventByItsStart(int count, @TempDir Path folder) throws IOException {
        Random random = new Random(count);
        List<Event> given = new ArrayList<>();
        List<DatedEvent> taken = new ArrayList<>();
        try (BinaryFile scratch = new BinaryFile(folder.resolve("scratch"))) {
            SortedEvents events = new SortedEvents(scratch, SortedEvents.BY_START);
            for (int id = 0; id < count; id++) {
                int cell = random.nextInt(5000);
                EventClass eventClass = List.of(EventClass.values()).get(id % 3);
                Event.Box[] outline = {new Event.Box(cell, cell, 7, 9), new Event.Box(cell + 2, cell + 3, 5, 7)};
                given.add(
                        id % 5 == 0
                                ? Examples.shaped(id, eventClass, Event.Basis.S3, 7, random.nextGaussian(), outline)
                                : Examples.event(id, eventClass, 7, cell, cell + 2, id, id % 2 == 0));
                events.add(dated(given.get(id)));
            }
            events.drainDated(taken::add);
        }
        given.sort(Comparator.comparingDouble(Event::startSpectrum));
        assertThat(taken).isEqualTo(given.stream().map(SortedEventsTest::dated).toList());
    }

    private static DatedEvent dated(Event event) {
        return new DatedEvent(event, Duration.ofNanos(1000 * event.id() - 7_000_001));
    }
}
