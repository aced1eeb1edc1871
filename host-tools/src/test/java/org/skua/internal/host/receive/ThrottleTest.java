package org.skua.internal.host.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThrottleTest {
    @ParameterizedTest
    @CsvSource({"8000, 0.01, 4000", "8000, 1.5, 4000", "1200, 0.1, 1024", "10000000, 0.001, 46080"})
    void aPieceSettlesAtHalfASecondOfTheLinkAndIsFollowedByAsMuchRest(
            double bytesPerSecond, double roundTripSeconds, int settled) {
        Throttle throttle = new Throttle(roundTripSeconds);
        double restSeconds = 0;
        for (int piece = 0; piece < 10; piece++) {
            restSeconds = throttle.took(throttle.bytes(), roundTripSeconds + throttle.bytes() / bytesPerSecond);
        }

        assertThat(throttle.bytes()).isCloseTo(settled, within(2));
        assertThat(restSeconds).isCloseTo(settled / bytesPerSecond, within(1e-3));
    }
}
