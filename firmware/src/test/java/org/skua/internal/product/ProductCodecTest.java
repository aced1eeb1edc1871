package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.skua.detect.Flags;

class ProductCodecTest {
    @Property(seed = "1", tries = 100)
    void aProductComesBack(@ForAll long seed) {
        Product product = Products.any(seed);

        Products.assertSame(ProductCodec.decode(ProductCodec.encode(product)), product);
    }

    @Property(seed = "3", tries = 20)
    void aProductWithoutItsBulkKeepsItsEventsAndHasNoCleanCell(@ForAll long seed) {
        Product whole = Products.any(seed);

        Items items = ProductCodec.encode(whole.withoutBulk());
        Product trimmed = ProductCodec.decode(items);

        assertThat(items.asMap()).doesNotContainKeys(Item.FLAGS, Item.RAW_POWER);
        assertThat(whole.hasFlags()).isTrue();
        assertThat(trimmed.hasFlags()).isFalse();
        assertThat(trimmed.cutouts()).isEmpty();
        assertThat(trimmed.unpackFlags()).containsOnly(Flags.SUSPECT);
        Products.assertSame(trimmed.events(), whole.events());
        Products.assertSame(trimmed.counts(), whole.counts());
    }

    @Property(seed = "2", tries = 2000)
    void aMutatedItemIsRefusedOrGivesAProductThatIsSafeToUse(@ForAll long seed, @ForAll Item item) {
        Random random = new Random(seed);
        Items items = ProductCodec.encode(Products.any(seed));
        byte[] bytes = items.asMap().getOrDefault(item, new byte[4]).clone();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        items.put(item, random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length + 4)) : bytes);

        Product product;
        try {
            product = ProductCodec.decode(items);
        } catch (IllegalArgumentException refused) {
            return;
        }
        assertThat(product.unpackFlags()).hasSize(product.cells() * product.channels());
        assertThat(product.counts().gaussian()).hasSize(product.channels());
        assertThat(product.events()).allMatch(event -> event.lastChannel() < product.channels());
        assertThat(ProductCodec.encode(product).has(Item.TIME)).isTrue();
    }

    @Test
    void refusesAbsurdSizesBeforeAllocating() {
        Items items = ProductCodec.encode(Products.any(1));
        items.putLong(Item.CHANNELS, Integer.MAX_VALUE);

        assertThatIllegalArgumentException().isThrownBy(() -> ProductCodec.decode(items));
    }

    @Test
    void refusesMoreCutoutsThanAnyBudgetAllowsAndAScaleThatIsNoScale() {
        Cutout.Bins side = new Cutout.Bins(0, 1, 32);
        Cutout small = Cutout.of(1, side, side, new float[32 * 32]);
        int most = CutoutCodec.MOST_BYTES / small.sizeBytes();
        byte[] tooMany = CutoutCodec.encode(Collections.nCopies(most + 1, small));

        assertThat(CutoutCodec.decode(CutoutCodec.encode(Collections.nCopies(most, small)), 32))
                .hasSize(most);
        assertThatIllegalArgumentException().isThrownBy(() -> CutoutCodec.decode(tooMany, 32));
        for (float stepDb : new float[] {-1, Float.NaN, Float.MAX_VALUE / 2}) {
            byte[] item = CutoutCodec.encode(List.of(small));
            ByteBuffer.wrap(item).putFloat(Integer.BYTES + CutoutCodec.HEADER_BYTES - Float.BYTES, stepDb);
            assertThatIllegalArgumentException().isThrownBy(() -> CutoutCodec.decode(item, 32));
        }
    }

    @Test
    void theManualListsEveryItem() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("skua.home"), "docs", "wire-formats.md"));

        for (Item item : Item.values()) {
            String type = "" + item.type.letter + item.type.bits + (item.type.isArray ? "[]" : "");
            assertThat(manual).contains("| 0x%04X | `%s` | %s |".formatted(item.id, item.label(), type));
        }
    }
}
