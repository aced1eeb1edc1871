package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.VdifFrames.Located;
import org.skua.internal.support.Quantities;

/** VDIF: frames of one size, from one or more threads. Levels are those of the baseband package. */
final class VdifReader {
    private static final double[] TWO_BIT_LEVELS = {-3.316505, -1, 1, 3.316505};
    private static final double[] MARK_5B_LEVELS = {-3.316505, 1, -1, 3.316505};
    private static final int MARK_5B_EDV = 0xAB;
    private static final int MULTIPLEXED_EDV = 4;
    private static final double FOUR_BIT_CODES_PER_SIGMA = 2.95;
    private static final double EIGHT_BIT_CODES_PER_SIGMA = 35.5;

    /** Enough to meet each of the 1024 possible threads several times. */
    private static final int SURVEYED_FRAMES = 4096;

    private static final int MAX_FRAMES_PER_SECOND = 1 << 24;
    private static final int SURVEYED_PIPE_BYTES = 1 << 20;

    private final Bytes bytes;
    private final Findings findings;
    private final Located first;
    private final VdifHeader model;
    private final SortedSet<Integer> threads = new TreeSet<>();
    private final Map<Integer, Located> earliestOfThread = new HashMap<>();
    private Located earliest;

    private VdifReader(Bytes bytes, Findings findings) throws IOException {
        this.bytes = bytes;
        this.findings = findings;
        model = VdifHeader.at(bytes, 0)
                .filter(VdifHeader::isPossible)
                .orElseThrow(() -> findings.refusal(
                        "it does not start with a possible VDIF header. If it is of another format, give --format."));
        first = new Located(model, 0);
        earliest = first;
        if (bytes.size() < model.frameBytes() / 1024) {
            throw findings.damaged("it claims frames of " + model.frameBytes() + " bytes");
        }
    }

    static SampleRecording open(Bytes bytes, Findings findings) throws IOException {
        return new VdifReader(bytes, findings).recording();
    }

    private SampleRecording recording() throws IOException {
        survey();
        Shape shape = new Shape(encoding(), model.components(), model.channels());
        findings.samples(shape, "the frame header");
        List<Integer> ids = List.copyOf(threads);
        int thread = ids.get(findings.chooseStream(ids.size(), "threads", "the first frames"));
        chooseStart(thread);
        String edv = model.isLegacy() ? "legacy header" : "EDV " + model.edv();
        findings.fact(
                "frames", model.frameBytes() + " bytes, " + model.steps() + " samples, " + edv, "the frame header");
        findings.fact(Findings.THREAD, String.valueOf(thread), "the frame header");
        describe(earliestOfThread.getOrDefault(thread, first).header());
        VdifHeader start = earliest.header();
        long framesPerSecond = framesPerSecond();
        if (start.isValid() && (framesPerSecond > 0 || start.frame() == 0)) {
            findings.start(
                    start.utcSecond(),
                    (double) start.frame() / (double) Math.max(1, framesPerSecond),
                    Stamp.Clock.SAMPLES,
                    "the frame header");
        }
        return new SampleRecording(
                findings,
                new RunSource(
                        bytes,
                        findings,
                        TimeMajor.streamByStream(shape, 1, 0),
                        () -> new VdifThread(bytes, findings, first, start, thread, framesPerSecond)),
                SampleOrigin.of(shape.components() == 2 ? "cf32_le" : "rf32_le"));
    }

    /** Each thread has its own tuning and sideband. */
    private void describe(VdifHeader own) {
        if (own.describesBand()) {
            findings.sideband(own.isLowerSideband(), "the EDV 3 header");
            if (own.tuningHz() > 0 && own.channels() == 1) {
                findings.centerFrequency(own.tuningHz(), "the EDV 3 header");
                if (findings.options().centerFrequencyHz().isEmpty()) {
                    findings.warn(
                            "tuning",
                            "The tuning in the header, " + Quantities.format(own.tuningHz(), "Hz")
                                    + ", is that of the back end, after the receiver's mixers. For sky frequencies give --center-frequency.");
                }
            }
        } else if (own.edv() == 3 && findings.options().descending().isEmpty()) {
            findings.warn(
                    "sideband",
                    "The EDV 3 header's tuning and sideband were left blank, and an upper sideband is assumed."
                            + " For a lower one, give --invert-spectrum.");
        }
        ReadOptions options = findings.options();
        if (own.channels() > 1
                && options.centerFrequencyHz().isPresent()
                && options.descending().isEmpty()) {
            findings.warn(
                    "channels",
                    "VDIF does not say where its channels lie. They are taken as adjacent, and as "
                            + (findings.descending() ? "descending" : "ascending")
                            + ". Give --invert-spectrum if they descend, as CHIME's do, or else --no-invert-spectrum.");
        }
        if (own.edv() == MULTIPLEXED_EDV) {
            findings.warn(
                    "validity",
                    "EDV 4 marks single channels as invalid, and those marks are not used. Mask such channels with --set detector.mask.");
        }
        String station = own.stationName();
        if (Character.isLetter(station.charAt(0))) {
            findings.pointing(
                    new Pointing(Optional.empty(), Optional.of(station), Optional.empty()), "the frame header", "", "");
        } else {
            findings.fact("station", station, "the frame header");
        }
    }

