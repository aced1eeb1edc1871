package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.skua.internal.host.recording.Layout.Shape;
import org.skua.internal.host.recording.SigmfMetadata.Section;
import org.skua.internal.support.InputException;

/** SigMF: either file of a pair, or an archive. */
final class SigmfReader {
    private static final String META = ".sigmf-meta";
    private static final String DATA = ".sigmf-data";
    private static final int TAR_MAGIC_OFFSET = 257;
    private static final Pattern JSON_WITH_CORE_KEY = Pattern.compile("(?s).{0,3}\\s*\\{\\s*\".*\"core:");

    private SigmfReader() {}

    /** Whether these first bytes are those of an archive or of metadata. */
    static boolean recognises(String head) {
        return isArchive(head)
                || JSON_WITH_CORE_KEY.matcher(head.replace("\0", "")).lookingAt();
    }

    /** The metadata that lies beside a file: one named as SigMF data, or one that the metadata names as its dataset. */
    static Optional<Path> metadataOf(Path data) {
        String name = String.valueOf(data.getFileName());
        return endsWith(name, DATA)
                ? sibling(data, stemOf(name) + META)
                : metadataOfStem(data.resolveSibling(stemOf(name))).filter(meta -> namesDataset(meta, name));
    }

    private static boolean namesDataset(Path meta, String name) {
        try (FileBytes text = FileBytes.open(meta)) {
            Findings unheeded = new Findings(meta.toString(), ReadOptions.NONE);
            return dataName(new SigmfMetadata(text, 0, text.size(), meta.toString(), unheeded), "", unheeded)
                    .equals(name);
        } catch (IOException | InputException unusable) {
            return false;
        }
    }

    /** The metadata of a recording that is named without an extension, as the sigmf package allows. */
    static Optional<Path> metadataOfStem(Path stem) {
        return Optional.of(stem.resolveSibling(stem.getFileName() + META)).filter(Files::isRegularFile);
    }

    static SampleRecording open(FileBytes bytes, Findings findings) throws IOException {
        String head = StandardCharsets.ISO_8859_1.decode(bytes.peek(0, 512)).toString();
        if (isArchive(head)) {
            return openArchive(bytes, findings);
        }
        Path path = bytes.path()
                .orElseThrow(
                        () -> findings.refusal("a SigMF pair cannot come through a pipe. Name the file, or pipe the"
                                + " samples alone and give their datatype with --format."));
        String name = String.valueOf(path.getFileName());
        if (endsWith(name, DATA) || metadataOf(path).isPresent()) {
            Path meta = metadataOf(path)
                    .orElseThrow(() -> findings.refusal(stemOf(name) + META + " is missing. Put it beside the data, or"
                            + " give the datatype with --format."));
            try (FileBytes text = FileBytes.open(meta)) {
                SigmfMetadata metadata = new SigmfMetadata(text, 0, text.size(), meta.toString(), findings);
                return recording(metadata, bytes, 0, bytes.size(), findings);
            }
        }
        try (bytes) {
            SigmfMetadata metadata = new SigmfMetadata(bytes, 0, bytes.size(), findings.name(), findings);
            String dataName = dataName(metadata, name, findings);
            FileBytes data = FileBytes.open(sibling(path, dataName).orElseThrow(() -> noData(dataName, findings)));
            try {
                return recording(metadata, data, 0, data.size(), findings);
            } catch (IOException | RuntimeException problem) {
                data.close();
                throw problem;
            }
        }
    }

    private static SampleRecording openArchive(FileBytes bytes, Findings findings) throws IOException {
        List<TarMember> members = TarMember.list(bytes, findings);
        List<TarMember> metas = members.stream()
                .filter(member -> endsWith(member.name(), META)
                        && !baseName(member.name()).startsWith("._"))
                .toList();
        if (metas.isEmpty()) {
            throw findings.refusal(
                    "the archive holds no " + META + " file, or is cut short before it. Copy it again, or"
                            + " unpack the samples with tar and give their datatype with --format.");
        }
        TarMember meta = metas.get(0);
        if (metas.size() > 1) {
            meta = metas.get(findings.chooseStream(metas.size(), "recordings", "the archive"));
            findings.warn(
                    "archive",
                    "The archive holds " + metas.size() + " recordings, of which " + stemOf(meta.name())
                            + " is read. --stream chooses among them.");
        }
        findings.fact("recording", stemOf(meta.name()), "the archive");
        SigmfMetadata metadata = new SigmfMetadata(bytes, meta.position(), meta.size(), findings.name(), findings);
        String metaName = baseName(meta.name());
        String folder = meta.name().substring(0, meta.name().length() - metaName.length());
        String dataName = dataName(metadata, metaName, findings);
        TarMember data = members.stream()
                .filter(member -> member.name().equalsIgnoreCase(folder + dataName)
                        || member.name().equalsIgnoreCase(folder + stemOf(metaName) + DATA))
                .findFirst()
                .orElseThrow(() -> noData(dataName, findings));
        long end = data.position() + data.size();
        if (end > bytes.size()) {
            findings.truncated("the archive ends within the samples");
        }
        return recording(metadata, bytes, data.position(), Math.min(end, bytes.size()), findings);
    }

