package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.support.InputException;

/** PSRDADA: lines of {@code KEY value}, padded to {@code HDR_SIZE}, and then samples to the end of the file. */
final class DadaReader {
    private static final int USUAL_HEADER_BYTES = 4096;
    private static final int MAX_HEADER_BYTES = 1 << 20;

    /**
     * MeerKAT's beamformer stores heaps: within one, polarisation varies slowest, then channel, and each channel has
     * this many time steps.
     */
    private static final int HEAP_STEPS = 256;

    // Two back ends of Parkes store a block of each polarisation in turn, and say so only by their names.
    private static final String CASPSR = "CASPSR";
    private static final int CASPSR_BLOCK_STEPS = 4;
    private static final String UWL = "UWB|Medusa";
    private static final int UWL_BLOCK_STEPS = 2048;

    private static final Pattern TELLING_LINE =
            Pattern.compile("(?m)^[ \\t]*+(HEADER[ \\t]+DADA|(HDR_SIZE|HDR_VERSION|NBIT|TSAMP)[ \\t]+\\d)");

    /** The states of DSPSR that are not voltages. */
    private static final Pattern DETECTED_STATE = Pattern.compile(
            "(?i)intensity|nthpower|ppqq|pp(_state)?|qq(_state)?|coherence|stokes|pseudostokes|invariant|fourthmoment");

    private final Bytes bytes;
    private final Findings findings;
    private final Keywords header;
    private final int headerBytes;
    private final SampleType type;
    private final Shape shape;
    private final int polarisations;
    private final int stepBytes;

    private DadaReader(Bytes bytes, Findings findings) throws IOException {
        this.bytes = bytes;
        this.findings = findings;
        Keywords start = keywords(USUAL_HEADER_BYTES);
        headerBytes = (int) start.whole("HDR_SIZE", 16, MAX_HEADER_BYTES, USUAL_HEADER_BYTES);
        header = keywords(headerBytes);
        type = sampleType();
        polarisations = (int) header.whole("NPOL", 1, Layout.MAX_STEP_VALUES, 1);
        int channels = (int) header.whole("NCHAN", 1, Layout.MAX_STEP_VALUES / polarisations / type.components(), 1);
        shape = new Shape(type.encoding(), type.components(), channels);
        stepBytes = polarisations * channels * type.bytes();
    }

    static boolean recognises(String head) {
        return TELLING_LINE.matcher(beforePadding(head)).find();
    }

    static SampleRecording open(Bytes bytes, Findings findings) throws IOException {
        return new DadaReader(bytes, findings).recording();
    }

    private SampleRecording recording() throws IOException {
        findings.samples(shape, "NDIM, NBIT, NCHAN");
        int stream = findings.chooseStream(polarisations, "polarisations", "NPOL");
        header.number("TSAMP").ifPresent(microseconds -> findings.sampleRate(1e6 / microseconds, "TSAMP"));
        Band.offer(header, "FREQ", header.number("BW"), "BW", shape);
        offerStart();
        refuseDetectedPower();
        header.show("instrument", "INSTRUMENT");
        findings.pointing(
                new Pointing(
                        header.text("SOURCE"),
                        header.text("TELESCOPE"),
                        header.position("RA", "DEC").or(header::positionInDegrees)),
                "TELESCOPE",
                "SOURCE",
                "RA, DEC");
        return new SampleRecording(findings, source(stream), SampleOrigin.of(type.sigmfName()));
    }

    private RunSource source(int stream) throws IOException {
        if (isInstrument("MKBF")) {
            Layout heaps = new ChannelMajor(shape, (long) HEAP_STEPS * type.bytes(), 1, 0);
            return new RunSource(bytes, findings, heaps, () -> new Heaps(stream));
        }
        int blockSteps = blockSteps();
        Layout layout =
                blockSteps == 1 ? timeMajor(stream) : new StreamBlocks(shape, blockSteps, polarisations, stream);
        return new RunSource(
                bytes, findings, layout, () -> Runs.toEnd(bytes, headerBytes, stepBytes, blockSteps, findings));
    }

