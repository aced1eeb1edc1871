package org.skua.internal.host.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.support.InputException;

class TimeRangeTest {
    @ParameterizedTest
    @CsvSource({
        "2025-03-14T15:09:26.5Z, 2025-03-14T15:09:26.5Z",
        "2025-03-14 15:09:26 UTC, 2025-03-14T15:09:26Z",
        "2025-03-14t15:09, 2025-03-14T15:09:00Z",
        "2025-03-14T15:09:26+05:30, 2025-03-14T09:39:26Z",
        "2025-03-14 15:09:26-0100, 2025-03-14T16:09:26Z",
        "2025-03-14, 2025-03-14T00:00:00Z",
        "1741964966.25, 2025-03-14T15:09:26.25Z"
    })
    void readsTimesAsPeopleWriteThem(String text, Instant time) {
        assertThat(TimeRange.parse(text)).isEqualTo(time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "yesterday", "2025-02-30", "20250314", "03/04/2025", "15:09"})
    void refusesWhatItWouldHaveToGuess(String text) {
        assertThatThrownBy(() -> TimeRange.parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2025-03-14T15:09:26Z");
    }
}
