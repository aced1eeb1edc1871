package org.skua.internal.host.recording;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.channels.CloseShieldChannel;

/**
 * One file in a zip archive.
 *
 * @param size the bytes it unpacks to
 * @param crc their checksum; negative if the archive ends within them
 */
record ZipMember(String name, long position, int method, long size, long crc) {
    private static final int MAX_SALVAGED = 1000;

    /** The members, from the directory at the end; or, where that is lost, as many as can be found from the start. */
    static List<ZipMember> list(FileBytes bytes, Findings findings) {
        SeekableByteChannel channel = bytes.channel();
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(CloseShieldChannel.wrap(channel))
                .get()) {
            return Collections.list(zip.getEntries()).stream()
                    .map(entry -> of(entry, entry.getSize(), entry.getCrc()))
                    .toList();
        } catch (IOException | IllegalArgumentException noDirectory) {
            findings.truncated("the zip directory at its end is lost");
            return salvage(bytes);
        }
    }

    private static List<ZipMember> salvage(FileBytes bytes) {
        List<ZipMember> members = new ArrayList<>();
        ZipArchiveEntry entry = null;
        ZipArchiveInputStream zip = new ZipArchiveInputStream(bytes.stream(0, bytes.size()));
        try (zip) {
            while (members.size() < MAX_SALVAGED && (entry = zip.getNextEntry()) != null) {
                members.add(of(entry, zip.transferTo(OutputStream.nullOutputStream()), entry.getCrc()));
                entry = null;
            }
        } catch (IOException | IllegalArgumentException cut) {
            if (entry != null) {
                members.add(of(entry, zip.getUncompressedCount(), -1));
            }
        }
        return members;
    }

    private static ZipMember of(ZipArchiveEntry entry, long size, long crc) {
        int method = entry.getGeneralPurposeBit().usesEncryption() ? -1 : entry.getMethod();
        return new ZipMember(entry.getName(), entry.getDataOffset(), method, size, crc);
    }

    boolean isCut() {
        return crc < 0;
    }

    boolean isStored() {
        return method == ZipEntry.STORED;
    }

    boolean isReadable() {
        return position >= 0 && (isStored() || method == ZipEntry.DEFLATED);
    }

    /** The unpacked bytes, which simply end where the archive does. */
    InputStream open(FileBytes bytes) {
        if (isStored()) {
            return new BufferedInputStream(bytes.stream(position, size), 1 << 16);
        }
        return new InflaterInputStream(bytes.stream(position, Bytes.ENDLESS), new Inflater(true), 1 << 16) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                try {
                    return super.read(into, offset, length);
                } catch (EOFException cut) {
                    return -1;
                }
            }
        };
    }
}
