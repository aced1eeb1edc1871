package org.skua.internal.host.output;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.skua.internal.host.recording.Pointing;

/** The telescopes that have a number in a SIGPROC header, by the names that PRESTO gives them. */
enum Telescope {
    ARECIBO(1, "Arecibo", "ao|ar"),
    OOTY(2, "Ooty", "ort"),
    NANCAY(3, "Nancay", "nrt|ncy"),
    PARKES(4, "Parkes", "pks|pa|murriyang"),
    JODRELL(5, "Jodrell", "jodrellbank|lovell|jb|jbo"),
    GBT(6, "GBT", "greenbank|gb"),
    GMRT(7, "GMRT", "ugmrt"),
    EFFELSBERG(8, "Effelsberg", "eff|ef|eb"),
    ATA(9, "ATA", "hatcreek"),
    SRT(10, "SRT", "sardinia|sr"),
    LOFAR(11, "LOFAR", "lofarcore"),
    VLA(12, "VLA", "evla|jvla"),
    CHIME(20, "CHIME", "chimefrb"),
    FAST(21, "FAST", "tianyan"),
    MWA(30, "MWA", "mwax"),
    MEERKAT(64, "MeerKAT", "mkt"),
    KAT_7(65, "KAT-7", "kat7");

    private final int id;
    private final String label;

    /** Its other names in headers, VLBI station codes among them, in lower case and without punctuation. */
    private final String aliases;

    Telescope(int id, String label, String aliases) {
        this.id = id;
        this.label = label;
        this.aliases = aliases;
    }

    static Optional<Telescope> of(Pointing pointing) {
        String name = pointing.telescope().orElse("").toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        return Arrays.stream(values())
                .filter(known -> name.equalsIgnoreCase(known.label) || name.matches(known.aliases))
                .findFirst();
    }

    int id() {
        return id;
    }

    String label() {
        return label;
    }
}
