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
import org.junit.jupiter.params.provider.EnumSource;
import org.skua.statistics.MultiscaleProfile.Fit;

class MultiscaleProfileTest {
    private static final int M = 97;
    private static final Background NOISE = Background.known(1);

    @Test
    void eachPointSumsTheUsableCellsBeforeIt() {
        MultiscaleProfile profile =
                MultiscaleProfile.of(new double[] {0, 8, Double.NaN, 24}, new double[] {0, 15, 1, 150}, 8);
        assertThat(profile.sk(0)).isNaN();
        assertThat(profile.power(0)).isNaN();
        assertThat(profile.sk(2)).isEqualTo(SpectralKurtosis.estimate(8, 15, 8));
        assertThat(profile.sk(3)).isEqualTo(SpectralKurtosis.estimate(32, 165, 16));
        assertThat(profile.power(3)).isEqualTo(2);
        assertThat(profile.spectra(3)).isEqualTo(32);
    }

    @ParameterizedTest
    @EnumSource
    void thePapersPairFollowsItsExpectedProfile(TransientModel model) {
        Transient truth = new Transient(model, 350, 3540, 5);
        MultiscaleProfile profile = simulate(truth, 200, 1);
        for (int k = 0; k < profile.size(); k++) {
            long spectra = profile.spectra(k);
            assertThat(profile.sk(k)).isCloseTo(truth.expectedSk(spectra), within(4 * truth.skSigma(spectra)));
            assertThat(profile.power(k)).isCloseTo(truth.expectedPower(spectra), withinPercentage(25));
        }
        assertThat(profile.verdict(NOISE, 1e-6)).contains(model);
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, 350, 3540, 5, 60", "COHERENT, 350, 3540, 5, 25", "GAUSSIAN, 0, 700, 20, 30",
        "COHERENT, 1000, 3000, 1, 150", "COHERENT, 500, 400, 1e8, 2", "GAUSSIAN, 4000, 1820, 3, 60"
    })
    void theFitFindsALongTransientAndItsModel(
            TransientModel model, int start, int duration, double snr, double toleranceSpectra) {
        for (int seed = 0; seed < 5; seed++) {
            MultiscaleProfile profile = simulate(new Transient(model, start, duration, snr), 60, seed);
            Fit right = profile.fit(model, NOISE).orElseThrow();
            Fit wrong =
                    profile.fit(model == GAUSSIAN ? COHERENT : GAUSSIAN, NOISE).orElseThrow();
            assertThat(right.best().startSpectrum()).isCloseTo(start, within(toleranceSpectra));
            assertThat(right.best().durationSpectra()).isCloseTo(duration, within(toleranceSpectra));
            assertThat(right.best().snr()).isCloseTo(snr, withinPercentage(15));
            assertThat(right.chiSquare()).isBetween(70.0, 190.0);
            assertThat(right.logLikelihood()).isGreaterThan(wrong.logLikelihood() + 10);
        }
    }

    @ParameterizedTest
    @CsvSource({"300, 6", "300, 30", "370, 40"})
    void aShortBurstIsMeasuredButGetsNoVerdict(int start, int duration) {
        MultiscaleProfile profile = simulate(new Transient(COHERENT, start, duration, 100), 10, 1);
        Transient best = profile.fit(COHERENT, NOISE).orElseThrow().best();
        assertThat(best.durationSpectra()).isCloseTo(duration, withinPercentage(10));
        assertThat(best.snr()).isCloseTo(100, withinPercentage(20));
        assertThat(profile.verdict(NOISE, 1e-3)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void noVerdictIsWrongHoweverFaintOrFading(TransientModel model) {
        int verdicts = 0;
        for (int seed = 0; seed < 300; seed++) {
            double peak = 0.3 * Math.pow(1.02, seed);
            double fadeSpectra = seed % 2 == 0 ? 1e9 : 400 + 3 * seed;
            Cells cells = Cells.of(model, 30, M, seed, i -> peak * Math.exp(-i / fadeSpectra));
            var verdict = MultiscaleProfile.of(cells.s1, cells.s2, M).verdict(NOISE, 1e-5);
            assertThat(verdict.orElse(model)).isEqualTo(model);
            verdicts += verdict.isPresent() ? 1 : 0;
        }
        assertThat(verdicts).isGreaterThan(100);
    }

    @Test
    void nothingFitsARunWithNoExcess() {
        MultiscaleProfile profile = MultiscaleProfile.of(new double[] {90, 0}, new double[] {170, 0}, M);
        assertThat(profile.fit(GAUSSIAN, NOISE)).isEmpty();
        assertThat(profile.verdict(NOISE, 1e-3)).isEmpty();
    }

    @Test
    void refusesSumsThatDoNotPair() {
        assertThatIllegalArgumentException().isThrownBy(() -> MultiscaleProfile.of(new double[2], new double[3], M));
        assertThatIllegalArgumentException().isThrownBy(() -> MultiscaleProfile.of(new double[0], new double[0], M));
    }

    private static MultiscaleProfile simulate(Transient truth, int count, long seed) {
        double end = truth.startSpectrum() + truth.durationSpectra();
        Cells cells =
                Cells.of(truth.model(), count, M, seed, i -> i >= truth.startSpectrum() && i < end ? truth.snr() : 0);
        return MultiscaleProfile.of(cells.s1, cells.s2, M);
    }
}
