package org.skua.internal.instrument;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.skua.detect.EventClass;
import org.skua.internal.net.spead.SpeadSender;
import org.skua.internal.net.spead.StreamOptions;
import org.skua.internal.product.Product;
import org.skua.internal.product.archive.ArchiveShelf;
import org.skua.internal.product.archive.ArchiveStatus;
import org.skua.internal.product.archive.ArchiveWriter;
import org.skua.internal.product.archive.Position;
import org.skua.internal.product.archive.Retention;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/**
 * Hands each product to the archive, the stream and the page, each of which has its own queue, and keeps the totals.
 * The acquisition thread gives it products; one other thread at a time may configure it; any may ask.
 */
final class Outputs implements AutoCloseable {
    /** The stream: its sender unless it is off, and the totals of the senders that it had before. */
    private record Link(Optional<SpeadSender> sender, SpeadSender.Status earlier) {
        long total(ToLongFunction<SpeadSender.Status> count) {
            return count.applyAsLong(earlier)
                    + sender.map(now -> count.applyAsLong(now.status())).orElse(0L);
        }
    }

    private final ArchiveShelf shelf;
    private final Optional<ArchiveWriter> archive;
    private final List<Consumer<Product>> listeners = new CopyOnWriteArrayList<>();
    private final Map<EventClass, AtomicLong> events = new EnumMap<>(EventClass.class);
    private final AtomicLong unlistedEvents = new AtomicLong();
    private final AtomicLong products = new AtomicLong();
    private volatile Link link = new Link(Optional.empty(), new SpeadSender.Status(0, 0, 0, 0, 0, Optional.empty()));
    private volatile boolean streaming;
    private volatile Optional<Product> latest = Optional.empty();

    Outputs(Settings settings) {
        for (EventClass eventClass : EventClass.values()) {
            events.put(eventClass, new AtomicLong());
        }
        Path storage = settings.get(Keys.STORAGE_DIRECTORY);
        shelf = ArchiveShelf.inStorage(storage);
        archive = settings.get(Keys.ARCHIVE)
                ? Optional.of(ArchiveWriter.inStorage(storage, retention(settings)))
                : Optional.empty();
        configure(settings);
    }

    /**
     * Applies changed settings. It never waits for a name to be looked up, since the sender does that on its own
     * thread.
     */
    void configure(Settings settings) {
        archive.ifPresent(writer -> writer.setRetention(retention(settings)));
        Optional<StreamOptions> options = settings.get(Keys.DESTINATION)
                .map(to -> new StreamOptions(
                        InetSocketAddress.createUnresolved(to.host(), to.port()),
                        settings.get(Keys.MULTICAST_INTERFACE),
                        settings.get(Keys.MULTICAST_TTL),
                        settings.get(Keys.SPECTRA_EVERY),
                        settings.get(Keys.STREAM_PACE)));
        if (options.isEmpty()) {
            stopStream();
        } else if (link.sender().isPresent()) {
            link.sender().get().configure(options.get());
        } else {
            link = new Link(options.map(SpeadSender::new), link.earlier());
            streaming = true;
        }
    }

    /** @param patient wait for room in the queues, as a replay does */
    void accept(Product product, boolean patient) {
        archive.ifPresent(patient ? writer -> writer.put(product) : writer -> writer.offer(product));
        if (streaming) {
            link.sender().ifPresent(patient ? sender -> sender.put(product) : sender -> sender.offer(product));
        }
        events.forEach((eventClass, total) -> total.addAndGet(product.counts().total(eventClass)));
        unlistedEvents.addAndGet(product.unlistedEvents());
        products.incrementAndGet();
        latest = Optional.of(product);
        listeners.forEach(listener -> listener.accept(product));
    }

    /** The page gets its products this way. A listener is called on the acquisition thread, so it must not wait. */
    void subscribe(Consumer<Product> listener) {
        listeners.add(listener);
    }

    byte[] archivedAfter(Position position, long offset) throws IOException {
        if (archive.isEmpty()) {
            throw new InputException("this instrument keeps no archive. Set storage.archive, and start it again.");
        }
        return shelf.after(position, offset);
    }

    Optional<Product> latest() {
        return latest;
    }

    long products() {
        return products.get();
    }

    long events(EventClass eventClass) {
        return events.getOrDefault(eventClass, new AtomicLong()).get();
    }

    long unlistedEvents() {
        return unlistedEvents.get();
    }

    /** Empty if the archive is off. */
    Optional<ArchiveStatus> archiveStatus() {
        return archive.map(ArchiveWriter::status);
    }

    boolean isStreaming() {
        return streaming;
    }

    /** The totals of the stream over the whole run, however often it was turned off and on. */
    SpeadSender.Status streamStatus() {
        Link now = link;
        return new SpeadSender.Status(
                now.total(SpeadSender.Status::productsSent),
                now.total(SpeadSender.Status::bytesSent),
                now.total(SpeadSender.Status::productsDropped),
                now.total(SpeadSender.Status::sendErrors),
                now.total(SpeadSender.Status::refusals),
                now.sender().flatMap(sender -> sender.status().fault()));
    }

    /** Stores and sends what is queued. */
    @Override
    public void close() {
        archive.ifPresent(ArchiveWriter::close);
        stopStream();
    }

    private static Retention retention(Settings settings) {
        return new Retention(
                settings.get(Keys.QUOTA), OptionalLong.of(settings.get(Keys.RESERVE)), settings.get(Keys.EVENTS_SHARE));
    }

    /** Products that are made while the sender drains are not meant for it, so they do not count as dropped. */
    private void stopStream() {
        streaming = false;
        link.sender().ifPresent(SpeadSender::close);
        link = new Link(Optional.empty(), streamStatus());
    }
}
