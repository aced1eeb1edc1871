package org.skua.internal.host.recording;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.skua.internal.support.InputException;

/** Decides what lies between each file of a recording and the next, and refuses files that cannot follow one another. */
final class Joints {
    private static final String CURE = ". Give the files of one recording, or analyse each alone.";

    private final Findings findings;
    private final Gaps gaps;

    /** The length that numbered parts should share: that of the first file which no time stamp ties to the next. */
    private OptionalLong partSteps = OptionalLong.empty();

    /** For one walk over the files, in order. Its warnings go to the findings. */
    Joints(Findings findings, int valuesPerStep) {
        this.findings = findings;
        gaps = new Gaps(findings, valuesPerStep);
    }

    /** Refuses two files whose headers describe different signals. */
    static void checkAlike(Part first, Part other) {
        Optional<String> difference = first.findings().differenceFrom(other.findings(), Set.of());
        if (difference.isPresent()) {
            throw apart(first, other, "they differ in " + difference.get());
        }
    }

    /**
     * The steps to put between a file of this length and the next.
     *
     * @return negative for steps that the next file repeats, which are to be dropped
     */
    long between(Part before, long steps, Part after) {
        gaps.stored(0, steps);
        long overlap = after.stamp().overlapSteps();
        OptionalLong stamped = before.stamp().missingBefore(after.stamp(), steps, findings.sampleRateHz());
        OptionalInt numbers = before.numbersTo(after);
        if (stamped.isEmpty() && numbers.isEmpty()) {
            return gaps.jump("Nothing tells that " + after.name() + " starts where " + before.name() + " ends")
                    .steps();
        }
        if (stamped.isEmpty() && before.findings().isTruncated()) {
            throw new InputException(before.path() + " ends within a sample or a block, so " + after.name()
                    + " may not start with a whole one. Join the files with cat, or analyse each alone.");
        }
        // A recorder cuts its files to one length, so each number that is left out stands for as much.
        long missing = stamped.orElseGet(() -> (numbers.orElseThrow() - 1) * (steps - overlap) - overlap);
        if (missing < -overlap) {
            throw apart(before, after, "they overlap in time, by " + -missing + " samples");
        }
        if (!gaps.keeps(missing)) {
            throw apart(before, after, missing + " samples lie between them, far more than they hold");
        }
        if (stamped.isEmpty()) {
            checkLengths(steps, after);
        }
        if (missing > 0 && stamped.isEmpty()) {
            findings.warn(
                    "numbers",
                    "The numbers show that a file is missing after " + before.name()
                            + ". It is taken to be as long as that one.");
        }
        return missing > 0 ? gaps.missing(missing).steps() : missing;
    }

    /** A recorder cuts every part but the last to one length. Files that are only numbered, as rtl_433's captures are, differ. */
    private void checkLengths(long steps, Part after) {
        partSteps = OptionalLong.of(partSteps.orElse(steps));
        if (steps != partSteps.getAsLong() || after.steps().orElse(0) > steps) {
            findings.warn(
                    "lengths",
                    "The numbered files differ in length, so they may be separate captures and not parts of one. They are"
                            + " joined with no gap; if time passed between them, analyse each alone.");
        }
    }

    private static InputException apart(Part one, Part other, String cause) {
        return new InputException(one.path() + " and " + other.path() + " do not belong together: " + cause + CURE);
    }
}
