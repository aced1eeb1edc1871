package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** One regular file in a tar archive; it may claim more bytes than a cut archive holds. */
record TarMember(String name, long position, long size) {
    private static final int MAX_MEMBERS = 10_000;
    private static final int BLOCK_BYTES = 512;

    /** The most that the headers of one member, pax's included, may take. */
    private static final int MAX_HEADER_BYTES = 1 << 16;

    /** The members up to the end, or up to the first damage. Only their headers are read. */
    static List<TarMember> list(FileBytes bytes, Findings findings) {
        List<TarMember> members = new ArrayList<>();
        long position = 0;
        for (int count = 0; count < MAX_MEMBERS && position < bytes.size(); count++) {
            try (TarArchiveInputStream tar =
                    new TarArchiveInputStream(bytes.stream(position, MAX_HEADER_BYTES), "UTF-8")) {
                TarArchiveEntry entry = tar.getNextEntry();
                if (entry == null) {
                    break;
                }
                long size = Math.min(entry.getSize(), Bytes.ENDLESS);
                position += tar.getBytesRead();
                if (entry.isFile() && !entry.isSparse() && !entry.isLink() && !entry.isSymbolicLink()) {
                    members.add(new TarMember(entry.getName(), position, size));
                }
                position += size + Math.floorMod(-size, BLOCK_BYTES);
            } catch (IOException | IllegalArgumentException damaged) {
                findings.truncated("the archive is damaged from byte " + position + " on");
                break;
            }
        }
        return members;
    }
}
