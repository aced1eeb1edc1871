package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.host.recording.WavChunks.Chunk;
import org.skua.internal.support.Quantities;

/** WAV and RF64. Two channels are I and Q, unless they are the same; any other count is so many real streams. */
final class WavReader {
    private static final int INTEGER_TAG = 1;
    private static final int FLOAT_TAG = 3;
    private static final int EXTENSIBLE_TAG = 0xFFFE;
    private static final int MAX_BODY_BYTES = 1 << 16;

    /** The chunks that describe a file come among its first few. */
    private static final int SURVEYED_CHUNKS = 256;

    private final Bytes bytes;
    private final Findings findings;
    private @Nullable ByteBuffer format;
    private @Nullable Chunk data;
    private boolean hasTuning;

    private WavReader(Bytes bytes, Findings findings) {
        this.bytes = bytes;
        this.findings = findings;
    }

    static boolean recognises(String head) {
        return (head.startsWith("RIFF") || head.startsWith("RF64") || head.startsWith("BW64"))
                && head.startsWith("WAVE", 8);
    }

    static SampleRecording open(Bytes bytes, Findings findings, String fileName) throws IOException {
        if (!recognises(StandardCharsets.ISO_8859_1.decode(bytes.peek(0, 12)).toString())) {
            throw findings.refusal("it does not start as a little-endian WAV file does. If it holds raw samples,"
                    + " give their type with --format.");
        }
        WavReader reader = new WavReader(bytes, findings);
        reader.survey();
        return reader.recording(fileName);
    }

    private void survey() throws IOException {
        WavChunks chunks = new WavChunks(bytes, findings);
        for (int count = 0;
                count < SURVEYED_CHUNKS && (data == null || bytes.file().isPresent());
                count++) {
            Chunk chunk = chunks.next();
            if (chunk == null) {
                return;
            }
            int length = (int) Math.min(chunk.length(), MAX_BODY_BYTES);
            switch (chunk.id()) {
                case "fmt " -> format = format == null ? bytes.peek(chunk.position(), length) : format;
                case "auxi" -> {
                    WavTuning.offer(bytes.peek(chunk.position(), length), findings);
                    hasTuning = true;
                }
                case "data" -> data = data == null ? chunk : data;
                default -> {}
            }
        }
    }

    private SampleRecording recording(String fileName) throws IOException {
        ByteBuffer fmt = format;
        Chunk first = data;
        if (fmt == null || fmt.limit() < 16 || first == null) {
            throw findings.damaged("it lacks a whole " + (fmt == null || fmt.limit() < 16 ? "fmt" : "data") + " chunk");
        }
        int channels = fmt.getChar(2);
        int stepBytes = fmt.getChar(12);
        SampleType value = Variants.of(findings).applyTo(valueType(fmt, channels, stepBytes));
        if (value.bits() == 24 && value.kind() == 'u') {
            throw findings.refusal("samples of 24 bits are read only as signed. Give --format wav.");
        }
        SampleType type =
                new SampleType(isComplex(channels, stepBytes, first), value.kind(), value.bits(), value.order());
        Shape shape = new Shape(
                type.bits() == 8 && type.kind() == 'u' ? Encoding.wavBytes() : type.encoding(), type.components(), 1);
        findings.samples(shape, type.complex() ? "the fmt chunk; left is I, right is Q" : "the fmt chunk");
        int streams = channels / type.components();
        int stream = findings.chooseStream(streams, "channels", "the fmt chunk");
        findings.sampleRate((double) Integer.toUnsignedLong(fmt.getInt(4)), "the fmt chunk");
        FileNames.offer(fileName, findings);
        if (!type.complex()) {
            warnOfTunedSound();
        }

        SampleType nearest = type.bits() == 24 ? new SampleType(type.complex(), 'i', 32, type.order()) : type;
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, TimeMajor.streamByStream(shape, streams, stream), () -> runs(stepBytes)),
                SampleOrigin.of(nearest.sigmfName()));
    }

    /** Real sound has a frequency on the air only if it was demodulated from one sideband, which the file does not tell. */
    private void warnOfTunedSound() {
        ReadOptions options = findings.options();
        if (options.centerFrequencyHz().isEmpty()
                && options.descending().isEmpty()
                && findings.centerFrequencyHz().orElse(0) != 0) {
            findings.warn(
                    "sound",
                    "The sound is placed above "
                            + Quantities.format(findings.centerFrequencyHz().orElseThrow(), "Hz")
                            + ", as if it were an upper sideband. For a lower one give --invert-spectrum; for AM, FM or plain sound, --center-frequency 0.");
        }
    }

    /**
     * Two channels are I and Q, unless they are the same. More are pairs of I and Q only in a file with an {@code auxi} chunk,
     * which a receiver with several tuners writes and a sound recorder does not.
     */
    private boolean isComplex(int channels, int stepBytes, Chunk first) throws IOException {
        Variants variants = Variants.of(findings);
        if (variants.has("iq") && channels % 2 == 1) {
            throw findings.refusal("its " + channels + " channels cannot be pairs of I and Q. Give --format wav.");
        }
        if (variants.either("iq", "real").isPresent()) {
            return variants.has("iq");
        }
        int length = (int) Math.min(first.length(), MAX_BODY_BYTES);
        if (channels == 2 && FirstSamples.holdsTwins(bytes.peek(first.position(), length), stepBytes / 2)) {
            findings.warn(
                    "twins",
                    "Both channels hold the same samples, so they are read as real sound and not as I and Q."
                            + " Give --format " + variants.and("real").after("wav") + " if that is right, or else "
                            + variants.and("iq").after("wav") + ".");
            return false;
        }
        return channels == 2 || (hasTuning && channels % 2 == 0);
    }

    /** The width of a sample is that of its container, in which fewer valid bits stand at the top. */
    private SampleType valueType(ByteBuffer fmt, int channels, int stepBytes) {
        int tag = fmt.getChar(0) == EXTENSIBLE_TAG && fmt.limit() >= 26 ? fmt.getChar(24) : fmt.getChar(0);
        if (tag != INTEGER_TAG && tag != FLOAT_TAG) {
            throw findings.refusal(
                    "its samples are compressed (format tag " + tag + "). Convert them to PCM or float.");
        }
        int validBits = fmt.getChar(14);
        int bits = channels > 0 && stepBytes % channels == 0 ? 8 * stepBytes / channels : 0;
        if (tag == INTEGER_TAG && bits == 64) {
            throw findings.refusal("its samples are 64-bit integers, which Skua does not read. Save them as floats,"
                    + " or as integers of 32 bits or fewer.");
        }
        boolean known = tag == FLOAT_TAG ? bits == 32 || bits == 64 : bits >= 8 && bits <= 32;
        if (!known || validBits > bits || validBits <= bits / 2) {
            throw findings.damaged("its fmt chunk claims " + channels + " channels of " + validBits + " bits in "
                    + stepBytes + " bytes");
        }
        return new SampleType(false, tag == FLOAT_TAG ? 'f' : bits == 8 ? 'u' : 'i', bits, ByteOrder.LITTLE_ENDIAN);
    }

    private Runs runs(int stepBytes) {
        WavChunks chunks = new WavChunks(bytes, findings);
        return () -> {
            for (Chunk chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
                if (chunk.id().equals("data")) {
                    return new Run(chunk.position(), chunk.length() / stepBytes);
                }
            }
            return null;
        };
    }
}
