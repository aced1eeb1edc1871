package org.skua.internal.fabric.sim;

import java.util.Arrays;
import org.skua.internal.fabric.Contract;
import org.skua.internal.fabric.Contract.Header;
import org.skua.internal.fabric.Contract.Marks;
import org.skua.internal.fabric.Contract.Trailer;
import org.skua.internal.fabric.Fields;
import org.skua.internal.fabric.FrameLayout;
import org.skua.internal.fabric.Ring;

/** Packs a cell into the next slot of the ring, or drops it, and keeps the counts. Guarded by the {@link SimCore}. */
final class FrameWriter {
    private static final long MAX_WORD = 0xFFFF_FFFFL;

    int produced;
    int consumed;
    int dropped;
    int busErrors;

    /** Acts out a bus error: S1 of the next frame is not stored. */
    boolean failNextWrite;

    private final int[] header = new int[Contract.HEADER_BYTES / Integer.BYTES];
    private final int[] trailer = new int[Contract.TRAILER_BYTES / Integer.BYTES];
    private final PowerExponent powerExponent = new PowerExponent();
    private float[] plane = {};
    private int sequence;
    private boolean overrun;

    int framesInRing() {
        return produced - consumed;
    }

    void drop() {
        sequence++;
        dropped++;
        overrun = true;
    }

    /** Writes a cell into the next slot, and returns the bits of the register IRQ that this raises. */
    int write(Ring ring, Setup setup, long firstSample, Sums cell) {
        FrameLayout layout = setup.layout();
        int exponent = powerExponent.choose(cell.s1);
        fillHeader(setup, firstSample, cell, exponent);
        ring.write(produced, 0, header);
        int checksum = FrameLayout.checksum(header);
        for (int p = 0; p < layout.sums(); p++) {
            round(p == 0 ? cell.s1 : p == 1 ? cell.s2 : cell.s3, Math.scalb(1.0, -(p + 1) * exponent));
            checksum += FrameLayout.checksum(plane);
            if (p > 0 || !failNextWrite) {
                ring.write(produced, layout.planeOffset(p), plane);
            }
        }
        if (layout.bandSums()) {
            roundBandSums(cell.bandSums, Math.scalb(1.0, -2 * exponent));
            checksum += FrameLayout.checksum(plane);
            ring.write(produced, layout.bandSumsOffset(), plane);
        }
        trailer[Trailer.SEQUENCE / Integer.BYTES] = sequence;
        trailer[Trailer.CHECKSUM / Integer.BYTES] = checksum;
        ring.write(produced, layout.trailerOffset(), trailer);

        int causes = Contract.Irq.FRAME | Fields.of(Contract.Irq.BUS_ERROR, failNextWrite);
        busErrors += failNextWrite ? 1 : 0;
        failNextWrite = false;
        overrun = false;
        sequence++;
        produced++;
        return causes;
    }

    private void fillHeader(Setup setup, long firstSample, Sums cell, int exponent) {
        put(Header.MAGIC, Contract.FRAME_MAGIC);
        put(Header.SEQUENCE, sequence);
        put(Header.FIRST_SAMPLE_LOW, (int) firstSample);
        put(Header.FIRST_SAMPLE_HIGH, (int) (firstSample >>> Integer.SIZE));
        put(Header.SPECTRA, cell.spectra);
        put(Header.CHANNELS, setup.layout().channels());
        put(Header.SUMS, setup.layout().sums());
        put(Header.BAND_SUMS, setup.layout().bandSums() ? 1 : 0);
        put(Header.GENERATION, setup.generation());
        put(Header.MARKS, Fields.of(Marks.CLIPPED, cell.clippedSamples > 0) | Fields.of(Marks.OVERRUN, overrun));
        put(Header.CLIPPED_SAMPLES, (int) Math.min(cell.clippedSamples, MAX_WORD));
        put(Header.POWER_EXPONENT, exponent);
    }

    private void put(int offset, int value) {
        header[offset / Integer.BYTES] = value;
    }

    /** A group with an invalid channel is NaN, whether that channel came out NaN or infinite. */
    private void roundBandSums(double[] sums, double scale) {
        for (int group = 0; group < sums.length; group++) {
            plane[group] = Double.isFinite(sums[group]) ? (float) (sums[group] * scale) : Float.NaN;
        }
        Arrays.fill(plane, sums.length, plane.length, 0);
    }

    private void round(double[] sums, double scale) {
        if (plane.length != sums.length) {
            plane = new float[sums.length];
        }
        for (int c = 0; c < sums.length; c++) {
            plane[c] = (float) (sums[c] * scale);
        }
    }
}
