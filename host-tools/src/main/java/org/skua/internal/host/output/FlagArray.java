package org.skua.internal.host.output;

import java.io.IOException;

/** {@code flags.npy}: one byte a cell. */
public final class FlagArray implements Output {
    private final NpyFile file;

    public FlagArray(ResultFolder folder, int channels) throws IOException {
        file = new NpyFile(folder.binary(ResultFile.FLAGS), NpyFile.UINT8, channels);
    }

    @Override
    public void row(Row row) throws IOException {
        file.add(row.flags());
    }

    @Override
    public void finish() throws IOException {
        file.finish();
    }
}