    /** How many samples of one polarisation follow each other before those of the other. */
    private int blockSteps() {
        if (polarisations != 2
                || !isInstrument(CASPSR + "|" + UWL)
                || Variants.of(findings).either("tfp", "tpf").isPresent()) {
            return 1;
        }
        if (shape.channels() == 1 && isInstrument(CASPSR) && !type.complex() && type.bits() == 8) {
            return CASPSR_BLOCK_STEPS;
        }
        if (shape.channels() == 1 && isInstrument(UWL) && type.complex() && type.bits() == 16) {
            return UWL_BLOCK_STEPS;
        }
        findings.warn(
                "instrument",
                "This INSTRUMENT may store such samples in an order of its own, which Skua does not know. The polarisations"
                        + " are taken to alternate from sample to sample; give --format dada-tpf if they do.");
        return 1;
    }

    private boolean isInstrument(String names) {
        return header.text("INSTRUMENT")
                .filter(name -> name.matches("(?i)" + names))
                .isPresent();
    }

    /**
     * Without {@code STATE}, detected power shows in two ways: it is never negative, and once it has been averaged it comes
     * too slowly for the width of its channels. A converter with an offset may never be negative either, but then it gives
     * one channel, at the full rate.
     */
    private void refuseDetectedPower() throws IOException {
        if (header.text("STATE")
                        .filter(state -> state.matches("(?i)nyquist|analytic"))
                        .isPresent()
                || Variants.of(findings).has("voltages")) {
            return;
        }
        double widthsPerValue =
                Math.abs(header.number("BW").orElse(0)) * header.number("TSAMP").orElse(0) / shape.valuesPerStep();
        // Voltages take two values for each hertz and second, so this is 1 for them.
        double slowness = 2 * widthsPerValue;
        boolean channelised = shape.channels() > 1;
        Encoding signed = type.withSign(true).encoding();
        if ((channelised || slowness > 1.5)
                && FirstSamples.isOneSided(bytes.peek(headerBytes, FirstSamples.TELLING_BYTES), signed)) {
            throw detected("its samples are never negative");
        }
        if (channelised && !type.complex() && slowness > 1.5) {
            throw detected("TSAMP is " + Math.round(slowness) + " times too long for voltages of this bandwidth");
        }
    }

    private InputException detected(String evidence) {
        return findings.refusal(evidence
                + ", so it holds detected power, and SK needs voltages. Give a recording of those, or if these are"
                + " voltages after all, --format "
                + Variants.of(findings).and("voltages").after("dada") + ".");
    }

    /** Instruments differ on whether polarisation or channel varies faster, and few say which. */
    private Layout timeMajor(int stream) {
        Optional<String> asked = Variants.of(findings).either("tfp", "tpf");
        String order = asked.or(() -> header.text("ORDER")).orElse("").toUpperCase(Locale.ROOT);
        String varying =
                order.replaceAll("[^T" + (shape.channels() > 1 ? "F" : "") + (polarisations > 1 ? "P" : "") + "]", "");
        if (varying.contains("T") && !varying.startsWith("T")) {
            throw findings.refusal("its ORDER is " + order + ", and time must vary slowest. Reorder the samples, or if"
                    + " the header is wrong, give --format dada-tfp or dada-tpf.");
        }
        if (varying.equals("TFP") || varying.equals("TPF")) {
            findings.fact("order", varying, asked.isPresent() ? "--format" : "ORDER");
        } else if (polarisations > 1 && shape.channels() > 1) {
            findings.warn(
                    "order",
                    "The header does not give the order of the samples, and time, polarisation, channel is assumed."
                            + " If polarisation varies fastest, give --format dada-tfp.");
        }
        return varying.equals("TFP")
                ? TimeMajor.channelByChannel(shape, polarisations, stream)
                : TimeMajor.streamByStream(shape, polarisations, stream);
    }

