package org.skua.internal.host.recording;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A numpy archive of the arrays {@code s1}, {@code s2} and perhaps {@code s3} and the band sums {@code b2}. No other array is opened. */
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
        Map<SumsArray, NpyRows> arrays = new EnumMap<>(SumsArray.class);
        NpyRows s1 = new NpyRows(SumsArray.S1, bytes, find(members, "s1").orElseThrow(), findings);
        for (SumsArray array : SumsArray.values()) {
            Optional<ZipMember> member = find(members, array.label());
            if (member.isEmpty() || array.columns(s1.header().channels()) == 0) {
                continue;
            }
            if (array.isOptional() && member.get().isCut()) {
                findings.truncated("it ends within " + array.label() + ", which is left out");
            } else {
                NpyRows rows = array == SumsArray.S1 ? s1 : new NpyRows(array, bytes, member.get(), findings);
                arrays.put(array, rows);
                describe(array, rows.header(), s1.header(), findings);
            }
        }
        long cells = arrays.values().stream().mapToLong(NpyRows::rowsHeld).min().orElseThrow();
        if (cells == 0) {
            throw findings.refusal("it is cut short before the first whole cell. Copy or write the file again.");
        }
        if (cells < s1.header().cells()) {
            findings.truncated("it holds " + cells + " of " + s1.header().cells() + " cells");
        }
        return new SumsRecording(bytes, findings, arrays, s1.header().channels(), cells);
    }

    private static Optional<ZipMember> find(List<ZipMember> members, String array) {
        return members.stream()
                .filter(member -> member.name().equalsIgnoreCase(array + ".npy"))
                .findFirst();
    }

    private static void describe(SumsArray array, NpyHeader header, NpyHeader s1, Findings findings) {
        int columns = array.columns(s1.channels());
        if (header.cells() != s1.cells() || header.channels() != columns) {
            throw findings.refusal(
                    "s1 has " + shape(SumsArray.S1, s1) + ", but " + array.label() + " has " + shape(array, header)
                            + (array == SumsArray.B2
                                    ? ". Save b2 in the shape (" + s1.cells() + ", " + columns
                                            + "), with the groups of docs/recordings.md."
                                    : ". Save all sums in one shape."));
        }
        String order = header.fortranOrder() ? ", Fortran order" : "";
        findings.fact(
                array.label(),
                shape(array, header) + ", " + header.type().description() + order,
                array.label() + ".npy");
    }

    private static String shape(SumsArray array, NpyHeader header) {
        return header.cells() + " cells of " + header.channels() + " " + array.column() + "s";
    }
}
