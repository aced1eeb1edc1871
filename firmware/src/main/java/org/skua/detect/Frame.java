package org.skua.detect;

import org.skua.statistics.BandGroups;

/**
 * One cell of every channel: the sums of P and P² over M spectra, and perhaps those of P³ and the band sums. A frame is
 * a buffer that its owner fills again and again; whoever is handed one copies what it wants to keep.
 */
public final class Frame {
    /** How far a frame's sums can be trusted. */
    public enum Quality {
        GOOD,
        /** The converter clipped or the arithmetic saturated: the power shows that something came, but not what. */
        CLIPPED,
        /** Lost, or summed over fewer than M spectra: the sums mean nothing. */
        UNUSABLE
    }

    private final float[] s1;
    private final float[] s2;
    private final float[] s3;
    private final float[] bandSums;
    private final boolean hasBandSums;
    private Quality quality = Quality.GOOD;
    private int powerExponent;

    /** A frame without band sums. */
    public Frame(int channels, boolean hasS3) {
        this(channels, hasS3, false);
    }

    public Frame(int channels, boolean hasS3, boolean hasBandSums) {
        this.hasBandSums = hasBandSums;
        bandSums = new float[hasBandSums ? BandGroups.of(channels).count() : 0];
        s1 = new float[channels];
        s2 = new float[channels];
        s3 = new float[hasS3 ? channels : 0];
    }

    public int channels() {
        return s1.length;
    }

    public boolean hasS3() {
        return s3.length > 0;
    }

    public boolean hasBandSums() {
        return hasBandSums;
    }

    /** ΣP of each channel: the buffer itself. */
    public float[] s1() {
        return s1;
    }

    /** ΣP² of each channel: the buffer itself. */
    public float[] s2() {
        return s2;
    }

    /** ΣP³ of each channel: the buffer itself, which is empty in a frame without S3. */
    public float[] s3() {
        return s3;
    }

    /**
     * ΣB² of each of the {@link BandGroups}, on the scale of S2: the buffer itself, which is empty in a frame without
     * band sums.
     */
    public float[] bandSums() {
        return bandSums;
    }

    public Quality quality() {
        return quality;
    }

    public void setQuality(Quality quality) {
        this.quality = quality;
    }

    /**
     * The exponent e that scales the frame: the true S1, S2 and S3 are the stored ones times 2^e, 2^(2e) and 2^(3e). It
     * keeps the cubes of powers of any size within the range of a float.
     */
    public int powerExponent() {
        return powerExponent;
    }

    public void setPowerExponent(int powerExponent) {
        this.powerExponent = powerExponent;
    }
}
