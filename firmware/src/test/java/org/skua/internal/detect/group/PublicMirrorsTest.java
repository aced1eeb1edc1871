package org.skua.internal.detect.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.skua.detect.Event;
import org.skua.detect.EventClass;
import org.skua.internal.detect.judge.Verdict;

/** The stages may not import the public types, so they keep copies of some values, which must not drift apart. */
class PublicMirrorsTest {
    @Test
    void anOutlineHasAsManySlicesAsAnEventMayHaveBoxes() {
        assertThat(Outline.SLICES).isEqualTo(Event.MOST_BOXES);
    }

    @Test
    void theKindsOfVerdictAreThePublicClasses() {
        assertThat(names(Verdict.Kind.values())).isEqualTo(names(EventClass.values()));
    }

    @Test
    void theBasesOfAVerdictAreThePublicOnes() {
        assertThat(names(Verdict.Basis.values())).isEqualTo(names(Event.Basis.values()));
    }

    private static List<String> names(Enum<?>[] values) {
        return Arrays.stream(values).map(Enum::name).toList();
    }
}
