package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.Runs.Run;
import org.skua.internal.support.InputException;

/** GUPPI RAW, as GUPPI, PUPPI, VEGAS and Breakthrough Listen write it. */
final class GuppiReader {
    /** The codes of 2-bit samples, which fill a byte from its low bits. */
    private static final double[] TWO_BIT_LEVELS = {3.335875, 1, -1, -3.335875};

    /**
     * A last block is dropped if less than 1/16 of it is in the file, since nearly all its channels would be missing.
     */
    private static final int SMALLEST_KEPT_PART = 16;

    /** So many blocks are looked at to learn how PKTIDX counts. */
    private static final int SURVEYED_BLOCKS = 8;

    private static final List<String> SHAPE_KEYS = List.of("OBSNCHAN", "NPOL", "NBITS", "OVERLAP");

    private final FileBytes bytes;
    private final Findings findings;
    private final GuppiBlock first;
    private final Keywords header;
    private final Shape shape;
    private final int polarisations;
    private final int antennas;
    private final boolean timeFirst;
    private final int channelStepBits;
    private final long stepBits;
    private final long blockSteps;
    private final long overlapSteps;

    private GuppiReader(FileBytes bytes, Findings findings) throws IOException {
        this.bytes = bytes;
        this.findings = findings;
        first = GuppiBlock.at(bytes, 0, findings).orElseThrow(() -> findings.damaged("its header has no END card"));
        header = first.header();
        if (header.text("PKTFMT").filter("FAST4K"::equals).isPresent()) {
            throw findings.refusal("its PKTFMT is FAST4K, so it holds detected power. Give a recording of voltages.");
        }
        int allChannels = (int) header.whole("OBSNCHAN", 1, Layout.MAX_STEP_VALUES / 4);
        antennas = (int) header.whole("NANTS", 1, allChannels, 1);
        int npol = (int) header.whole("NPOL", 1, 4);
        int components = isReal(allChannels, npol) ? 1 : 2;
        polarisations = polarisations(npol, components);
        shape = new Shape(encoding(), components, allChannels / antennas);
        timeFirst = header.text("PKTFMT").filter("SIMPLE"::equals).isPresent()
                || header.number("CHANMAJ").orElse(0) == 1;
        channelStepBits = polarisations * components * shape.encoding().bits();
        stepBits = (long) allChannels * channelStepBits;
        blockSteps = 8 * first.size() / stepBits;
        if (8 * first.size() % stepBits != 0 || allChannels % antennas != 0 || blockSteps * channelStepBits % 8 != 0) {
            throw findings.damaged(
                    "BLOCSIZE " + first.size() + " does not divide among its channels and polarisations");
        }
        overlapSteps = header.whole("OVERLAP", 0, blockSteps - 1, 0);
        if (overlapSteps * channelStepBits % 8 != 0) {
            throw findings.damaged("OVERLAP " + overlapSteps + " ends within a byte");
        }
    }

    static SampleRecording open(FileBytes bytes, Findings findings) throws IOException {
        return new GuppiReader(bytes, findings).recording();
    }

    /**
     * No card says whether samples are real. A single channel is complex if its rate equals its width. Otherwise, and
     * where the header gives neither, it is taken as real, as the baseband package does.
     */
    private boolean isReal(int channels, int npol) {
        return channels == 1 && npol < 4 && Math.abs(samplesPerHertz() - 1) > 0.01;
    }

    private double samplesPerHertz() {
        double widthHz = 1e6 * Math.abs(header.number("OBSBW").orElse(0));
        return 1 / (header.number("TBIN").orElse(0) * widthHz);
    }

    /** Recorders write NPOL 2 for two complex polarisations; baseband, which writes no CHAN_BW, means one. */
    private int polarisations(int npol, int components) {
        if (npol == 3) {
            throw findings.damaged("NPOL is 3, and must be 1, 2 or 4");
        }
        Optional<String> asked = Variants.of(findings).either("1pol", "2pol");
        if (asked.isPresent()) {
            return asked.get().equals("1pol") ? 1 : 2;
        }
        if (npol != 2 || components == 1) {
            return Math.min(npol, 2);
        }
        boolean recorder = header.text("CHAN_BW").isPresent();
        findings.warn(
                "npol",
                recorder
                        ? "NPOL 2 is read as two polarisations, as recorders mean it. For one, give --format guppi-1pol."
                        : "NPOL 2 is read as one polarisation, as baseband means it. For two, give --format guppi-2pol.");
        return recorder ? 2 : 1;
    }

