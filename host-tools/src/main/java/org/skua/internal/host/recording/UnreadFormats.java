package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names what a user may well try and Skua does not read, and says what to do about it. Any thread may call it. */
final class UnreadFormats {
    private static final String MARK_5B = toVdif("Mark 5B");
    private static final String MARK_4 = toVdif("Mark 4");
    private static final String MARK_5B_SYNC = "\u00ed\u00de\u00ad\u00ab";
    private static final int MARK_5B_FRAME_BYTES = 10_016;
    private static final String LWA_SYNC = "\u00de\u00c0\u00de\\";
    private static final String LWA_DRX = lwa("DRX");
    private static final int DRX_FRAME_BYTES = 4128;

    /** Two frames of Mark 4 at its widest, 64 tracks, and the sync word of a third. */
    private static final int SEARCHED_BYTES = 2 * 160_000 + 256;

    /** What to tell the user, by the bytes with which the file starts. */
    private static final Map<String, String> BY_MAGIC = Map.ofEntries(
            Map.entry(
                    NpyHeader.MAGIC,
                    "this is a single numpy array. Save sums with numpy.savez(file, s1=..., s2=...), or samples with tofile"),
            Map.entry("\u001f\u008b\u0008\u0000", packed("gzip")),
            Map.entry("\u001f\u008b\u0008\u0008", packed("gzip")),
            Map.entry("\u00fd7zXZ", packed("xz")),
            Map.entry("(\u00b5/\u00fd", packed("zstd")),
            Map.entry("BZh91AY", packed("bzip2")),
            Map.entry(
                    "\f\0\0\0HEADER_START",
                    "this is a filterbank, whose spectra are already averaged. Give a recording of voltages"),
            Map.entry(
                    "version https://git-lfs",
                    "this is a Git LFS pointer and not the recording. Fetch it with 'git lfs pull'"),
            Map.entry(MARK_5B_SYNC, MARK_5B),
            Map.entry(LWA_SYNC, lwa("DRX, TBN or the like")),
            Map.entry("ZIQ_", unread("SatDump's ZIQ", "Convert it to cs16 with SatDump")),
            Map.entry("ZIQ2", unread("SatDump's ZIQ2", "Convert it to cs16 with SatDump")),
            Map.entry("SIMPLE  =", unread("FITS or PSRFITS", "Give a recording of voltages, or save sums as an .npz")),
            Map.entry("\u0089HDF\r\n", toRaw("HDF5")),
            Map.entry("MATLAB 5.0", toRaw("a MATLAB file")),
            Map.entry("BLUEEEEI", toRaw("MIDAS BLUE")),
            Map.entry("BLUEIEEE", toRaw("MIDAS BLUE")),
            Map.entry("TDSm", toRaw("TDMS")),
            Map.entry("fLaC", toWav("FLAC")),
            Map.entry("OggS", toWav("Ogg")),
            Map.entry("ID3\3\0", toWav("MP3")),
            Map.entry("ID3\4\0", toWav("MP3")),
            Map.entry("RIFX", toWav("big-endian WAV")),
            Map.entry("riff.\u0091\u00cf\u0011", toWav("Wave64")));

    private UnreadFormats() {}

    /** The cause and cure for a file that starts with a known signature. Raw samples will not match one by chance. */
    static Optional<String> byStart(String head) {
        if (head.startsWith(LWA_SYNC) && head.startsWith(LWA_SYNC, DRX_FRAME_BYTES)) {
            return Optional.of(LWA_DRX);
        }
        return BY_MAGIC.entrySet().stream()
                .filter(magic -> head.startsWith(magic.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    /**
     * The last resort for an unknown file. It may start within a frame, so this looks for two sync words a frame apart.
     */
    static Optional<String> bySyncWords(Bytes bytes) throws IOException {
        String text = StandardCharsets.ISO_8859_1
                .decode(bytes.peek(0, SEARCHED_BYTES))
                .toString();
        if (recurs(text, MARK_5B_SYNC, MARK_5B_FRAME_BYTES)) {
            return Optional.of(MARK_5B);
        }
        if (recurs(text, LWA_SYNC, DRX_FRAME_BYTES)) {
            return Optional.of(LWA_DRX);
        }
        // Each track has 32 ones in every 20,000 bits, and the tracks are interleaved bit by bit.
        return IntStream.of(8, 16, 32, 64).anyMatch(tracks -> isMark4(text, tracks))
                ? Optional.of(MARK_4)
                : Optional.empty();
    }

    private static boolean recurs(String text, String sync, int frameBytes) {
        int first = text.indexOf(sync);
        return first >= 0 && text.startsWith(sync, first + frameBytes);
    }

    /** A stretch of clipped samples is all ones too, but then so is what lies half a frame on. */
    private static boolean isMark4(String text, int tracks) {
        String sync = "\u00ff".repeat(4 * tracks);
        int frameBytes = 2500 * tracks;
        int first = text.indexOf(sync);
        while (first >= 0 && first < frameBytes) {
            if (text.startsWith(sync, first + frameBytes) && !text.startsWith(sync, first + frameBytes / 2)) {
                return true;
            }
            first = text.indexOf(sync, first + 1);
        }
        return false;
    }

    private static String unread(String format, String cure) {
        return "this is " + format + ", which Skua does not read. " + cure;
    }

    private static String toVdif(String format) {
        return unread(format, "Convert it to VDIF, as the baseband package can");
    }

    private static String lwa(String mode) {
        return unread(
                "LWA " + mode,
                "Save one tuning and polarisation as raw samples with the LWA Software Library, and give --format cf32");
    }

    private static String toRaw(String format) {
        return unread(format, "Save the samples raw, as numpy's tofile does, and give their type with --format");
    }

    private static String toWav(String format) {
        return unread(format, "Convert it to WAV, as sox or ffmpeg can");
    }

    private static String packed(String tool) {
        return "it is compressed. Unpack it with " + tool + " -d, or pipe it in: " + tool
                + " -dc FILE | skua analyze -";
    }
}
