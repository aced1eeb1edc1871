package org.skua.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcessMomentsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Draws the mean square of 2·shape real voltages for each spectrum, of which the first few hold a transient. */
    private ExcessMoments draw(TransientModel model, int shape, double snr, int on, int spectra) {
        double[] sums = new double[3];
        for (int i = 0; i < spectra; i++) {
            double carrier = i < on && model == TransientModel.COHERENT ? Math.sqrt(snr) : 0;
            double noise = i < on && model == TransientModel.GAUSSIAN ? Math.sqrt(1 + snr) : 1;
            double power = 0;
            for (int j = 0; j < 2 * shape; j++) {
                double voltage = carrier + noise * random.nextGaussian();
                power += voltage * voltage / (2 * shape);
            }
            sums[0] += power / spectra;
            sums[1] += power * power / spectra;
            sums[2] += power * power * power / spectra;
        }
        return ExcessMoments.of(sums[0], sums[1], sums[2], spectra, shape, Double.POSITIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 1, 1", "COHERENT, 1, 0.6667", "GAUSSIAN, 2, 1", "COHERENT, 2, 0.75", "COHERENT, 6, 0.875"})
    void theRatioAndTheMeasurementHoldAtAnyShape(TransientModel model, int shape, double ratio) {
        ExcessMoments moments = draw(model, shape, 8, 60_000, 200_000);
        assertThat(moments.ratio()).isCloseTo(ratio, within(0.02));
        Measurement measured = moments.measure(model);
        assertThat(measured.snr()).isCloseTo(8, within(3.5 * measured.snrSigma()));
        assertThat(measured.duty()).isCloseTo(0.3, within(3.5 * measured.dutySigma()));
    }

    /** A normal law has 27 of these trials beyond 3σ, with a scatter of 5. */
    @ParameterizedTest
    @CsvSource({"1, 1000, 5", "1, 1000, 12", "1, 8, 40", "2, 1000, 12", "2, 8, 40", "1, 1.5, 97"})
    void gaussianEmissionLiesLowNoMoreOftenThanItsDistanceSays(int shape, double snr, int on) {
        assertThat(Stream.generate(() -> draw(TransientModel.GAUSSIAN, shape, snr, on, 97))
                        .limit(20_000)
                        .filter(moments -> moments.sigmasBelowGaussian() > 3)
                        .count())
                .isLessThan(45);
    }

    @ParameterizedTest
    @CsvSource({"1, 80, 20", "2, 80, 20", "1, 10, 1500"})
    void aCarrierLiesFarFromGaussianEmissionAndNearItsOwnValue(int shape, double snr, int on) {
        ExcessMoments moments = draw(TransientModel.COHERENT, shape, snr, on, Math.max(97, 2 * on));
        assertThat(moments.sigmasBelowGaussian()).isGreaterThan(5.3);
        assertThat(moments.sigmasAboveCarrier()).isBetween(-3.0, 3.0);
    }
}
