package org.skua.internal.fabric;

/**
 * Where the parts of a frame lie in its slot.
 *
 * <pre>
 * 0        128                                        bandSumsOffset       trailerOffset  bytes
 * | header | S1, a float a channel | S2 | S3, perhaps | band sums, perhaps | trailer      | unused, to the slot's end
 * </pre>
 *
 * @param sums the count of planes before the band sums
 */
public record FrameLayout(int channels, int sums, boolean bandSums) {
    public static FrameLayout of(FabricSettings settings, int coarseChannels) {
        return new FrameLayout(settings.channels(coarseChannels), settings.sums(), settings.bandSums());
    }

    /** The offset in bytes of a plane: 0 is S1. */
    public int planeOffset(int plane) {
        return Contract.HEADER_BYTES + plane * channels * Float.BYTES;
    }

    public int bandSumsOffset() {
        return planeOffset(sums);
    }

    public int trailerOffset() {
        return planeOffset(bandSums ? sums + 1 : sums);
    }

    public int bytes() {
        return trailerOffset() + Contract.TRAILER_BYTES;
    }

    /** The smallest slot that holds the frame. */
    public int slotBytes() {
        return (bytes() + Contract.SLOT_ALIGNMENT - 1) / Contract.SLOT_ALIGNMENT * Contract.SLOT_ALIGNMENT;
    }

    /** A plane's share of the checksum. */
    public static int checksum(float[] plane) {
        int sum = 0;
        for (float value : plane) {
            sum += Float.floatToRawIntBits(value);
        }
        return sum;
    }

    /** A header's share of the checksum. */
    public static int checksum(int[] header) {
        int sum = 0;
        for (int word : header) {
            sum += word;
        }
        return sum;
    }
}
