package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the format of an input: by the user's word, else by its content, else by its name. */
final class Formats {
    /** A PSRDADA header, or an LWA frame and the sync word of the next. */
    private static final int HEAD_BYTES = 4096 + 64;

    private static final Set<String> WITH_HEADERS = Set.of("sigmf", "wav", "sdriq", "dada", "guppi", "vdif", "npz");

    private static final String CHOICES =
            "cu8 (rtl_sdr), cs8 (HackRF), cs16, cf32, a SigMF datatype such as ri16_le, sigmf, wav, sdriq, dada, guppi, vdif or npz";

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

    /** SatDump leaves the "c" out of its extensions. Other programs mean real samples by them. */
    private static final Pattern BARE_TYPE = Pattern.compile(".*\\.([su]8|[su]16|s32|f32)");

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
        Optional<String> foreign = UnreadFormats.byStart(text);
        if (foreign.isPresent()) {
            throw findings.refusal(foreign.get() + ".");
        }
        String name = path.map(Path::getFileName).map(Path::toString).orElse("").toLowerCase(Locale.ROOT);
        Optional<String> format = byName(name);
        if (format.isEmpty()) {
            throw findings.refusal(UnreadFormats.bySyncWords(bytes).orElseGet(() -> unknown(name)) + ".");
        }
        return settled(format.get(), "the file's name", findings);
    }

    private static String unknown(String name) {
        Matcher bare = BARE_TYPE.matcher(name);
        return bare.matches()
                ? "its extension does not tell whether the samples are I/Q or real. Give --format c" + bare.group(1)
                        + " for I/Q, or r" + bare.group(1)
                : "neither its content nor its name tells the format. Give --format " + CHOICES;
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
        if (SdriqReader.recognises(head)) {
            return Optional.of("sdriq");
        }
        if (SigmfReader.recognises(head)) {
            return Optional.of("sigmf");
        }
        if (GuppiBlock.recognises(head)) {
            return Optional.of("guppi");
        }
        return DadaReader.recognises(head) ? Optional.of("dada") : Optional.empty();
    }

    private static Optional<String> byName(String name) {
        if (FileNames.isOfGqrxSamples(name)) {
            return Optional.of("cf32");
        }
        Matcher bare = BARE_TYPE.matcher(name);
        if (bare.matches() && FileNames.isOfSatDump(name)) {
            return Optional.of("c" + bare.group(1));
        }
        // A recorder or split may put the number of a part after the extension.
        String unnumbered = name.replaceFirst("\\.\\d{1,9}$", "");
        return unnumbered.contains(".")
                ? known(unnumbered.substring(unnumbered.lastIndexOf('.') + 1))
                : Optional.empty();
    }

    /** The format that the text of {@code --format} names, without its {@link Variants}. */
    private static Optional<String> named(String text) {
        String plain = plain(text);
        Variants variants = Variants.in(plain);
        return known(plain.substring(0, plain.length() - variants.after("").length()))
                .filter(variants::suit);
    }

    private static Optional<String> known(String name) {
        return Optional.of(ALIASES.getOrDefault(name, name))
                .filter(format -> WITH_HEADERS.contains(format)
                        || SampleType.parse(format).isPresent());
    }

    private static String plain(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
    }
}
