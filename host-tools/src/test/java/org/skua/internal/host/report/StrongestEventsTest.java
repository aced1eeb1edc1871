package org.skua.internal.host.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.host.output.Examples;

class StrongestEventsTest {
    @Test
    void manyCarriersLeaveRoomForAFaintNaturalBurst() {
        StrongestEvents events = new StrongestEvents(4);
        for (int id = 0; id < 100; id++) {
            events.add(Examples.event(id, EventClass.COHERENT, 0, id, id, 100 + id, false));
        }
        events.add(Examples.event(100, EventClass.GAUSSIAN, 0, 5, 5, 1, false));

        assertThat(events.chosen()).extracting(Event::id).containsExactly(100L, 97L, 98L, 99L);
    }
}
