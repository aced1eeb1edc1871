package org.skua.internal.host.recording;

import org.skua.internal.host.recording.Runs.Run;

/**
 * Accounts for missing samples. A gap keeps its true length, so that later samples keep their true times. But a wrong
 * time stamp could claim a gap that takes hours to process, so gaps draw on an allowance that grows with the stored
 * samples. A gap beyond the allowance is cut to a single step.
 */
final class Gaps {
    /** The allowance before any sample is stored. It takes a few seconds to process. */
    private static final long FREE_VALUES = 1L << 27;

    private static final int MISSING_FOR_EACH_STORED = 16;

    private final Findings findings;
    private long allowedSteps;
    private long missingSteps;
    private long count;
    private boolean inGap;

    Gaps(Findings findings, int valuesPerStep) {
        this.findings = findings;
        allowedSteps = FREE_VALUES / valuesPerStep;
    }

    Run stored(long position, long steps) {
        allowedSteps += MISSING_FOR_EACH_STORED * Math.min(steps, 1L << 40);
        inGap &= steps == 0;
        return new Run(position, steps);
    }

    /** Whether a gap of so many steps would keep its length. */
    boolean keeps(long steps) {
        return steps <= allowedSteps;
    }

    Run missing(long steps) {
        if (!keeps(steps)) {
            return jump("A gap of " + steps + " samples is too long to keep");
        }
        allowedSteps -= steps;
        missingSteps += steps;
        count += inGap ? 0 : 1;
        inGap = true;
        findings.warn(
                "gaps",
                missingSteps + " samples are missing or invalid, in " + count + (count == 1 ? " gap" : " gaps")
                        + ". Cells that touch a gap are marked unusable.");
        return Run.gap(steps);
    }

    /** A break whose length is not kept. */
    Run jump(String cause) {
        findings.warn("jump", cause + ". The break is marked, but times after it do not follow the recording's clock.");
        return Run.gap(1);
    }
}
