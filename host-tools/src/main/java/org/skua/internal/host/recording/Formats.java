package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells the format of an input: by the user's word, else by its content, else by its name. */
final class Formats {
    private static final int HEAD_BYTES = 4096;
    private static final Set<String> WITH_HEADERS = Set.of("sigmf", "wav", "dada", "guppi", "vdif", "npz");
    /** Where a header can be read in two ways, {@code --format} says which. */
    private static final Set<String> VARIANTS = Set.of("dada-tfp", "dada-tpf", "guppi-1pol", "guppi-2pol");

    private static final String CHOICES =
            "cu8 (rtl_sdr), cs8 (HackRF), cs16, cf32, a SigMF datatype such as ri16_le, sigmf, wav, dada, guppi, vdif or npz";

    /** URH's names count the bits of both components; the others are those of GNU Radio and UHD. */
    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("complex16u", "cu8"),
            Map.entry("complex16s", "cs8"),
            Map.entry("complex32u", "cu16"),
            Map.entry("complex32s", "cs16"),
            Map.entry("complex", "cf32"),
            Map.entry("cfile", "cf32"),
            Map.entry("fc32", "cf32"),
            Map.entry("fc64", "cf64"),
            Map.entry("sc16", "cs16"),
            Map.entry("sc8", "cs8"),
            Map.entry("sigmf-meta", "sigmf"),
            Map.entry("sigmf-data", "sigmf"),
            Map.entry("rf64", "wav"),
            Map.entry("psrdada", "dada"));

    /** What a user may well try, by its first bytes, and what to do about it. */
    private static final Map<String, String> FOREIGN = Map.of(
            NpyHeader.MAGIC,
            "this is a single numpy array. Save sums with numpy.savez(file, s1=..., s2=...), or samples with tofile",
            "\u001f\u008b\u0008\u0000",
            packed("gzip"),
            "\u001f\u008b\u0008\u0008",
            packed("gzip"),
            "\u00fd7zXZ",
            packed("xz"),
            "(\u00b5/\u00fd",
            packed("zstd"),
            "BZh91AY",
            packed("bzip2"),
            "\f\0\0\0HEADER_START",
            "this is a filterbank, whose spectra are already averaged. Give a recording of voltages",
            "version https://git-lfs",
            "this is a Git LFS pointer and not the recording. Fetch it with 'git lfs pull'");

    private Formats() {}

    /** The format, as a word of {@link #WITH_HEADERS} or the name of a {@link SampleType}. */
    static String choose(Bytes bytes, Optional<Path> path, Findings findings) throws IOException {
        Optional<String> asked = findings.options()
                .format()
                .map(name -> named(name)
                        .orElseThrow(() ->
                                findings.refusal("'" + name + "' is not a format. Give --format " + CHOICES + ".")));
        ByteBuffer head = bytes.peek(0, HEAD_BYTES);
        if (!head.hasRemaining()) {
            throw findings.refusal("it is empty. Check that the program that writes it has run.");
        }
        String text = StandardCharsets.ISO_8859_1.decode(head).toString();
        Optional<String> content = byContent(text);
        if (asked.isPresent()) {
            content.filter(found -> !found.equals(asked.get()))
                    .ifPresent(found -> findings.warn(
                            "format", "The content looks like " + found + ". Leave --format out to read it as such."));
            return settled(asked.get(), "--format", findings);
        }
        if (content.isPresent()) {
            return settled(content.get(), "the content", findings);
        }
        if (bytes.file().isPresent() && path.flatMap(SigmfReader::metadataOf).isPresent()) {
            return settled("sigmf", "the metadata beside it", findings);
        }
        if (VdifHeader.startsRecording(bytes)) {
            return settled("vdif", "the content", findings);
        }
        FOREIGN.forEach((magic, advice) -> {
            if (text.startsWith(magic)) {
                throw findings.refusal(advice + ".");
            }
        });
        String format = path.flatMap(Formats::byName)
                .orElseThrow(() -> findings.refusal(
                        "neither its content nor its name tells the format. Give --format " + CHOICES + "."));
        return settled(format, "the file's name", findings);
    }

    /** What follows the dash, if the user has named one of the {@link #VARIANTS}. */
    static Optional<String> variant(Findings findings) {
        return findings.options()
                .format()
                .map(Formats::plain)
                .filter(VARIANTS::contains)
                .map(name -> name.substring(name.indexOf('-') + 1));
    }

    static boolean needsSeeking(String format) {
        return format.equals("npz") || format.equals("sigmf") || format.equals("guppi");
    }

    private static String settled(String format, String source, Findings findings) {
        findings.format(format, source);
        return format;
    }

    private static Optional<String> byContent(String head) {
        if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6\0\0\0\0")) {
            return Optional.of("npz");
        }
        if (WavReader.recognises(head)) {
            return Optional.of("wav");
        }
        if (SigmfReader.recognises(head)) {
            return Optional.of("sigmf");
        }
        if (GuppiBlock.recognises(head)) {
            return Optional.of("guppi");
        }
        return DadaReader.recognises(head) ? Optional.of("dada") : Optional.empty();
    }

    private static Optional<String> byName(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        if (name.startsWith("gqrx_") && name.endsWith("_fc.raw")) {
            return Optional.of("cf32");
        }
        return name.contains(".") ? named(name.substring(name.lastIndexOf('.') + 1)) : Optional.empty();
    }

    private static Optional<String> named(String name) {
        String plain = plain(name);
        return Optional.of(
                        VARIANTS.contains(plain)
                                ? plain.substring(0, plain.indexOf('-'))
                                : ALIASES.getOrDefault(plain, plain))
                .filter(format -> WITH_HEADERS.contains(format)
                        || SampleType.parse(format).isPresent());
    }

    private static String plain(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    }

    private static String packed(String tool) {
        return "it is compressed. Unpack it with " + tool + " -d, or pipe it in: " + tool
                + " -dc FILE | skua analyze -";
    }
}
