package org.skua.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.skua.statistics.TransientModel.COHERENT;
import static org.skua.statistics.TransientModel.GAUSSIAN;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectralKurtosisTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-140, 1, 1e140})
    void followsItsDefinitionAtAnyScale(double scale) {
        // P = 1, 2, 3, 6
        assertThat(SpectralKurtosis.estimate(12 * scale, 50 * scale * scale, 4))
                .isCloseTo(5.0 / 3 * (4 * 50.0 / 144 - 1), within(1e-14));
        assertThat(SpectralKurtosis.estimate(12 * scale, 50 * scale * scale, 4, 2))
                .isCloseTo(9.0 / 3 * (4 * 50.0 / 144 - 1), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 1", "1, 0", "-1, 1", "NaN, 1", "1, NaN", "Infinity, 1", "1, Infinity"})
    void unusableSumsNeverReadAsACarrier(double s1, double s2) {
        assertThat(SpectralKurtosis.estimate(s1, s2, 97)).isNaN();
    }

    @Test
    void varianceIsThePapers() {
        assertThat(SpectralKurtosis.variance(97)).isCloseTo(4.0 * 97 * 97 / (96 * 99 * 100), within(1e-15));
    }

    @Test
    void s3TellsApartTransientsThatShareS1AndS2() {
        int m = 400_000;
        Cells gaussian = Cells.repeated(GAUSSIAN, 1, m, m / 2, 5);
        Cells coherent = Cells.repeated(COHERENT, 1, m, m / 4, 10);
        assertThat(gaussian.s2[0]).isCloseTo(coherent.s2[0], withinPercentage(2));
        assertThat(s3Ratio(gaussian, m, 3)).isCloseTo(1, within(0.03));
        assertThat(s3Ratio(coherent, m, 3)).isCloseTo(2.0 / 3, within(0.01));
        assertThat(SpectralKurtosis.s3Ratio(90, 180, 540, 97, Background.known(1)))
                .isNaN();
    }

    @Test
    void refusesImpossibleParameters() {
        assertThatIllegalArgumentException().isThrownBy(() -> SpectralKurtosis.estimate(1, 1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> SpectralKurtosis.variance(97, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> new Background(0, 97));
        assertThatIllegalArgumentException().isThrownBy(() -> new Background(1, Double.NaN));
    }

    private static double s3Ratio(Cells cell, int m, double gain) {
        return SpectralKurtosis.s3Ratio(
                gain * cell.s1[0],
                gain * gain * cell.s2[0],
                gain * gain * gain * cell.s3[0],
                m,
                Background.known(gain));
    }
}
