package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The header of a VDIF frame, in little-endian words.
 *
 * <pre>
 * word  bits
 * 0     31 invalid | 30 legacy (the header ends after word 3) | 29-0 seconds since the epoch
 * 1     29-24 epoch, in half-years from 2000 | 23-0 frame within the second
 * 2     31-29 version | 28-24 log2 channels | 23-0 length of the frame, in 8 bytes
 * 3     31 complex | 30-26 bits less one | 25-16 thread | 15-0 station
 * 4     31-24 EDV | for EDV 1 and 3: 23 unit (1 MHz, 0 kHz), 22-0 rate of complex samples
 * </pre>
 */
record VdifHeader(int word0, int word1, int word2, int word3, int word4) {
    private static final int LEGACY_BYTES = 16;
    private static final int FULL_BYTES = 32;
    private static final int THREAD_MASK = 0x3FF << 16;

    /** The content test looks no further than this for a second frame, since on a pipe it must wait for it. */
    private static final int MAX_SNIFFED_FRAME_BYTES = 1 << 17;

    static Optional<VdifHeader> at(Bytes bytes, long position) throws IOException {
        return of(bytes.peek(position, 20), 0);
    }

    static Optional<VdifHeader> of(ByteBuffer words, int at) {
        return words.limit() < at + 20
                ? Optional.empty()
                : Optional.of(new VdifHeader(
                        words.getInt(at),
                        words.getInt(at + 4),
                        words.getInt(at + 8),
                        words.getInt(at + 12),
                        words.getInt(at + 16)));
    }

    /** VDIF has no signature; but two like headers one frame apart, near in time and not the same, are no accident. */
    static boolean startsRecording(Bytes bytes) throws IOException {
        Optional<VdifHeader> first =
                at(bytes, 0).filter(header -> header.isPossible() && header.frameBytes() <= MAX_SNIFFED_FRAME_BYTES);
        if (first.isEmpty()) {
            return false;
        }
        VdifHeader one = first.get();
        return at(bytes, one.frameBytes())
                .filter(two -> two.isLike(one)
                        && two.station() == one.station()
                        && two.epoch().equals(one.epoch()))
                .filter(two -> Math.abs(two.seconds() - one.seconds()) <= 1)
                .filter(two ->
                        two.frame() != one.frame() || two.thread() != one.thread() || two.seconds() != one.seconds())
                .filter(two -> two.frame() == 0 || Math.abs(two.frame() - one.frame()) <= 16)
                .filter(two -> one.frameBytes() >= 64 && Integer.bitCount(one.bits()) == 1)
                .isPresent();
    }

    boolean isPossible() {
        return word2 >>> 29 <= 1
                && frameBytes() > headerBytes()
                && (long) channels() * components() <= Layout.MAX_STEP_VALUES
                && steps() > 0;
    }

    /** Whether the frames have one size and one kind of samples. */
    boolean isLike(VdifHeader other) {
        return isLegacy() == other.isLegacy() && word2 == other.word2 && word3 >>> 26 == other.word3 >>> 26;
    }

    boolean isValid() {
        return word0 >= 0;
    }

    boolean isLegacy() {
        return (word0 & (1 << 30)) != 0;
    }

    int seconds() {
        return word0 & 0x3FFFFFFF;
    }

    Instant epoch() {
        return LocalDate.of(2000, 1, 1)
                .plusMonths(6L * ((word1 >> 24) & 0x3F))
                .atStartOfDay()
                .toInstant(ZoneOffset.UTC);
    }

    int frame() {
        return word1 & 0xFFFFFF;
    }

    int channels() {
        return 1 << ((word2 >> 24) & 0x1F);
    }

    int frameBytes() {
        return 8 * (word2 & 0xFFFFFF);
    }

    int headerBytes() {
        return isLegacy() ? LEGACY_BYTES : FULL_BYTES;
    }

    int components() {
        return word3 < 0 ? 2 : 1;
    }

    int bits() {
        return 1 + ((word3 >> 26) & 0x1F);
    }

    int thread() {
        return (word3 & THREAD_MASK) >> 16;
    }

    int station() {
        return word3 & 0xFFFF;
    }

    /** The version of the extended user data, in words 4 to 7. */
    int edv() {
        return isLegacy() ? 0 : word4 >>> 24;
    }

    long steps() {
        return 8L * (frameBytes() - headerBytes()) / ((long) channels() * components() * bits());
    }

    OptionalDouble sampleRateHz() {
        double complexRateHz = (word4 & 0x7FFFFF) * ((word4 & (1 << 23)) != 0 ? 1e6 : 1e3);
        return (edv() == 1 || edv() == 3) && complexRateHz > 0
                ? OptionalDouble.of(complexRateHz * 2 / components())
                : OptionalDouble.empty();
    }
}
