package org.skua.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skua.detect.EventClass.COHERENT;
import static org.skua.detect.EventClass.GAUSSIAN;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.skua.detect.Confusion.Shape;

class ClassificationTest {
    private static Stream<Arguments> ofBothKinds(Shape... shapes) {
        return Stream.of(shapes)
                .flatMap(shape -> Stream.of(Arguments.of(GAUSSIAN, shape), Arguments.of(COHERENT, shape)));
    }

    static Stream<Arguments> longerThanACell() {
        return ofBothKinds(Shape.box(1.5, 2000), Shape.box(1e5, 600), Shape.bell(8, 800), Shape.decay(20, 400));
    }

    static Stream<Arguments> neverFillingACell() {
        return ofBothKinds(Shape.box(60, 35), Shape.keyed(30, 2000, 3, 25));
    }

    static Stream<Arguments> boxes() {
        return ofBothKinds(Shape.box(4, 2500), Shape.box(3, 500), Shape.box(60, 45));
    }

    @ParameterizedTest
    @MethodSource("longerThanACell")
    void s1AndS2TellABurstThatFillsCells(EventClass kind, Shape shape) {
        assertThat(Confusion.of(kind, shape, false, 60, 1).right()).isGreaterThan(0.96);
    }

    @ParameterizedTest
    @MethodSource("neverFillingACell")
    void onlyS3TellsABurstThatDoesNot(EventClass kind, Shape shape) {
        Confusion without = Confusion.of(kind, shape, false, 60, 2);
        assertThat(without.found()).isEqualTo(1);
        assertThat(without.right() + without.wrong()).isZero();
        assertThat(Confusion.of(kind, shape, true, 60, 2).right()).isGreaterThan(0.93);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "COHERENT"})
    void aTrainOfBurstsInOneChannelIsOneEvent(EventClass kind) {
        assertThat(Confusion.of(kind, Shape.keyed(10, 3000, 150, 300), true, 60, 7)
                        .right())
                .isGreaterThan(0.93);
    }

    @Test
    void s3UnmasksACarrierKeyedHalfTheTime() {
        assertThat(Confusion.of(COHERENT, Shape.keyed(8, 2000, 8, 16), true, 60, 3)
                        .right())
                .isGreaterThan(0.96);
    }

    @ParameterizedTest
    @MethodSource("tooFaintOrTooShort")
    void doubtGivesNoVerdictRatherThanAWrongOne(EventClass kind, Shape shape) {
        assertThat(Confusion.of(kind, shape, true, 100, 4).wrong()).isLessThanOrEqualTo(0.02);
    }

    static Stream<Arguments> tooFaintOrTooShort() {
        return ofBothKinds(
                Shape.box(0.3, 3500), Shape.box(0.4, 2000), Shape.box(5, 97), Shape.box(300, 2), Shape.bell(40, 50));
    }

    /** 300 trials put 68 % within ±8 % at three sigma. */
    @ParameterizedTest
    @MethodSource("boxes")
    void errorBarsCover68Percent(EventClass kind, Shape shape) {
        Confusion trials = Confusion.of(kind, shape, true, 300, 5);
        assertThat(trials.snrCoverage()).isBetween(0.60, 0.77);
        assertThat(trials.durationCoverage()).isBetween(0.60, 0.77);
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "24, 1", "1024, 1", "64, 2", "97, 0.5"})
    void otherLengthsAndShapesOfCellWork(int m, double shape) {
        SumsScene scene = new SumsScene(160, 16, m, 6)
                .add(GAUSSIAN, 3, 80.4 * m, 30 * m, 8)
                .add(COHERENT, 9, 90.7 * m, 30 * m, 8);
        SumsScene.Result result = scene.detect(config -> config.shape(shape));
        assertThat(result.events()).extracting(Event::eventClass).containsExactly(GAUSSIAN, COHERENT);
        assertThat(result.events())
                .allSatisfy(event -> assertThat(Math.abs(event.snr() - 8)).isLessThan(4 * event.snrSigma()));
    }
}
