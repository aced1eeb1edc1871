package org.skua.internal.host.receive;

import org.skua.internal.product.archive.ArchiveShelf;

/**
 * Keeps a fetch from crowding the stream off a slow link. One piece is on its way at a time, and it is sized to take
 * half a second of the link, so a packet of the stream never queues behind more than that. One thread at a time may call
 * it.
 */
final class Throttle {
    private static final double PIECE_SECONDS = 0.5;

    /** The smallest piece. In base64, and with the name of the reply, it fills one packet. */
    private static final int MIN_BYTES = 1024;

    private static final double MAX_PAUSE_SECONDS = 10;

    private double roundTripSeconds;
    private int bytes = MIN_BYTES;

    /** @param roundTripSeconds that of a request with a short reply: the part of each piece's time that is latency */
    Throttle(double roundTripSeconds) {
        this.roundTripSeconds = roundTripSeconds;
    }

    /** How much to ask for. */
    int bytes() {
        return bytes;
    }

    /**
     * Sizes the next piece from the time that this one took. Returns a pause as long as the link was busy, which leaves
     * half of the link to the stream.
     */
    double took(int pieceBytes, double seconds) {
        roundTripSeconds = Math.min(roundTripSeconds, seconds);
        double busySeconds = seconds - roundTripSeconds;
        if (pieceBytes >= bytes || busySeconds > PIECE_SECONDS) {
            double wanted = bytes * Math.max(0.5, Math.min(2, PIECE_SECONDS / busySeconds));
            bytes = (int) Math.max(MIN_BYTES, Math.min(ArchiveShelf.MAX_CHUNK_BYTES, wanted));
        }
        return Math.min(busySeconds, MAX_PAUSE_SECONDS);
    }
}
