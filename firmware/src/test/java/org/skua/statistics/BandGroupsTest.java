package org.skua.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandGroupsTest {
    /** Bitstreams and users' files hold their band sums in this order, so it can never change. */
    @ParameterizedTest
    @CsvSource({
        "0, ''",
        "2, ''",
        "3, 0-2",
        "4, 0-3",
        "5, 0-3 2-4 0-4",
        "8, 0-3 2-5 4-7 0-7",
        "11, 0-3 2-5 4-7 6-9 8-10 0-7 4-10 0-10",
        "16, 0-3 2-5 4-7 6-9 8-11 10-13 12-15 0-7 4-11 8-15 0-15"
    })
    void groupsAreInTheirStatedOrder(int channels, String expected) {
        BandGroups groups = BandGroups.of(channels);
        List<String> ranges = IntStream.range(0, groups.count())
                .mapToObj(group -> groups.firstChannel(group) + "-" + groups.lastChannel(group))
                .toList();
        assertThat(String.join(" ", ranges)).isEqualTo(expected);
    }

    @Test
    void theGroupsFitOnePlane() {
        for (int channels = 1; channels < 5000; channels++) {
            assertThat(BandGroups.of(channels).count()).isLessThan(channels);
        }
        for (int n = 0; n <= 28; n++) {
            assertThat(BandGroups.of(1 << n).count()).isEqualTo((1 << n) - n - 1);
        }
    }

    @Test
    void aSignalOfHalfAWidthLiesWhollyInOneGroupOfThatWidth() {
        for (int channels = 3; channels < 70; channels++) {
            BandGroups groups = BandGroups.of(channels);
            for (int level = 0; level < groups.levels(); level++) {
                int half = groups.width(level) / 2;
                for (int start = 0; start + half <= channels; start++) {
                    int first = start;
                    assertThat(IntStream.range(groups.firstGroup(level), groups.firstGroup(level + 1)))
                            .anyMatch(group -> groups.firstChannel(group) <= first
                                    && first + half - 1 <= groups.lastChannel(group));
                }
                assertThat(groups.level(groups.firstGroup(level))).isEqualTo(level);
            }
        }
    }

    @Test
    void refusesWhatIsNotThere() {
        assertThatThrownBy(() -> BandGroups.of(-1)).hasMessageContaining("count of channels");
        assertThatThrownBy(() -> BandGroups.of(8).firstChannel(4)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