    private Encoding encoding() {
        int bits = (int) header.whole("NBITS", 1, 32, 8);
        return switch (bits) {
            case 2 -> Encoding.levels(2, code -> TWO_BIT_LEVELS[code]);
            case 4, 8, 16 ->
                Variants.of(findings).signed(true)
                        ? Encoding.signed(bits, ByteOrder.LITTLE_ENDIAN)
                        : Encoding.unsigned(bits, ByteOrder.LITTLE_ENDIAN);
            default -> throw findings.damaged("NBITS is " + bits + ", and must be 2, 4, 8 or 16");
        };
    }

    private SampleRecording recording() throws IOException {
        findings.samples(shape, "NBITS, OBSNCHAN");
        int stream = antennas == 1
                ? findings.chooseStream(polarisations, "polarisations", "NPOL")
                : findings.chooseStream(
                        antennas * polarisations, "polarisations of " + antennas + " antennas", "NANTS");
        header.number("TBIN").ifPresent(seconds -> findings.sampleRate(1 / seconds, "TBIN"));
        offerBand();
        double packetsPerBlock = packetsPerBlock();
        offerStart(packetsPerBlock);
        findings.fact(
                "blocks", blockSteps + " samples each, of which " + overlapSteps + " overlap", "BLOCSIZE, OVERLAP");
        header.show("instrument", "BACKEND");
        findings.pointing(
                new Pointing(
                        header.text("SRC_NAME"),
                        header.text("TELESCOP"),
                        header.position("RA_STR", "DEC_STR").or(header::positionInDegrees)),
                "TELESCOP",
                "SRC_NAME",
                "RA_STR, DEC_STR or RA, DEC");
        int firstChannel = stream / polarisations * shape.channels();
        int channelValues = polarisations * shape.components();
        long channelBytes = blockSteps * channelStepBits / 8;
        Layout layout = timeFirst
                ? new TimeMajor(
                        shape,
                        antennas * shape.channels() * channelValues,
                        firstChannel * channelValues + stream % polarisations * shape.components(),
                        channelValues)
                : new ChannelMajor(shape, channelBytes, polarisations, stream % polarisations);
        long skippedBytes = timeFirst ? 0 : firstChannel * channelBytes;
        return new SampleRecording(
                findings,
                new RunSource(bytes, findings, layout, () -> new Blocks(skippedBytes, packetsPerBlock)),
                SampleOrigin.of(shape.components() == 2 ? "cf32_le" : "rf32_le"));
    }

    private void offerBand() {
        OptionalDouble channelMhz = header.number("CHAN_BW");
        if (channelMhz.orElse(0) == 0) {
            Band.offer(header, "OBSFREQ", header.number("OBSBW"), "OBSBW", shape);
            return;
        }
        double widthMhz = channelMhz.getAsDouble() * shape.channels();
        double signedMhz = header.number("OBSBW").orElse(0) < 0 ? -Math.abs(widthMhz) : widthMhz;
        Band.offer(header, "OBSFREQ", OptionalDouble.of(signedMhz), "CHAN_BW", shape);
    }

