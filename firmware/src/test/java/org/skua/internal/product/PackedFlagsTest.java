package org.skua.internal.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedFlagsTest {
    private static final double QUIET_SHARE = 2 * 0.0013499;

    /** Packs a pattern, checks that it comes back, and gives its cost. */
    private static double bitsPerCell(FlagPacker packer, int cells, int channels, IntBinaryOperator flagOf) {
        byte[] flags = new byte[cells * channels];
        for (int c = 0; c < channels; c++) {
            for (int t = 0; t < cells; t++) {
                flags[t * channels + c] = (byte) flagOf.applyAsInt(t, c);
                packer.set(t, c, flags[t * channels + c]);
            }
        }
        PackedFlags packed = packer.pack(cells);
        assertThat(packed.unpack(cells, channels)).isEqualTo(flags);
        return 8.0 * packed.bytes().length / flags.length;
    }

    private static double bitsPerCell(int cells, int channels, IntBinaryOperator flagOf) {
        return bitsPerCell(new FlagPacker(cells, channels), cells, channels, flagOf);
    }

    @Property(seed = "1", tries = 200)
    void runsOfAnyLengthComeBackFromAPackerThatIsUsedAgain(
            @ForAll @IntRange(min = 1, max = 1500) int maxCells,
            @ForAll @IntRange(min = 1, max = 20) int channels,
            @ForAll @IntRange(min = 1, max = 3000) int meanRun,
            @ForAll long seed) {
        Random random = new Random(seed);
        FlagPacker packer = new FlagPacker(maxCells, channels);
        int[] flag = {0};
        for (int cells : new int[] {maxCells, 1 + random.nextInt(maxCells), maxCells}) {
            bitsPerCell(packer, cells, channels, (t, c) -> {
                flag[0] = random.nextInt(meanRun) == 0 ? random.nextInt(4) : flag[0];
                return flag[0];
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"315, 4096", "40, 1024", "19, 65536", "16, 1024"})
    void aQuietSkyWithSteadyCarriersIsCheap(int cells, int channels) {
        Random random = new Random(2);

        double bits = bitsPerCell(cells, channels, (t, c) -> {
            if (c % 500 == 7) {
                return 2;
            }
            return random.nextDouble() < QUIET_SHARE ? 3 : 0;
        });

        assertThat(bits).isLessThan(0.08);
    }

    @Test
    void theBusiestSkyCostsLittleMoreThanTwoBits() {
        Random random = new Random(3);

        assertThat(bitsPerCell(300, 4096, (t, c) -> random.nextInt(4))).isLessThan(2.5);
        assertThat(bitsPerCell(300, 4096, (t, c) -> t % 4)).isLessThan(2.5);
    }

    @Test
    void refusesAnotherShape() {
        PackedFlags flags = new FlagPacker(10, 10).pack(10);

        assertThatIllegalArgumentException().isThrownBy(() -> flags.unpack(10, 9));
        assertThatIllegalArgumentException().isThrownBy(() -> flags.unpack(10, 11));
    }
}
