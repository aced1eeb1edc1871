package org.skua.internal.host.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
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
 * 6     for EDV 3: the tuning, in MHz / 2^24
 * 7     for EDV 3: 16 sideband (1 upper, 0 lower); the rest names the back end
 * </pre>
 */
record VdifHeader(int word0, int word1, int word2, int word3, int word4, int word6, int word7) {
    private static final int LEGACY_BYTES = 16;
    private static final int FULL_BYTES = 32;
    private static final int SNIFFED_FRAMES = 6;
    private static final int THREAD_MASK = 0x3FF << 16;

    /** The content test looks at no larger frames, since on a pipe it must wait for them. */
    private static final int MAX_SNIFFED_FRAME_BYTES = 1 << 17;

    static Optional<VdifHeader> at(Bytes bytes, long position) throws IOException {
        return of(bytes.peek(position, FULL_BYTES), 0);
    }

    static Optional<VdifHeader> of(ByteBuffer words, int at) {
        return words.limit() < at + 20
                ? Optional.empty()
                : Optional.of(new VdifHeader(
                        words.getInt(at),
                        words.getInt(at + 4),
                        words.getInt(at + 8),
                        words.getInt(at + 12),
                        words.getInt(at + 16),
                        words.limit() < at + FULL_BYTES ? 0 : words.getInt(at + 24),
                        words.limit() < at + FULL_BYTES ? 0 : words.getInt(at + 28)));
    }

    /**
     * VDIF has no signature. It is recognised by a few headers that lie a frame apart, agree in their sizes, and follow
     * each other in time.
     */
    static boolean startsRecording(Bytes bytes) throws IOException {
        Optional<VdifHeader> last = at(bytes, 0)
                .filter(header -> header.isPossible() && Integer.bitCount(header.bits()) == 1)
                .filter(header -> header.frameBytes() <= MAX_SNIFFED_FRAME_BYTES);
        for (int count = 1; count < SNIFFED_FRAMES && last.isPresent(); count++) {
            Optional<VdifHeader> next = at(bytes, (long) count * last.get().frameBytes());
            if (next.isEmpty()) {
                return count > 1;
            }
            last = next.filter(last.get()::precedes);
        }
        return last.isPresent();
    }

    /**
     * Whether a header could come next. Times are not compared between threads, whose clocks may differ, or for invalid
     * frames.
     */
    private boolean precedes(VdifHeader next) {
        boolean later = next.seconds() == seconds()
                ? next.frame() != frame() && Math.abs(next.frame() - frame()) <= 64
                : Math.abs(next.seconds() - seconds()) == 1;
        return isLike(next)
                && next.station() == station()
                && (later || next.thread() != thread() || !isValid() || !next.isValid())
                && !equals(next);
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

    /** The second of the frame on a steady clock, which is within a few seconds of the count from 1970. */
    long epochSecond() {
        return 86400
                        * LocalDate.of(2000, 1 + 6 * ((word1 >> 24) & 1), 1)
                                .plusYears((word1 >> 25) & 0x1F)
                                .toEpochDay()
                + seconds();
    }

    /** The UTC of its second. The count since the epoch includes leap seconds. */
    Instant utcSecond() {
        return LeapSeconds.after(Instant.ofEpochSecond(epochSecond() - seconds()), seconds());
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

    /** Whether it tells of the band. A writer that knows nothing of that leaves both words at 0. */
    boolean describesBand() {
        return edv() == 3 && (word6 != 0 || word7 != 0);
    }

    boolean isLowerSideband() {
        return (word7 & (1 << 16)) == 0;
    }

    /** The frequency at DC, within the back end's IF; 0 if it is not given. */
    double tuningHz() {
        return Math.scalb(1e6 * (double) Integer.toUnsignedLong(word6), -24);
    }

    /** The station's two letters, or its number. */
    String stationName() {
        String letters = "" + (char) (station() >> 8) + (char) (station() & 0xFF);
        return letters.matches("[A-Za-z][A-Za-z0-9]") ? letters : String.valueOf(station());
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
