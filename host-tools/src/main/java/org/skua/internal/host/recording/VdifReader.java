package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeSet;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.VdifFrames.Located;

/** VDIF: frames of one size, from one or more threads. Levels are those of the baseband package. */
final class VdifReader {
    private static final double[] TWO_BIT_LEVELS = {-3.316505, -1, 1, 3.316505};
    private static final double FOUR_BIT_CODES_PER_SIGMA = 2.95;
    private static final double EIGHT_BIT_CODES_PER_SIGMA = 35.5;

    /** Enough to meet each of the 1024 possible threads several times. */
    private static final int SURVEYED_FRAMES = 4096;

    private final Bytes bytes;
    private final Findings findings;
    private final Located first;
    private final VdifHeader model;
    private final SortedSet<Integer> threads = new TreeSet<>();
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
        String edv = model.isLegacy() ? "legacy header" : "EDV " + model.edv();
        findings.fact(
                "frames",
                model.frameBytes() + " bytes, " + model.steps() + " samples, " + edv + ", thread " + thread,
                "the frame header");
        VdifHeader start = earliest.header();
        long framesPerSecond = framesPerSecond();
        if (framesPerSecond > 0 || start.frame() == 0) {
            findings.start(
                    start.epoch().plusSeconds(start.seconds()),
                    (double) start.frame() / (double) Math.max(1, framesPerSecond),
                    "the frame header");
        }
        return new SampleRecording(
                findings,
                new RunSource(
                        bytes,
                        findings,
                        TimeMajor.streamByStream(shape, 1, 0),
                        () -> new VdifThread(bytes, findings, first, start, thread, framesPerSecond),
                        false),
                SampleOrigin.of(shape.components() == 2 ? "cf32_le" : "rf32_le", Optional.empty()));
    }

    /** Finds the threads, and the earliest valid frame that is near the first in time. */
    private void survey() throws IOException {
        VdifFrames frames = new VdifFrames(bytes, first, findings);
        SortedSet<Integer> invalidThreads = new TreeSet<>();
        long reach = bytes.file().isPresent() ? Bytes.ENDLESS : PipeBytes.WINDOW_BYTES / 16;
        Located frame = frames.next();
        for (int count = 0; frame != null && count < SURVEYED_FRAMES && frame.position() < reach; count++) {
            VdifHeader header = frame.header();
            (header.isValid() ? threads : invalidThreads).add(header.thread());
            boolean justBefore = VdifThread.timeOf(header) < VdifThread.timeOf(earliest.header())
                    && header.epoch().equals(earliest.header().epoch())
                    && earliest.header().seconds() - header.seconds() <= 1;
            if (header.isValid() && (justBefore || !earliest.header().isValid())) {
                earliest = frame;
            }
            frame = frames.next();
        }
        threads.addAll(invalidThreads);
    }

    /** Of one thread; 0 if nothing tells it. The file's own word comes first, since it must fit the frame numbers. */
    private long framesPerSecond() throws IOException {
        long counted = countFramesPerSecond();
        OptionalDouble stated = earliest.header().sampleRateHz();
        double steps = (double) model.steps();
        if (stated.isPresent()
                && counted <= stated.getAsDouble() / steps
                && counted != stated.getAsDouble() / steps / 2) {
            findings.sampleRate(
                    stated.getAsDouble(), "the EDV " + earliest.header().edv() + " header");
            return Math.round(stated.getAsDouble() / steps);
        }
        if (counted > 0) {
            findings.sampleRate((double) counted * steps, "the count of frames in a second");
            return counted;
        }
        return Math.min(Math.round(findings.sampleRateHz().orElse(0) / steps), 1 << 24);
    }

    /** Bisects a file for the turn of the first second, and takes the highest frame number around it. */
    private long countFramesPerSecond() throws IOException {
        long reach = bytes.file().isPresent() ? bytes.size() : Math.min(bytes.size(), PipeBytes.WINDOW_BYTES / 16);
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
        return switch (model.bits()) {
            case 1 -> Encoding.levels(1, false, code -> 2 * code - 1);
            case 2 -> Encoding.levels(2, false, code -> TWO_BIT_LEVELS[code]);
            case 4 -> Encoding.levels(4, false, code -> (code - 8) / FOUR_BIT_CODES_PER_SIGMA);
            case 8 ->
                isTwosComplement()
                        ? Encoding.levels(8, false, code -> (byte) code / EIGHT_BIT_CODES_PER_SIGMA)
                        : Encoding.levels(8, false, code -> (code - 127.5) / EIGHT_BIT_CODES_PER_SIGMA);
            case 16, 32 -> Encoding.unsigned(model.bits(), ByteOrder.LITTLE_ENDIAN);
            default ->
                throw findings.refusal(
                        "its samples have " + model.bits() + " bits. Convert them to 1, 2, 4, 8, 16 or 32.");
        };
    }

    /**
     * Against the standard, some recorders store two's complement. Their codes crowd at both ends and shun the middle. So
     * do those of a saturated converter, but there the two end codes outnumber all the rest.
     */
    private boolean isTwosComplement() throws IOException {
        ByteBuffer codes = bytes.peek(
                earliest.position() + model.headerBytes(), Math.min(model.frameBytes() - model.headerBytes(), 1 << 16));
        int nearEnds = 0;
        int atEnds = 0;
        for (int i = 0; i < codes.limit(); i++) {
            nearEnds += Math.abs(codes.get(i)) < 64 ? 1 : 0;
            atEnds += codes.get(i) == 0 || codes.get(i) == -1 ? 1 : 0;
        }
        boolean found = codes.limit() >= 256 && nearEnds > 0.9 * codes.limit() && atEnds < 0.4 * codes.limit();
        if (found) {
            findings.warn(
                    "codes", "The samples are plainly two's complement, not VDIF's offset binary, and are read so.");
        }
        return found;
    }
}
