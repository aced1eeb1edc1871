package org.skua.internal.host.output;

import java.io.IOException;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Frame;
import org.skua.statistics.SpectralKurtosis;

/** {@code s1.npy}, {@code s2.npy} and {@code sk.npy}. The sums are doubles, to hold any scale. For one thread. */
public final class CellArrays {
    private final DetectorConfig config;
    private final NpyFile s1File;
    private final NpyFile s2File;
    private final NpyFile skFile;
    private final double[] s1;
    private final double[] s2;
    private final float[] sk;

    public CellArrays(ResultFolder folder, DetectorConfig config) throws IOException {
        this.config = config;
        int channels = config.channels();
        s1File = new NpyFile(folder.binary(ResultFile.S1), NpyFile.FLOAT64, channels);
        s2File = new NpyFile(folder.binary(ResultFile.S2), NpyFile.FLOAT64, channels);
        skFile = new NpyFile(folder.binary(ResultFile.SK), NpyFile.FLOAT32, channels);
        s1 = new double[channels];
        s2 = new double[channels];
        sk = new float[channels];
    }

    /** Takes a frame as the detector gives it back. */
    public void add(Frame frame) throws IOException {
        double scale = Math.scalb(1.0, frame.powerExponent());
        for (int c = 0; c < sk.length; c++) {
            s1[c] = frame.s1()[c] * scale;
            s2[c] = frame.s2()[c] * scale * scale;
            sk[c] = (float) SpectralKurtosis.estimate(
                    frame.s1()[c], frame.s2()[c], config.accumulationLength(), config.shape(c));
        }
        s1File.add(s1);
        s2File.add(s2);
        skFile.add(sk);
    }

    public void finish() throws IOException {
        s1File.finish();
        s2File.finish();
        skFile.finish();
    }
}
