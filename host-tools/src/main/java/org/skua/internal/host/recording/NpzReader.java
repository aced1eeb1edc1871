package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A numpy archive of the arrays {@code s1}, {@code s2} and perhaps {@code s3}. No other array is opened. */
final class NpzReader {
    private NpzReader() {}

    static SumsRecording open(FileBytes bytes, Findings findings) throws IOException {
        findings.chooseStream(1, "streams", "the format");
        List<ZipMember> members = ZipMember.list(bytes, findings);
        if (find(members, "s1").isEmpty() || find(members, "s2").isEmpty()) {
            List<String> names = members.stream()
                    .limit(8)
                    .map(member -> member.name().replaceFirst("\\.npy$", ""))
                    .toList();
            throw findings.refusal("sums need the arrays s1 and s2, and this archive holds " + names
                    + (findings.warnings().isEmpty()
                            ? ". Write them with numpy.savez(file, s1=..., s2=...), or unpack the recording that it holds."
                            : " before it is cut short. Copy or write the file again."));
        }
        List<NpyRows> arrays = new ArrayList<>();
        for (String array : List.of("s1", "s2", "s3")) {
            Optional<ZipMember> member = find(members, array);
            if (array.equals("s3") && member.filter(ZipMember::isCut).isPresent()) {
                findings.truncated("it ends within s3, which is left out");
            } else if (member.isPresent()) {
                NpyRows rows = new NpyRows(array, bytes, member.get(), findings);
                arrays.add(rows);
                describe(array, rows.header(), arrays.get(0).header(), findings);
            }
        }
        long cells = arrays.stream().mapToLong(NpyRows::rowsHeld).min().orElseThrow();
        if (cells == 0) {
            throw findings.refusal("it is cut short before the first whole cell. Copy or write the file again.");
        }
        if (cells < arrays.get(0).header().cells()) {
            findings.truncated(
                    "it holds " + cells + " of " + arrays.get(0).header().cells() + " cells");
        }
        return new SumsRecording(bytes, findings, arrays, cells);
    }

    private static Optional<ZipMember> find(List<ZipMember> members, String array) {
        return members.stream()
                .filter(member -> member.name().equalsIgnoreCase(array + ".npy"))
                .findFirst();
    }

    private static void describe(String array, NpyHeader header, NpyHeader first, Findings findings) {
        if (header.cells() != first.cells() || header.channels() != first.channels()) {
            throw findings.refusal("s1 has " + shape(first) + ", but " + array + " has " + shape(header)
                    + ". Save all sums in one shape.");
        }
        String order = header.fortranOrder() ? ", Fortran order" : "";
        findings.fact(array, shape(header) + ", " + header.type().description() + order, array + ".npy");
    }

    private static String shape(NpyHeader header) {
        return header.cells() + " cells of " + header.channels() + " channels";
    }
}
