package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One block of a GUPPI RAW file: 80-byte cards up to {@code END}, perhaps padding, and {@code BLOCSIZE} bytes.
 *
 * @param position where its samples start
 */
record GuppiBlock(Keywords header, long position, long size) {
    private static final int CARD_BYTES = 80;
    private static final int CARDS_AT_ONCE = 128;
    private static final int MAX_CARDS = 32 * CARDS_AT_ONCE;
    private static final int DIRECT_IO_BYTES = 512;
    private static final long MAX_BLOCK_BYTES = 1L << 31;
    private static final Pattern TWO_CARDS = Pattern.compile("(?!SIMPLE  =)(?:[A-Z0-9_ -]{8}=[ -~]{71}){2}");

    static boolean recognises(String head) {
        return TWO_CARDS.matcher(head).lookingAt();
    }

    /** Empty if no whole header stands there. */
    static Optional<GuppiBlock> at(Bytes bytes, long start, Findings findings) throws IOException {
        Map<String, String> values = new HashMap<>();
        String cards = "";
        for (int count = 0; count < MAX_CARDS; count++) {
            int at = count % CARDS_AT_ONCE * CARD_BYTES;
            if (at == 0) {
                cards = StandardCharsets.ISO_8859_1
                        .decode(bytes.peek(start + (long) count * CARD_BYTES, CARDS_AT_ONCE * CARD_BYTES))
                        .toString();
            }
            if (at + CARD_BYTES > cards.length()) {
                break;
            }
            String key = cards.substring(at, at + 8).trim();
            if (key.equals("END")) {
                return Optional.of(of(new Keywords(values, findings), start, (count + 1) * CARD_BYTES));
            }
            if (cards.charAt(at + 8) == '=') {
                values.put(key, valueOf(cards.substring(at + 9, at + CARD_BYTES)));
            }
        }
        return Optional.empty();
    }

    private static GuppiBlock of(Keywords header, long start, int cardBytes) {
        boolean padded = header.whole("DIRECTIO", Integer.MIN_VALUE, Integer.MAX_VALUE, 0) != 0;
        int padding = padded ? Math.floorMod(-cardBytes, DIRECT_IO_BYTES) : 0;
        return new GuppiBlock(header, start + cardBytes + padding, header.whole("BLOCSIZE", 1, MAX_BLOCK_BYTES));
    }

    /** Numbers may be quoted too. */
    private static String valueOf(String field) {
        String value = field.trim();
        return (value.startsWith("'") ? value.substring(1).split("'", 2) : value.split("/", 2))[0].trim();
    }

    /** The count of packets before it, which reveals lost blocks; NaN if it is not given. */
    double packet() {
        return header.number("PKTIDX").orElse(Double.NaN);
    }

    /** Where the next header starts. Direct I/O may also pad the samples, with zeros. */
    long end(Bytes bytes) throws IOException {
        long end = position + size;
        boolean padded = bytes.peek(end, 1).equals(ByteBuffer.allocate(1));
        return padded ? end + Math.floorMod(-end, DIRECT_IO_BYTES) : end;
    }
}
