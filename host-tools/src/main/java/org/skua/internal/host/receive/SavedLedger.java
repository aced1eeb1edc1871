package org.skua.internal.host.receive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.skua.internal.product.archive.RunOrder;
import org.skua.internal.support.DurableFiles;
import org.tinylog.Logger;

/**
 * A {@link Ledger} as it is saved beside its archive. It never claims a product that is not yet on the disk. Products
 * that were stored after the save are found by reading the files from {@code nextFile} on. Immutable.
 *
 * @param nextFile every product that was stored later is in a file of this number or above
 * @param heardMillis when the newest product came, in Unix milliseconds
 * @param superseded whether the instrument has gone on under another name or id
 * @param runs oldest first
 */
record SavedLedger(
        String instrument,
        long instrumentId,
        long nextFile,
        long heardMillis,
        boolean superseded,
        List<Ledger.Entry> runs) {

    private static final String NAME = "ledger.json";

    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .build();

    /** Empty if there is none that can be used. The archive's own files then tell what it holds. */
    static Optional<SavedLedger> read(Path folder) {
        Path file = folder.resolve(NAME);
        try {
            return Files.exists(file)
                    ? Optional.ofNullable(JSON.readValue(file.toFile(), SavedLedger.class))
                    : Optional.empty();
        } catch (IOException damaged) {
            Logger.warn("{} cannot be read, and is made anew from the archive", file);
            return Optional.empty();
        }
    }

    /** False once an operator has moved either of its files away. */
    static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(NAME)) && Files.exists(RunOrder.fileIn(folder));
    }

    /** After a crash at any point, each file is whole: either the old or the new. */
    void write(Path folder) throws IOException {
        List<Long> order = runs.stream().map(Ledger.Entry::run).toList();
        DurableFiles.replace(RunOrder.fileIn(folder), RunOrder.text(order).getBytes(US_ASCII));
        DurableFiles.replace(folder.resolve(NAME), JSON.writeValueAsBytes(this));
    }

    long gaps() {
        return runs.stream().mapToLong(run -> run.gaps().size()).sum();
    }
}
