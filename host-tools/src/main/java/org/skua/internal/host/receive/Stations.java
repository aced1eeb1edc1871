package org.skua.internal.host.receive;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.skua.internal.product.Origin;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveReader;
import org.skua.internal.product.archive.Retention;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/** A {@link Station} for each instrument that is heard, or that has an archive here already. Any thread may call it. */
final class Stations implements Closeable {
    private final ReceiverOptions options;
    private final Retention retention;
    private final Map<String, Station> byName = new TreeMap<>();
    private final Set<String> heard = new HashSet<>();
    private boolean warned;
    private boolean closed;

    Stations(ReceiverOptions options) throws IOException {
        this.options = options;
        // The host's copy may be the only one, so a full disk deletes nothing: what it refuses is fetched later.
        retention = new Retention(
                options.quotaBytes(), OptionalLong.empty(), Settings.defaults().get(Keys.EVENTS_SHARE));
        try (Stream<Path> inside = Files.list(options.out())) {
            inside.filter(Files::isDirectory).forEach(this::resume);
        }
    }

    /** The station of an instrument, made if need be. Empty if there are too many, or its folder cannot be used. */
    synchronized Optional<Station> of(Origin origin) {
        String name = FolderName.of(origin);
        if (closed) {
            return Optional.empty();
        }
        try {
            if (!heard.contains(name) && heard.size() >= options.maxInstruments()) {
                throw new InputException(heard.size() + " instruments are heard already. Raise --max-instruments.");
            }
            if (!byName.containsKey(name)) {
                byName.put(name, new Station(origin, options.out(), retention));
                Logger.info("storing a new instrument in {}", options.out().resolve(name));
            }
            heard.add(name);
            return Optional.ofNullable(byName.get(name));
        } catch (InputException refused) {
            if (!warned) {
                warned = true;
                Logger.warn("{} is ignored: {}", name, refused.getMessage());
            }
            return Optional.empty();
        }
    }

    /** By the names of their folders. */
    synchronized List<Station> all() {
        return List.copyOf(byName.values());
    }

    /** Whether any instrument has been heard since the start. */
    synchronized boolean hasHeardAny() {
        return !heard.isEmpty();
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        all().forEach(Station::close);
    }

    /**
     * Opens a station for the folder of an earlier receiver. One that an operator has made or renamed is left alone.
     */
    private void resume(Path folder) {
        String name = String.valueOf(folder.getFileName());
        try {
            Optional<Origin> origin = FolderName.couldBe(name) ? ownerOf(folder) : Optional.empty();
            if (origin.isPresent() && FolderName.of(origin.get()).equals(name)) {
                byName.put(name, new Station(origin.get(), options.out(), retention));
            }
        } catch (IOException | InputException unusable) {
            Logger.warn("{} is passed over: {}", folder, unusable.getMessage());
        }
    }

    private static Optional<Origin> ownerOf(Path folder) throws IOException {
        Optional<Origin> owner =
                SavedLedger.read(folder).map(saved -> new Origin(saved.instrument(), saved.instrumentId(), 0));
        List<Path> files = ArchiveReader.files(folder);
        for (int i = files.size() - 1; i >= 0 && owner.isEmpty(); i--) {
            try (ArchiveReader reader = ArchiveReader.open(files.get(i))) {
                owner = reader.next().map(Product::origin);
            }
        }
        return owner;
    }
}
