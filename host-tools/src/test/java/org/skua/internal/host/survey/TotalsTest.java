package org.skua.internal.host.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.skua.detect.DetectorConfig;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Origin;
import org.skua.internal.product.ProductBuilder;
import org.skua.internal.product.ProductOptions;
import org.skua.internal.product.SettingsText;
import org.skua.internal.product.Shedding;

class TotalsTest {
    @Test
    void warnsOfProductsWhoseSearchWasPaused() {
        Totals totals = new Totals();
        ProductBuilder builder = new ProductBuilder(new Origin("mast", 1, 2), product -> totals.count(product, true));
        for (Shedding level : Shedding.values()) {
            builder.shed(level);
            builder.start(
                            DetectorConfig.builder(16, 8).build(),
                            new Axes(16, 16, 8, 0, 1280, 0, 80, true, 0, Optional.empty()),
                            new ProductOptions(1, false, 10),
                            new SettingsText(1, Map.of()))
                    .skip(20);
            builder.finish();
        }
        assertThat(totals.warnings()).singleElement().asString().contains("paused its search in 2 products");
    }
}
