package org.skua.internal.host.receive;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.product.Origin;

class FolderNameTest {
    @ParameterizedTest
    @CsvSource({"North Mast 2, north-mast-2", "../../etc/passwd, etc-passwd", "-rf, rf", "空, instrument"})
    void keepsWhatIsHarmless(String name, String kept) {
        assertThat(FolderName.of(new Origin(name, 0xAB, 1))).isEqualTo(kept + "-000000ab");
    }

    @Property(seed = "1", tries = 300)
    void anyNameGivesOneShortPlainWord(@ForAll String name) {
        assertThat(FolderName.of(new Origin(name, 1, 1))).matches("[a-z0-9_][a-z0-9_-]{0,100}");
    }
}
