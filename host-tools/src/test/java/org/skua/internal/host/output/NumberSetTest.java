package org.skua.internal.host.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSetTest {
    @Test
    void itAgreesWithAPlainSetThroughItsTextAndEndsAsOneRange() {
        Random random = new Random(1);
        Set<Long> plain = new HashSet<>();
        NumberSet set = new NumberSet();
        while (plain.size() < 200) {
            long number = random.nextInt(200);
            NumberSet before = NumberSet.parse(set.toString());
            boolean added = set.add(number);

            assertThat(added).isEqualTo(plain.add(number));
            assertThat(set.containsAll(before)).isTrue();
            assertThat(before.containsAll(set)).isEqualTo(!added);
        }
        assertThat(set).hasToString("0-199");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "5-4", "0-3,2-9", "0-3,4-9", "0-3,", "-1-3", "0-99999999999999999999"})
    void otherTextIsRefused(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> NumberSet.parse(text));
    }
}