    private static SampleRecording recording(
            SigmfMetadata metadata, FileBytes data, long start, long end, Findings findings) throws IOException {
        Section global = metadata.global();
        SampleType stored = sampleType(global, data.peek(start, FirstSamples.TELLING_BYTES), findings);
        SampleType type = Variants.of(findings).applyTo(stored);
        // SDRangel stores 24 bits in 32.
        boolean narrow = type.sigmfName().equals("ci32_le")
                && global.text("sdrangel:rx_bits").equals(Optional.of("24"));
        Shape shape = new Shape(narrow ? type.encoding().narrowed(24) : type.encoding(), type.components(), 1);
        findings.samples(shape, "core:datatype");
        int channels = (int) global.whole("num_channels", 1, Layout.MAX_STEP_VALUES / 2)
                        .orElse(1)
                * stored.components()
                / type.components();
        int stream = 0;
        if (findings.streams() == 1) {
            stream = findings.chooseStream(channels, "channels", "core:num_channels");
        } else if (channels > 1) {
            findings.warn(
                    "channels", "Only the first of " + channels + " channels is read. Unpack the archive for others.");
        }
        global.hertz("sample_rate").ifPresent(hz -> findings.sampleRate(hz, "core:sample_rate"));
        long trailingBytes = global.whole("trailing_bytes", 0, Bytes.ENDLESS).orElse(0);
        SigmfCaptures captures =
                new SigmfCaptures(metadata, start, end - trailingBytes, channels * type.bytes(), findings);
        global.text("hw").ifPresent(text -> findings.fact("instrument", text, "core:hw"));
        global.text("description").ifPresent(text -> findings.fact("description", text, "core:description"));

        Optional<Path> dataset = data.path().filter(path -> metadata.file().isPresent());
        Layout layout = TimeMajor.streamByStream(shape, channels, stream);
        return new SampleRecording(
                findings,
                new RunSource(data, findings, layout, () -> Runs.of(captures.runs())),
                new SampleOrigin(type.sigmfName(), dataset, metadata.file(), captures::indexAt));
    }

    private static SampleType sampleType(Section global, ByteBuffer firstSamples, Findings findings) {
        String datatype =
                global.text("datatype").orElseThrow(() -> findings.damaged("its metadata lacks core:datatype"));
        SampleType type = SampleType.parse(datatype)
                .orElseThrow(
                        () -> findings.damaged("core:datatype is '" + datatype + "', and must be like cf32_le or cu8"));
        if (type.bits() == 64 && FirstSamples.holdsSingles(firstSamples.order(type.order()))) {
            findings.warn(
                    "datatype",
                    "core:datatype says " + datatype + ", but the samples are plainly 32-bit floats, and are read so.");
            return new SampleType(type.complex(), 'f', 32, type.order());
        }
        return type;
    }

    /** The standard keeps a dataset in the folder of its metadata, so any folder in its name is dropped. */
    private static String dataName(SigmfMetadata metadata, String metaName, Findings findings) {
        if (metadata.global()
                .text("metadata_only")
                .filter("true"::equalsIgnoreCase)
                .isPresent()) {
            throw findings.refusal("it is marked core:metadata_only, and has no samples. Name a recording that has.");
        }
        return metadata.global().text("dataset").map(SigmfReader::baseName).orElse(stemOf(metaName) + DATA);
    }

    private static InputException noData(String dataName, Findings findings) {
        return findings.refusal("its samples, " + dataName + ", are missing. Put them beside the metadata.");
    }

    /** A regular file of this name, in any letter case. */
    private static Optional<Path> sibling(Path file, String name) {
        try {
            if (Files.isRegularFile(file.resolveSibling(name))) {
                return Optional.of(file.resolveSibling(name));
            }
            try (Stream<Path> all = Files.list(file.toAbsolutePath().resolveSibling(""))) {
                return all.filter(other -> String.valueOf(other.getFileName()).equalsIgnoreCase(name))
                        .filter(Files::isRegularFile)
                        .findFirst();
            }
        } catch (IOException | InvalidPathException unreachable) {
            return Optional.empty();
        }
    }

    private static boolean isArchive(String head) {
        return head.startsWith("ustar", TAR_MAGIC_OFFSET);
    }

    private static boolean endsWith(String name, String extension) {
        return name.toLowerCase(Locale.ROOT).endsWith(extension);
    }

    private static String stemOf(String name) {
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    private static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }
}
