package org.skua.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource({"srn, snr", "SNR, snr", "ripple, ripples", "ripple-db, ripple_db", "colour,", "'',"})
    void findsTheNearestNameIfAnyIsNear(String typed, String meant) {
        assertThat(Spelling.nearest(typed, List.of("snr", "ripple_db", "ripples")))
                .isEqualTo(Optional.ofNullable(meant));
    }
}
