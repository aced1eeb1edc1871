package org.skua.internal.host.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Frame;
import org.skua.statistics.BandGroups;
import org.skua.statistics.SpectralKurtosis;

/** {@code sk.npy}, and an array of each sum that the frames bring. For one thread. */
public final class CellArrays {
    /** One kind of sum, in doubles, to hold any scale. */
    private static final class SumsFile {
        private final NpyFile file;
        private final int order;
        private final Function<Frame, float[]> sumsOf;
        private final double[] row;

        /** The sums scale by this order of the power. */
        SumsFile(BinaryFile file, int columns, int order, Function<Frame, float[]> sumsOf) throws IOException {
            this.file = new NpyFile(file, NpyFile.FLOAT64, columns);
            this.order = order;
            this.sumsOf = sumsOf;
            row = new double[columns];
        }

        void add(Frame frame) throws IOException {
            float[] sums = sumsOf.apply(frame);
            // In two halves, since the whole factor may lie beyond the range of a double.
            int shift = order * frame.powerExponent();
            double half = Math.scalb(1.0, shift / 2);
            double rest = Math.scalb(1.0, shift - shift / 2);
            for (int i = 0; i < row.length; i++) {
                row[i] = sums[i] * half * rest;
            }
            file.add(row);
        }
    }

    private final DetectorConfig config;
    private final List<SumsFile> sumsFiles = new ArrayList<>();
    private final NpyFile skFile;
    private final float[] sk;

    public CellArrays(ResultFolder folder, DetectorConfig config) throws IOException {
        this.config = config;
        int channels = config.channels();
        sumsFiles.add(new SumsFile(folder.binary(ResultFile.S1), channels, 1, Frame::s1));
        sumsFiles.add(new SumsFile(folder.binary(ResultFile.S2), channels, 2, Frame::s2));
        if (config.hasS3()) {
            sumsFiles.add(new SumsFile(folder.binary(ResultFile.S3), channels, 3, Frame::s3));
        }
        if (config.hasBandSums()) {
            int groups = BandGroups.of(channels).count();
            sumsFiles.add(new SumsFile(folder.binary(ResultFile.B2), groups, 2, Frame::bandSums));
        }
        skFile = new NpyFile(folder.binary(ResultFile.SK), NpyFile.FLOAT32, channels);
        sk = new float[channels];
    }

    /** Takes a frame as the detector gives it back. */
    public void add(Frame frame) throws IOException {
        for (SumsFile sums : sumsFiles) {
            sums.add(frame);
        }
        for (int c = 0; c < sk.length; c++) {
            sk[c] = (float) SpectralKurtosis.estimate(
                    frame.s1()[c], frame.s2()[c], config.accumulationLength(), config.shape(c));
        }
        skFile.add(sk);
    }

    public void finish() throws IOException {
        for (SumsFile sums : sumsFiles) {
            sums.file.finish();
        }
        skFile.finish();
    }
}
