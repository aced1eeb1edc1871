package org.skua.internal.host.recording;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code auxi} chunk, in which SDR programs keep the tuning and the time: as binary fields, or as XML. */
final class WavTuning {
    private static final String SOURCE = "the auxi chunk";
    private static final int FREQUENCY_OFFSET = 32;
    private static final Pattern XML_FREQUENCY = Pattern.compile("RadioCenterFreq=\"(\\d{1,15}(?:\\.\\d{1,9})?)\"");
    private static final Pattern XML_TIME = Pattern.compile("UTCSeconds=\"(\\d{1,11})\"");

    private WavTuning() {}

    static void offer(ByteBuffer body, Findings findings) {
        String text =
                StandardCharsets.ISO_8859_1.decode(body.duplicate()).toString().replace("\0", "");
        if (text.contains("<?xml") || text.contains("<SDR-XML")) {
            Matcher frequency = XML_FREQUENCY.matcher(text);
            if (frequency.find()) {
                findings.centerFrequency(Double.parseDouble(frequency.group(1)), SOURCE);
            }
            Matcher time = XML_TIME.matcher(text);
            if (time.find()) {
                findings.start(Instant.ofEpochSecond(Long.parseLong(time.group(1))), 0, SOURCE);
            }
        } else if (body.limit() >= FREQUENCY_OFFSET + 4) {
            if (body.getInt(FREQUENCY_OFFSET) != 0) {
                findings.centerFrequency((double) Integer.toUnsignedLong(body.getInt(FREQUENCY_OFFSET)), SOURCE);
            }
            if (body.getChar(0) != 0) {
                offerStart(body, findings);
            }
        }
    }

    /** Eight 16-bit fields: year, month, weekday, day, hour, minute, second, millisecond. */
    private static void offerStart(ByteBuffer time, Findings findings) {
        try {
            LocalDateTime second = LocalDateTime.of(
                    time.getChar(0),
                    time.getChar(2),
                    time.getChar(6),
                    time.getChar(8),
                    time.getChar(10),
                    time.getChar(12));
            findings.start(second.toInstant(ZoneOffset.UTC), time.getChar(14) / 1e3, SOURCE);
        } catch (DateTimeException notATime) {
            findings.badStart(SOURCE);
        }
    }
}