    /** Finds the threads, and the earliest valid frame of each. */
    private void survey() throws IOException {
        VdifFrames frames = new VdifFrames(bytes, first, findings);
        long reach = bytes.file().isPresent() ? Bytes.ENDLESS : SURVEYED_PIPE_BYTES;
        Located frame = frames.next();
        for (int count = 0; frame != null && count < SURVEYED_FRAMES && frame.position() < reach; count++) {
            threads.add(frame.header().thread());
            if (frame.header().isValid()) {
                earliestOfThread.merge(frame.header().thread(), frame, VdifReader::earlier);
            }
            frame = frames.next();
        }
    }

    /** Threads share one start, unless their clocks disagree. */
    private void chooseStart(int thread) {
        Collection<Located> starts = earliestOfThread.values();
        Located own = earliestOfThread.getOrDefault(
                thread, starts.stream().findFirst().orElse(first));
        earliest = starts.stream().reduce(own, VdifReader::earlier);
        if (starts.stream().anyMatch(start -> !isNear(start, own))) {
            findings.warn("clocks", "The threads disagree on the time by more than a second. Each keeps its own.");
        }
    }

    /** A frame far back in time has a wrong stamp, and does not count as earlier. */
    private static Located earlier(Located known, Located other) {
        return isNear(known, other) && VdifThread.timeOf(other.header()) < VdifThread.timeOf(known.header())
                ? other
                : known;
    }

    private static boolean isNear(Located one, Located other) {
        return Math.abs(one.header().epochSecond() - other.header().epochSecond()) <= 1;
    }

    /**
     * The frames that one thread has in a second; 0 if nothing tells. It also offers the sample rate. The header's rate
     * is used unless the file holds frame numbers that contradict it.
     */
    private long framesPerSecond() throws IOException {
        long counted = countFramesPerSecond();
        double steps = (double) model.steps();
        double stated = earliest.header().sampleRateHz().orElse(0) / steps;
        // Writers of EDV 1 differ on whether the rate of real samples is halved in the header.
        if (stated > 0 && (double) counted <= stated && (double) (2 * counted) != stated) {
            findings.sampleRate(stated * steps, "the EDV " + earliest.header().edv() + " header");
            return Math.min(Math.round(stated), MAX_FRAMES_PER_SECOND);
        }
        if (counted > 0) {
            findings.sampleRate((double) counted * steps, "the count of frames in a second");
        }
        double given = findings.sampleRateHz().orElse(0) / steps;
        return given == Math.rint(given) && given <= MAX_FRAMES_PER_SECOND ? Math.max(counted, (long) given) : counted;
    }

    /** Bisects a file for the turn of the first second, and takes the highest frame number around it. */
    private long countFramesPerSecond() throws IOException {
        long reach = bytes.file().isPresent() ? bytes.size() : Math.min(bytes.size(), SURVEYED_PIPE_BYTES);
        long count = reach / model.frameBytes();
        long low = earliest.position() / model.frameBytes();
        long high = count;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            boolean later = validAt(middle)
                    .filter(header -> header.seconds() > earliest.header().seconds())
                    .isPresent();
            low = later ? low : middle;
            high = later ? middle : high;
        }
        if (high >= count) {
            return 0;
        }
        long highest = -1;
        for (long index = Math.max(0, high - SURVEYED_FRAMES);
                index < Math.min(count, high + SURVEYED_FRAMES);
                index++) {
            highest = Math.max(highest, validAt(index).map(VdifHeader::frame).orElse(-1));
        }
        boolean nextSecond = validAt(high)
                .filter(header -> header.seconds() == earliest.header().seconds() + 1)
                .isPresent();
        return nextSecond ? highest + 1 : 0;
    }

    private Optional<VdifHeader> validAt(long index) throws IOException {
        return VdifHeader.at(bytes, index * model.frameBytes())
                .filter(header -> header.isValid() && header.isLike(model));
    }

    private Encoding encoding() throws IOException {
        Variants variants = Variants.of(findings);
        boolean signed = variants.signed(false);
        // Mark 5B data that were only wrapped in VDIF keep their own codes.
        boolean mark5b = model.edv() == MARK_5B_EDV;
        return switch (model.bits()) {
            case 1 -> Encoding.levels(1, code -> mark5b ? 1 - 2 * code : 2 * code - 1);
            case 2 ->
                Encoding.levels(2, code -> mark5b ? MARK_5B_LEVELS[code] : TWO_BIT_LEVELS[signed ? code ^ 2 : code]);
            case 4 -> Encoding.scaled(4, signed, 8, FOUR_BIT_CODES_PER_SIGMA);
            case 8 ->
                Encoding.scaled(
                        8,
                        signed || (!variants.has("unsigned") && isTwosComplement()),
                        127.5,
                        EIGHT_BIT_CODES_PER_SIGMA);
            case 16, 32 ->
                signed
                        ? Encoding.signed(model.bits(), ByteOrder.LITTLE_ENDIAN)
                        : Encoding.unsigned(model.bits(), ByteOrder.LITTLE_ENDIAN);
            default ->
                throw findings.refusal(
                        "its samples have " + model.bits() + " bits. Convert them to 1, 2, 4, 8, 16 or 32.");
        };
    }

    /** Against the standard, some recorders store two's complement. */
    private boolean isTwosComplement() throws IOException {
        int length = Math.min(model.frameBytes() - model.headerBytes(), FirstSamples.TELLING_BYTES);
        boolean found = FirstSamples.hasWrongSign(bytes.peek(earliest.position() + model.headerBytes(), length), false);
        if (found) {
            findings.warn(
                    "codes",
                    "The samples are plainly two's complement, not VDIF's offset binary, and are read so. Give --format vdif-signed if that is right, or else vdif-unsigned.");
        }
        return found;
    }
}
