package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.skua.internal.host.recording.Layout.Shape;

/**
 * SDRangel's recordings: a little-endian header, and then I and Q as 16 bits each, or as 24 bits in 32.
 *
 * <pre>
 * 0          4                12           20             24       28                   32
 * | u32 rate | u64 centre, Hz | u64 start | u32 bits used | filler | CRC-32 of the rest |
 * </pre>
 */
final class SdriqReader {
    private static final int FREQUENCY = 4;
    private static final int START = 12;
    private static final int BITS = 20;
    private static final int CRC = 28;
    private static final int HEADER_BYTES = 32;
    private static final String SOURCE = "the header";

    /** Before version 6.16.2 the start was in seconds. In milliseconds this is 1973, and in seconds the year 5138. */
    private static final long LEAST_MILLIS = 100_000_000_000L;

    private SdriqReader() {}

    static boolean recognises(String head) {
        ByteBuffer header =
                ByteBuffer.wrap(head.getBytes(StandardCharsets.ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        return isPossible(header) && hasItsCrc(header);
    }

    static SampleRecording open(Bytes bytes, Findings findings) throws IOException {
        ByteBuffer header = bytes.peek(0, HEADER_BYTES);
        if (!isPossible(header)) {
            throw findings.refusal(
                    "it does not start with an SDRangel header for 16 or 24 bits. Mend it with SDRangel's"
                            + " rescuesdriq, or read it as raw samples with --format cs16 or cs32.");
        }
        if (!hasItsCrc(header)) {
            findings.warn(
                    "crc",
                    "The header fails its CRC. Check the rate and the frequency; --sample-rate and --center-frequency set others.");
        }
        boolean wide = header.getInt(BITS) == 24;
        SampleType stored = new SampleType(true, 'i', wide ? 32 : 16, ByteOrder.LITTLE_ENDIAN);
        SampleType type = Variants.of(findings).applyTo(stored);
        Shape shape = new Shape(wide ? type.encoding().narrowed(24) : type.encoding(), type.components(), 1);
        findings.samples(shape, SOURCE);
        int streams = stored.components() / type.components();
        int stream = findings.chooseStream(streams, "channels", SOURCE);
        findings.sampleRate((double) Integer.toUnsignedLong(header.getInt(0)), SOURCE);
        if (header.getLong(FREQUENCY) != 0) {
            findings.centerFrequency((double) header.getLong(FREQUENCY), SOURCE);
        }
        long start = header.getLong(START);
        if (start > 0) {
            findings.start(Instant.ofEpochMilli(start < LEAST_MILLIS ? 1000 * start : start), 0, SOURCE);
        }
        Supplier<Runs> runs = () -> Runs.toEnd(bytes, HEADER_BYTES, stored.bytes(), findings);
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, TimeMajor.streamByStream(shape, streams, stream), runs),
                SampleOrigin.of(type.sigmfName()));
    }

    private static boolean isPossible(ByteBuffer header) {
        return header.limit() >= HEADER_BYTES && (header.getInt(BITS) == 16 || header.getInt(BITS) == 24);
    }

    private static boolean hasItsCrc(ByteBuffer header) {
        CRC32 crc = new CRC32();
        crc.update(header.slice(0, CRC));
        return (int) crc.getValue() == header.getInt(CRC);
    }
}