    private SampleType sampleType() {
        int bits = (int) Math.abs(header.whole("NBIT", -64, 64));
        if (bits != 8 && bits != 16 && bits != 32 && bits != 64) {
            throw findings.refusal("NBIT is " + bits + ", whose levels differ from one instrument to the next."
                    + " Convert the samples to 8 or 16-bit integers or to floats.");
        }
        Variants variants = Variants.of(findings);
        String state = header.text("STATE").orElse("");
        if (DETECTED_STATE.matcher(state).matches() && !variants.has("voltages")) {
            throw detected("its STATE is " + state);
        }
        if (header.number("NDIM").orElse(0) == 4) {
            throw findings.refusal(
                    "NDIM is 4, so it holds the detected power of polarisation products. Give a recording of voltages.");
        }
        boolean big = header.text("ENDIAN").filter("BIG"::equalsIgnoreCase).isPresent();
        boolean offset =
                header.text("ENCODING").map("OFFSETBINARY"::equalsIgnoreCase).orElse(bits == 16 && isInstrument(UWL));
        return new SampleType(
                header.whole("NDIM", 1, 2, state.equalsIgnoreCase("analytic") ? 2 : 1) == 2,
                bits >= 32 ? 'f' : variants.signed(!offset) ? 'i' : 'u',
                bits,
                big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private void offerStart() {
        double offsetSteps = header.number("OBS_OFFSET").orElse(0) / stepBytes;
        findings.index(
                Math.round(offsetSteps),
                Math.max(0, Math.round(header.number("OBS_OVERLAP").orElse(0) / stepBytes)));
        if (offsetSteps != 0 && findings.sampleRateHz().isEmpty()) {
            return;
        }
        double seconds = offsetSteps / findings.sampleRateHz().orElse(1);
        Optional<String> utc = header.text("UTC_START");
        if (utc.isPresent()) {
            try {
                LocalDateTime time = LocalDateTime.parse(utc.get().replaceFirst("^(.{10})[- ]", "$1T"));
                double fraction = 1e-12 * header.number("PICOSECONDS").orElse(0);
                findings.start(
                        time.toInstant(ZoneOffset.UTC),
                        seconds + fraction,
                        Stamp.Clock.SAMPLES,
                        "UTC_START, OBS_OFFSET");
            } catch (DateTimeException notATime) {
                findings.badStart("UTC_START");
            }
        }
        OptionalDouble mjd = header.number("MJD_START");
        if (mjd.isPresent() && mjd.getAsDouble() > 0 && mjd.getAsDouble() < 1e6) {
            long days = (long) mjd.getAsDouble();
            findings.start(
                    Keywords.MJD_ZERO.plusSeconds(86400 * days),
                    86400 * (mjd.getAsDouble() - (double) days) + seconds,
                    Stamp.Clock.SAMPLES,
                    "MJD_START, OBS_OFFSET");
        }
    }

    private Keywords keywords(int length) throws IOException {
        String text = StandardCharsets.ISO_8859_1.decode(bytes.peek(0, length)).toString();
        Map<String, String> values = new HashMap<>();
        beforePadding(text).lines().forEach(line -> {
            String[] pair = line.split("#", 2)[0].strip().split("\\s+", 2);
            values.putIfAbsent(pair[0], pair.length > 1 ? pair[1] : "");
        });
        return new Keywords(values, findings);
    }

    private static String beforePadding(String text) {
        return text.split("\0", 2)[0];
    }

    /** One polarisation of each heap. */
    private final class Heaps implements Runs {
        private final long heapBytes = (long) HEAP_STEPS * stepBytes;
        private final int stream;
        private long position = headerBytes;

        Heaps(int stream) {
            this.stream = stream;
        }

        @Override
        public @Nullable Run next() throws IOException {
            long start = position + stream * (heapBytes / polarisations);
            long end = start + heapBytes / polarisations;
            if (!bytes.peek(end - 1, 1).hasRemaining()) {
                if (bytes.size() > position) {
                    findings.truncated("it ends within a heap, which is left out");
                }
                return null;
            }
            position += heapBytes;
            return new Run(start, HEAP_STEPS);
        }
    }
}
