package org.skua.internal.net.katcp;

import static org.skua.internal.net.katcp.Request.Kind.SLOW_LOOK;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.katcp.Request.Answer;
import org.skua.internal.net.spead.StreamOptions;
import org.skua.internal.product.Origin;
import org.skua.internal.product.archive.ArchiveShelf;
import org.skua.internal.product.archive.Span;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Wording;
import org.skua.internal.support.InputException;

/** The requests by which a host fetches what it missed. Any thread may call it. */
final class ArchiveRequests {
    /** Even with the longest names, so many rows stay well within {@link Connection#MAX_UNSENT_BYTES}. */
    private static final int RUNS_A_REPLY = 100;

    private final Controls instrument;
    private final ArchiveShelf shelf;
    private final long id;

    ArchiveRequests(Controls instrument) {
        this.instrument = instrument;
        Path storage = instrument.settings().get(Keys.STORAGE_DIRECTORY);
        shelf = ArchiveShelf.inStorage(storage);
        id = Origin.idOf(storage);
    }

    List<Request> requests() {
        return List.of(
                new Request(
                        "archive-runs",
                        "[RUN]",
                        0,
                        1,
                        SLOW_LOOK,
                        "Lists the archive's runs from that one on: run, first and last product, state, id and name.",
                        this::runs),
                new Request(
                        "archive-read",
                        "RUN FIRST LAST OFFSET BYTES [thinned]",
                        5,
                        6,
                        SLOW_LOOK,
                        "Replies with a piece, in base64, of what the archive holds of those products.",
                        this::read),
                new Request(
                        "archive-fetch",
                        "RUN SEQUENCE [OFFSET]",
                        2,
                        3,
                        SLOW_LOOK,
                        "Replies with a piece, in base64, of what the archive holds after that product.",
                        this::fetch));
    }

    private Answer runs(Client client, List<String> arguments) throws IOException {
        long from = arguments.isEmpty() ? -1 : whole(arguments.get(0));
        return Answer.listing(shelf.runs(live(), from, RUNS_A_REPLY).stream()
                .map(run -> List.of(
                        Long.toString(run.run()),
                        Long.toString(run.first()),
                        Long.toString(run.last()),
                        run.live() ? "live" : "ended",
                        Long.toString(run.origin().id()),
                        run.origin().name()))
                .toList());
    }

    private Answer read(Client client, List<String> arguments) throws IOException {
        Span span = new Span(whole(arguments.get(0)), whole(arguments.get(1)), whole(arguments.get(2)));
        long bytes = whole(arguments.get(4));
        if (bytes < 1 || bytes > ArchiveShelf.MAX_CHUNK_BYTES) {
            throw new InputException("BYTES must be from 1 to " + ArchiveShelf.MAX_CHUNK_BYTES + ", not " + bytes);
        }
        boolean thinned = arguments.size() > 5;
        if (thinned && !arguments.get(5).equals("thinned")) {
            throw new InputException("the last word must be thinned, not " + Wording.quote(arguments.get(5)));
        }
        int every = thinned ? instrument.settings().get(Keys.SPECTRA_EVERY) : 1;
        return piece(shelf.read(
                span, whole(arguments.get(3)), (int) bytes, sequence -> StreamOptions.carriesSpectra(every, sequence)));
    }

    private Answer fetch(Client client, List<String> arguments) throws IOException {
        long offset = arguments.size() > 2 ? whole(arguments.get(2)) : 0;
        return piece(instrument.archivedAfter(whole(arguments.get(0)), whole(arguments.get(1)), offset));
    }

    private Origin live() {
        Object run = instrument.sensors().stream()
                .filter(sensor -> sensor.name().equals("run-id"))
                .findFirst()
                .orElseThrow()
                .read()
                .value();
        return new Origin(instrument.settings().get(Keys.NAME), id, (Long) run);
    }

    private static Answer piece(byte[] bytes) {
        return Answer.ok(Base64.getEncoder().encodeToString(bytes));
    }

    private static long whole(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException notWhole) {
            throw new InputException(Wording.quote(text) + " is not a whole number", notWhole);
        }
    }
}
