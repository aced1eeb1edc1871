package org.skua.internal.host.output;

import java.util.EnumSet;
import java.util.Set;

/** Every file that a folder of results may hold. */
public enum ResultFile {
    REPORT("report.html"),
    FLAGS("flags.npy"),
    EVENTS("events.csv"),
    ANNOTATIONS("events.sigmf-meta"),
    OCCUPANCY("occupancy.csv"),
    FILTERBANK("clean.fil"),
    // PRESTO's Python reader finds these three by the "_rfifind." in their names.
    MASK("clean_rfifind.mask"),
    MASK_STATISTICS("clean_rfifind.stats"),
    MASK_INFO("clean_rfifind.inf"),
    S1("s1.npy"),
    S2("s2.npy"),
    S3("s3.npy"),
    B2("b2.npy"),
    SK("sk.npy"),
    CLOCK("clock.csv"),
    /** A folder of files, one for each event. */
    CUTOUTS("cutouts"),
    PROVENANCE("products.json"),
    /**
     * Files are moved into place in the order of this enum. The summary comes last, so a folder that has it is
     * complete.
     */
    SUMMARY("summary.json"),
    SCENE_DATA("scene.sigmf-data"),
    SCENE_METADATA("scene.sigmf-meta"),
    TRUTH("truth.csv");

    private final String fileName;

    ResultFile(String fileName) {
        this.fileName = fileName;
    }

    /** What {@code analyze} may write. */
    static Set<ResultFile> ofAnalysis() {
        Set<ResultFile> files = EnumSet.range(REPORT, SK);
        files.add(SUMMARY);
        return files;
    }

    /** What {@code export} may write in a subfolder. */
    public static Set<ResultFile> ofExport() {
        return EnumSet.range(REPORT, SUMMARY);
    }

    public String fileName() {
        return fileName;
    }
}
