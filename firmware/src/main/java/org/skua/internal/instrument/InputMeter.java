package org.skua.internal.instrument;

import java.util.concurrent.atomic.AtomicLong;
import org.skua.detect.Frame;
import org.skua.internal.fabric.FabricSettings;
import org.skua.internal.fabric.FrameHeader;
import org.skua.internal.signal.SignalInfo;

/**
 * The level at the converter, worked back from the sums, and its clipping. Only the acquisition thread may give it
 * frames, and that allocates nothing. Any thread may ask.
 */
final class InputMeter {
    /** Stands in for the minus infinity of a dead input. */
    static final double FLOOR_DBFS = -200;

    private static final long PERIOD_NANOS = 250_000_000;

    /** The mean square of any of the windows comes out exactly when it is sampled at this many points. */
    private static final int WINDOW_POINTS = 16;

    private final double fullScale;
    private long measuredNanos = System.nanoTime() - PERIOD_NANOS;
    private double peakShare;
    private volatile double levelDbfs = Double.NaN;
    private volatile double clippedShare = Double.NaN;
    private final AtomicLong clippedSamples = new AtomicLong();

    InputMeter(SignalInfo signal) {
        fullScale = signal.fullScale();
    }

    void observe(Frame frame, FrameHeader header, long nowNanos) {
        clippedSamples.addAndGet(header.clippedSamples());
        peakShare = Math.max(peakShare, header.clippedShare());
        if (nowNanos - measuredNanos >= PERIOD_NANOS) {
            measuredNanos = nowNanos;
            clippedShare = peakShare;
            peakShare = 0;
            double ratio = meanSquare(frame, header) / (fullScale * fullScale);
            levelDbfs = Math.max(FLOOR_DBFS, ratio > 0 ? 10 * Math.log10(ratio) : FLOOR_DBFS);
        }
    }

    /** The rms of one component over full scale; NaN before the first frame. */
    double levelDbfs() {
        return levelDbfs;
    }

    /** The share of the samples that clipped in the worst of the latest cells. It is NaN before the first frame. */
    double clippedShare() {
        return clippedShare;
    }

    long clippedSamples() {
        return clippedSamples.get();
    }

    /** By Parseval, the mean P of a channel is the samples' mean square times the sum of the squared window. */
    private static double meanSquare(Frame frame, FrameHeader header) {
        FabricSettings settings = header.settings();
        double sum = 0;
        for (float s1 : frame.s1()) {
            sum += s1;
        }
        int points = Math.min(settings.fftSize(), WINDOW_POINTS);
        double windowPower = 0;
        for (int i = 0; i < points; i++) {
            double weight = settings.window().weight(i, points);
            windowPower += weight * weight * settings.fftSize() / points;
        }
        double meanPower = Math.scalb(sum, frame.powerExponent()) / frame.channels() / header.spectra();
        return meanPower / windowPower / (settings.complex() ? 2 : 1);
    }
}