    /** The block at a position; empty unless its header gives the same sizes as the first block's. */
    private Optional<GuppiBlock> blockAt(long position) throws IOException {
        try {
            return GuppiBlock.at(bytes, position, findings)
                    .filter(block -> block.size() == first.size())
                    .filter(block -> SHAPE_KEYS.stream()
                            .allMatch(key -> block.header().text(key).equals(header.text(key))));
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /**
     * How much {@code PKTIDX} rises from one block to the next; NaN if nothing tells. Writers differ in what they
     * count, and some keep a {@code PKTSIZE} that does not apply, so the rises between the first blocks overrule the
     * header. The exception is a least rise that occurs once and is a multiple of the header's: that is taken for lost
     * blocks.
     */
    private double packetsPerBlock() throws IOException {
        double packetSteps = 8 * header.number("PKTSIZE").orElse(0) / (double) stepBits;
        double bySize = packetSteps > 0 ? (double) (blockSteps - overlapSteps) / packetSteps : Double.NaN;
        double stated = header.number("PIPERBLK").stream()
                .filter(count -> count > 0)
                .findFirst()
                .orElse(bySize);
        List<Double> rises = firstRises();
        if (rises.isEmpty()) {
            return stated;
        }
        double least = Collections.min(rises);
        // The count is a whole number, though a block need not hold a whole number of packets.
        if (Math.abs(least - stated) < 1 || (least % stated == 0 && Collections.frequency(rises, least) == 1)) {
            return stated;
        }
        if (!Double.isNaN(stated)) {
            findings.warn(
                    "packets",
                    "PKTIDX rises by " + Math.round(least) + " from block to block, and not by the "
                            + Math.round(stated)
                            + " that the header implies. Such blocks are taken to follow one another with no gap.");
        }
        return least;
    }

    private List<Double> firstRises() throws IOException {
        List<Double> rises = new ArrayList<>();
        GuppiBlock block = first;
        for (int count = 1; count < SURVEYED_BLOCKS; count++) {
            Optional<GuppiBlock> next = blockAt(block.end(bytes));
            if (next.isEmpty()) {
                break;
            }
            double rise = next.get().packet() - block.packet();
            if (rise > 0) {
                rises.add(rise);
            }
            block = next.get();
        }
        return rises;
    }

    private void offerStart(double packetsPerBlock) {
        double packets =
                header.number("PKTIDX").orElse(0) - header.number("PKTSTART").orElse(0);
        double steps = packets == 0 ? 0 : packets * (double) (blockSteps - overlapSteps) / packetsPerBlock;
        if (Double.isNaN(steps)) {
            findings.warn(
                    "start",
                    "Without PKTSIZE or PIPERBLK, PKTIDX does not tell where in the scan the file starts, so its start is unknown.");
            return;
        }
        findings.index(Math.round(steps), overlapSteps);
        double day = header.number("STT_IMJD").orElse(0);
        if (header.number("STTVALID").orElse(1) == 0) {
            findings.warn(
                    "start", "STTVALID is 0, so the start in the header is not that of the scan, and is ignored.");
        } else if (day > 0
                && day < 1e6
                && (steps == 0 || findings.sampleRateHz().isPresent())) {
            findings.start(
                    Keywords.MJD_ZERO.plusSeconds(86400 * (long) day),
                    header.number("STT_SMJD").orElse(0)
                            + header.number("STT_OFFS").orElse(0)
                            + steps / findings.sampleRateHz().orElse(1),
                    Stamp.Clock.SAMPLES,
                    "STT_IMJD, STT_SMJD, STT_OFFS, PKTIDX");
        }
    }

    /** Walks the blocks. Where two overlap, the earlier one's copy is kept. {@code PKTIDX} reveals lost blocks. */
    private final class Blocks implements Runs {
        private final Gaps gaps = new Gaps(findings, shape.valuesPerStep());
        private final Queue<Run> ready = new ArrayDeque<>();
        private final long skippedBytes;
        private final double packetsPerBlock;
        private long position;
        private double lastPacket = Double.NaN;

        Blocks(long skippedBytes, double packetsPerBlock) {
            this.skippedBytes = skippedBytes;
            this.packetsPerBlock = packetsPerBlock;
        }

        @Override
        public @Nullable Run next() throws IOException {
            if (ready.isEmpty() && position < bytes.size()) {
                Optional<GuppiBlock> block = blockAt(position);
                if (block.isPresent()) {
                    queue(block.get());
                    position = block.get().end(bytes);
                } else {
                    findings.truncated("no header like the first stands at byte " + position);
                    position = bytes.size();
                }
            }
            return ready.poll();
        }

        private void queue(GuppiBlock block) {
            double rise = block.packet() - lastPacket;
            lastPacket = block.packet();
            long repeatedSteps = position == 0 ? 0 : overlapSteps;
            // PKTIDX is rounded to a whole packet, and a writer that does not count packets never changes it.
            if (Math.abs(rise - packetsPerBlock) >= 1 && rise != 0) {
                double lostBlocks = rise / packetsPerBlock - 1;
                ready.add(
                        lostBlocks > 0
                                ? gaps.missing(Math.round(lostBlocks * (double) (blockSteps - overlapSteps)))
                                : gaps.jump("PKTIDX goes back or rises too little, as where two scans were joined"));
            }

            long bitsPerStep = timeFirst ? stepBits : channelStepBits;
            long start = block.position() + skippedBytes;
            long heldSteps = Math.min(blockSteps, 8 * (bytes.size() - start) / bitsPerStep);
            if (!timeFirst && bytes.size() - block.position() < block.size() / SMALLEST_KEPT_PART) {
                heldSteps = 0;
            }
            if (block.position() + block.size() > bytes.size()) {
                findings.truncated("it ends within a block"
                        + (timeFirst || heldSteps <= 0 ? "" : ", whose lost channels are marked"));
            }
            ready.add(gaps.stored(start + repeatedSteps * bitsPerStep / 8, Math.max(0, heldSteps - repeatedSteps)));
        }
    }
}
