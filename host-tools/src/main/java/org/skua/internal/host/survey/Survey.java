package org.skua.internal.host.survey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.skua.internal.host.analysis.Archives;

/** Adds archives to the data sets of an output folder. For one thread. */
public final class Survey {
    private Survey() {}

    /**
     * Reads every run, and tells of the cells along time read so far.
     *
     * @param workshop an empty folder on the same file system as {@code out}
     */
    public static Totals export(Archives archives, Path out, Path workshop, LongConsumer progress) throws IOException {
        Totals totals = new Totals();
        archives.forEachRun(progress, run -> {
            try (RunSurvey survey = new RunSurvey(run.origin(), archives.range(), out, workshop, totals)) {
                while (run.hasNext()) {
                    survey.add(run.next());
                }
                survey.commit();
            }
        });
        if (!totals.sawAny()) {
            throw archives.nothingFound();
        }
        return totals;
    }
}
