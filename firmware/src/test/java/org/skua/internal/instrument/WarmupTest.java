package org.skua.internal.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.EventClass;
import org.skua.internal.product.Product;
import org.skua.internal.settings.Plan;
import org.skua.internal.settings.Settings;

class WarmupTest {
    private static final Settings BOARD = Settings.defaults().with(Map.of("source.sample_rate", "125M"));

    /** Each first class of event would otherwise run in the interpreter, while the ring fills. */
    @ParameterizedTest
    @CsvSource({"m97, false, true", "m9766, true, false", "fst, false, true"})
    void meetsBurstsOfBothClassesInItsFirstRound(String preset, String complex, boolean bandSums) {
        Settings settings =
                BOARD.with(Map.of("fabric.preset", preset, "source.complex", complex, "board.warm_up_seconds", "3600"));
        List<Product> products = new ArrayList<>();
        assertThatThrownBy(() -> Warmup.run(Plan.of(settings, Plan.signalOfBoard(settings), bandSums), product -> {
                    products.add(product);
                    if (products.size() == 18) {
                        throw new Enough();
                    }
                }))
                .isInstanceOf(Enough.class);
        for (EventClass eventClass : List.of(EventClass.GAUSSIAN, EventClass.COHERENT)) {
            assertThat(products.stream()
                            .mapToLong(product -> product.counts().total(eventClass))
                            .sum())
                    .as(eventClass.label())
                    .isGreaterThanOrEqualTo(10);
        }
    }

    @Test
    void givesUpWhenItsTimeIsOver() throws IOException {
        Settings settings = BOARD.with(Map.of("board.warm_up_seconds", "0.000001"));
        List<Product> products = new ArrayList<>();
        assertThat(Warmup.run(Plan.of(settings, Plan.signalOfBoard(settings)), products::add))
                .isFalse();
        assertThat(products).isEmpty();
    }

    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
