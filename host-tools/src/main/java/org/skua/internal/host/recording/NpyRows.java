package org.skua.internal.host.recording;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import org.skua.internal.support.InputException;

/**
 * One array of an {@code .npz}, row after row, in bounded memory. An array in Fortran order is transposed a tile at a
 * time; if it is compressed, it is first unpacked to a temporary file.
 */
final class NpyRows implements Closeable {
    private static final int TILE_VALUES = 1 << 20;

    private final String array;
    private final FileBytes archive;
    private final ZipMember member;
    private final Findings findings;
    private final CheckedInputStream in;
    private final NpyHeader header;
    private final int tileRows;
    private final double[] tile;
    private final byte[] stored;
    private @Nullable FileBytes unpacked;
    private long row;

    NpyRows(SumsArray kind, FileBytes archive, ZipMember member, Findings findings) throws IOException {
        array = kind.label();
        this.archive = archive;
        this.member = member;
        this.findings = findings;
        if (!member.isReadable()) {
            throw findings.refusal(array + " is encrypted or unusually compressed. Write the file with numpy.savez.");
        }
        in = new CheckedInputStream(member.open(archive), new CRC32());
        try {
            header = NpyHeader.read(in, array, kind.column(), findings);
        } catch (ZipException problem) {
            throw corrupt();
        }
        // A member that is whole, and yet smaller than its header claims, was not cut: the header is wrong.
        if (!member.isCut() && header.bytes() + header.dataBytes() > member.size()) {
            throw findings.damaged(array + " claims " + header.dataBytes() + " bytes, but holds " + member.size());
        }
        tileRows = header.fortranOrder() ? (int) Math.min(header.cells(), TILE_VALUES / header.channels()) : 1;
        tile = new double[tileRows * header.channels()];
        stored = new byte
                [(header.fortranOrder() ? tileRows : header.channels())
                        * header.type().bytes()];
    }

    NpyHeader header() {
        return header;
    }

    /** The rows that are there in full. */
    long rowsHeld() {
        long values = (member.size() - header.bytes()) / header.type().bytes();
        long rows =
                header.fortranOrder() ? values - (header.channels() - 1) * header.cells() : values / header.channels();
        return Math.max(0, Math.min(rows, header.cells()));
    }

    void next(double[] into) throws IOException {
        try {
            int inTile = (int) (row % tileRows);
            if (!header.fortranOrder()) {
                loadRow();
            } else if (inTile == 0) {
                loadColumns();
            }
            System.arraycopy(tile, inTile * header.channels(), into, 0, header.channels());
            row++;
        } catch (ZipException problem) {
            throw corrupt();
        }
    }

    private void loadRow() throws IOException {
        if (in.readNBytes(stored, 0, stored.length) < stored.length) {
            throw corrupt();
        }
        header.type().decode(stored, header.channels(), tile, 0, 1);
        if (row == header.cells() - 1) {
            verify();
        }
    }

    private void loadColumns() throws IOException {
        if (row == 0) {
            if (member.isStored()) {
                in.transferTo(OutputStream.nullOutputStream());
            } else {
                unpacked = FileBytes.spool(BoundedInputStream.builder()
                        .setInputStream(in)
                        .setMaxCount(header.dataBytes())
                        .get());
            }
            verify();
        }
        FileBytes columns = unpacked == null ? archive : unpacked;
        long start = unpacked == null ? member.position() + header.bytes() : 0;
        int rows = (int) Math.min(tileRows, rowsHeld() - row);
        int width = header.type().bytes();
        for (int channel = 0; channel < header.channels(); channel++) {
            if (columns.read(start + (channel * header.cells() + row) * width, stored, rows * width) < rows * width) {
                throw corrupt();
            }
            header.type().decode(stored, rows, tile, channel, header.channels());
        }
    }

    private void verify() {
        boolean readWhole = header.bytes() + header.dataBytes() == member.size();
        if (readWhole && !member.isCut() && in.getChecksum().getValue() != member.crc()) {
            throw corrupt();
        }
    }

    private InputException corrupt() {
        return findings.refusal("the data of " + array + " are damaged. Copy or write the file again.");
    }

    @Override
    public void close() throws IOException {
        in.close();
        if (unpacked != null) {
            unpacked.close();
        }
    }
}
