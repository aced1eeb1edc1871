package org.skua.internal.scene;

/**
 * A receiver's response in frequency, as two short filters: one whose voltage gain falls as sin⁴ toward the edges of
 * the band, and an echo, which makes a standing wave as a mismatched cable does. One thread at a time may call it.
 */
final class Bandpass {
    static final int MAX_RIPPLES = 32;

    /** Samples kept from the block before: enough for the longest echo. */
    private static final int HISTORY = 2 * MAX_RIPPLES;

    private final boolean complex;
    private final float centre;
    private final float near;
    private final float far;
    private final float echo;
    private final int echoDelay;
    private final float[] inputI = new float[HISTORY + Block.SAMPLES];
    private final float[] inputQ = new float[HISTORY + Block.SAMPLES];
    private final float[] shapedI = new float[HISTORY + Block.SAMPLES];
    private final float[] shapedQ = new float[HISTORY + Block.SAMPLES];

    Bandpass(Receiver receiver, boolean complex) {
        this.complex = complex;
        // sin⁴(ω/2) = 3/8 − cos(ω)/2 + cos(2ω)/8. A real band has its edges at DC and Nyquist, so its gain falls as
        // cos⁴(ω) instead.
        double droop = 1 - Receiver.voltageRatio(-receiver.edgeDb());
        centre = (float) (1 - droop * 3 / 8);
        near = (float) (droop / (complex ? 4 : -4));
        far = (float) (-droop / 16);
        double standingWaveRatio = Receiver.voltageRatio(receiver.rippleDb());
        echo = (float) ((standingWaveRatio - 1) / (standingWaveRatio + 1));
        echoDelay = complex ? receiver.ripples() : 2 * receiver.ripples();
    }

    /** Filters the next block and writes it times {@code gain}: I and Q in turn, or I alone for real samples. */
    void filter(Block block, float gain, float[] into) {
        int delayed = HISTORY - echoDelay;
        if (complex) {
            shapeEdges(block.i, inputI, shapedI, 1);
            shapeEdges(block.q, inputQ, shapedQ, 1);
            // The echo is turned by 90°, so that the two halves of the band differ and a frequency axis that has been
            // mirrored by mistake is noticed.
            for (int k = 0; k < Block.SAMPLES; k++) {
                into[2 * k] = gain * (shapedI[HISTORY + k] - echo * shapedQ[delayed + k]);
                into[2 * k + 1] = gain * (shapedQ[HISTORY + k] + echo * shapedI[delayed + k]);
            }
        } else {
            shapeEdges(block.i, inputI, shapedI, 2);
            for (int k = 0; k < Block.SAMPLES; k++) {
                into[k] = gain * (shapedI[HISTORY + k] + echo * shapedI[delayed + k]);
            }
        }
    }

    private void shapeEdges(float[] samples, float[] input, float[] shaped, int spacing) {
        System.arraycopy(input, Block.SAMPLES, input, 0, HISTORY);
        System.arraycopy(samples, 0, input, HISTORY, Block.SAMPLES);
        System.arraycopy(shaped, Block.SAMPLES, shaped, 0, HISTORY);
        for (int k = HISTORY; k < HISTORY + Block.SAMPLES; k++) {
            shaped[k] = centre * input[k - 2 * spacing]
                    + near * (input[k - spacing] + input[k - 3 * spacing])
                    + far * (input[k] + input[k - 4 * spacing]);
        }
    }
}
