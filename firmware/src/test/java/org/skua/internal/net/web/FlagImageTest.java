package org.skua.internal.net.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.detect.Flags;
import org.skua.internal.product.Product;
import org.skua.internal.product.Products;

class FlagImageTest {
    private static final double CHANCE = 0.0027;

    private final FlagImage image = new FlagImage();

    @Test
    void atFullResolutionItIsTheProductsFlags() {
        Product product = Products.run(3, 1, 700).get(0);
        image.clear(new Bins(product.axes()), 1);
        image.add(product);

        assertThat(pixels()).isEqualTo(product.unpackFlags());
    }

    /** The last column is the least count with a binomial tail below 2e-6, by scipy. Slices divide the 20 cells. */
    @ParameterizedTest
    @CsvSource({"100, 4, 1, 3", "5000, 2, 3, 3", "4096, 20, 2, 5"})
    void oneVerdictColoursAPixelButSuspectsMustBeatChance(int channels, int sliceCells, int width, int telling) {
        List<Product> products = Products.run(4, 2, channels);
        int bins = (channels + width - 1) / width;
        image.clear(new Bins(products.get(0).axes()), sliceCells);
        products.forEach(image::add);

        int[][] counts = new int[20 / sliceCells * bins][4];
        for (Product product : products) {
            byte[] flags = product.unpackFlags();
            for (int i = 0; i < flags.length; i++) {
                int cell = (int) product.firstCell() + i / channels;
                counts[cell / sliceCells * bins + i % channels / width][flags[i]]++;
            }
        }
        byte[] expected = new byte[counts.length];
        for (int pixel = 0; pixel < expected.length; pixel++) {
            int[] count = counts[pixel];
            if (count[Flags.GAUSSIAN] > count[Flags.COHERENT]) {
                expected[pixel] = Flags.GAUSSIAN;
            } else if (count[Flags.COHERENT] > 0) {
                expected[pixel] = Flags.COHERENT;
            } else if (count[Flags.SUSPECT] >= telling) {
                expected[pixel] = Flags.SUSPECT;
            }
        }
        assertThat(pixels()).isEqualTo(expected);
    }

    private byte[] pixels() {
        ByteArrayOutputStream pixels = new ByteArrayOutputStream();
        for (byte run : image.runs(CHANCE)) {
            for (int left = run & 63; left >= 0; left--) {
                pixels.write((run & 0xFF) >> 6);
            }
        }
        return pixels.toByteArray();
    }
}
