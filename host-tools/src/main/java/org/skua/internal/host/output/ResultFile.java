package org.skua.internal.host.output;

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
    SK("sk.npy"),
    /** Last, so that it is put in place last: where it is, the rest is. */
    SUMMARY("summary.json");

    private final String fileName;

    ResultFile(String fileName) {
        this.fileName = fileName;
    }

    public String fileName() {
        return fileName;
    }
}
