package org.skua.internal.host.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.skua.detect.DetectorConfig;
import org.skua.detect.Frame;
import org.skua.internal.host.recording.SumsArray;
import org.skua.statistics.SpectralKurtosis;

/** {@code sk.npy}, and an array of each sum that the frames bring. For one thread. */
public final class CellArrays {
    /** One kind of sum, in doubles, to hold any scale. */
    private static final class SumsFile {
        private final NpyFile file;
        private final SumsArray array;
        private final double[] row;

        SumsFile(BinaryFile file, SumsArray array, int channels) throws IOException {
            this.array = array;
            row = new double[array.columns(channels)];
            this.file = new NpyFile(file, NpyFile.FLOAT64, row.length);
        }

        void add(Frame frame) throws IOException {
            array.load(frame, row);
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
        sumsFiles.add(new SumsFile(folder.binary(ResultFile.S1), SumsArray.S1, channels));
        sumsFiles.add(new SumsFile(folder.binary(ResultFile.S2), SumsArray.S2, channels));
        if (config.hasS3()) {
            sumsFiles.add(new SumsFile(folder.binary(ResultFile.S3), SumsArray.S3, channels));
        }
        if (config.hasBandSums()) {
            sumsFiles.add(new SumsFile(folder.binary(ResultFile.B2), SumsArray.B2, channels));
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
