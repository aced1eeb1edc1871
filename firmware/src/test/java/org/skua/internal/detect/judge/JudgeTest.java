package org.skua.internal.detect.judge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skua.internal.detect.Rig;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.judge.Judge.Outlook;
import org.skua.internal.detect.judge.Verdict.Basis;
import org.skua.internal.detect.judge.Verdict.Kind;

class JudgeTest {
    private static final Outlook IN_PLACE = new Outlook(false, false, false, false, true);
    private static final Outlook OVER_THE_BAND = new Outlook(false, true, false, false, true);

    private final Channels channels = new Channels(Rig.setup(256, 100, List.of(0.444)));
    private final Evidence evidence = new Evidence(channels, channels.usualLaw);

    /** Adds frames of a signal at ρ = 5 that is noise in each of its 20 channels, and has this V. */
    private void addWide(int frames, double v) {
        evidence.noteCore(20, 100);
        for (int frame = 0; frame < frames; frame++) {
            for (int c = 0; c < 20; c++) {
                evidence.coreSk.add(1, 5);
            }
            evidence.noteWidth(100, 10);
            evidence.tightBand.add(v, 11.0 / 36, 1, false);
        }
    }

    /** Adds cells of Gaussian emission at ρ = 50 that is on for so many spectra in each. */
    private void addPulses(double spectra) {
        evidence.noteCore(200, 100);
        double duty = spectra / 100;
        for (int c = 0; c < 200; c++) {
            double square = 2 * (1 - duty + duty * 51 * 51);
            evidence.pulses.add(duty * 50, square);
            evidence.coreMoments.add(1 + duty * 50, square, 6 * (1 - duty + duty * 51 * 51 * 51));
        }
    }

    @ParameterizedTest
    @CsvSource({"1.0, GAUSSIAN", "0.4, COHERENT", "0.8, UNRESOLVED"})
    void theBandDecidesAWideSignalThatIsNoiseInEachChannel(double v, Kind kind) {
        addWide(10, v);
        Verdict verdict = Judge.judge(evidence, IN_PLACE);
        assertThat(verdict.kind()).isEqualTo(kind);
        assertThat(verdict.basis()).isEqualTo(Basis.BAND_SUMS);
        assertThat(verdict.isSuspect()).isEqualTo(kind == Kind.UNRESOLVED);
    }

    @Test
    void withNoBandSumsTheSameSignalIsNoiseBySk() {
        evidence.noteCore(20, 100);
        for (int cell = 0; cell < 200; cell++) {
            evidence.coreSk.add(1, 5);
        }
        assertThat(Judge.judge(evidence, IN_PLACE).basis()).isEqualTo(Basis.SK);
    }

    @Test
    void impulsesAreNeverNoise() {
        addPulses(2);
        assertThat(Judge.judge(evidence, OVER_THE_BAND)).isEqualTo(Verdict.IMPULSES);
        evidence.togetherness.add(0.5, 0.05);
        assertThat(Judge.judge(evidence, OVER_THE_BAND).kind()).isEqualTo(Kind.COHERENT);
    }

    @Test
    void aPulseOfTensOfSpectraIsNoiseOverTheBandButCouldBeAPacketWithinIt() {
        addPulses(25);
        evidence.noteWidth(100, 50);
        assertThat(Judge.judge(evidence, OVER_THE_BAND).kind()).isEqualTo(Kind.GAUSSIAN);
        assertThat(Judge.judge(evidence, IN_PLACE)).isEqualTo(Verdict.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0.05, UNRESOLVED", "0.005, COHERENT"})
    void pulsesOfOneAndTheSamePowerAreATransmitter(double scatter, Kind kind) {
        for (int frame = 0; frame < 30; frame++) {
            evidence.constancy.add(7 + 7 * (frame % 2 == 0 ? scatter : -scatter), 400);
        }
        assertThat(Judge.judge(evidence, IN_PLACE).kind()).isEqualTo(kind);
    }

    @Test
    void aFrameWithNoSamplesCannotMakeThePowerLookConstant() {
        for (int frame = 0; frame < 10; frame++) {
            evidence.constancy.add(7 + frame % 2, 400);
        }
        evidence.constancy.add(1000, -5);
        assertThat(Judge.judge(evidence, IN_PLACE)).isEqualTo(Verdict.NONE);
    }

    @Test
    void noEvidenceGivesNoVerdict() {
        assertThat(Judge.judge(evidence, OVER_THE_BAND)).isEqualTo(Verdict.NONE);
    }
}
