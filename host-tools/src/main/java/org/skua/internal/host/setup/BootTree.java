package org.skua.internal.host.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The device tree that a Red Pitaya boots with, in its two forms. The boot loader reads {@code devicetree.dtb}, and the
 * vendor's scripts rebuild that from {@code dtraw.dts}, so Skua must be in both. The binary is patched and not rebuilt
 * from the source, since the board's owner may have edited one without the other.
 */
final class BootTree {
    private static final String BEGIN = "/* Added by 'skua setup', and removed by 'skua setup --undo'. */";
    private static final String END = "/* The end of Skua's part. */";
    private static final Pattern OUR_PART =
            Pattern.compile("(?s)\\R?" + Pattern.quote(BEGIN) + ".*?" + Pattern.quote(END) + "\\R?");

    private final Path source;
    private final Path binary;
    private final Path overlay;
    private final BootPartition partition;

    BootTree(Path folder, Path overlay, BootPartition partition) {
        source = folder.resolve("dtraw.dts");
        binary = folder.resolve("devicetree.dtb");
        this.overlay = overlay;
        this.partition = partition;
    }

    /**
     * The changes that add Skua to both files, and free these GPIO lines. The new contents are built and checked here,
     * before anything is written.
     */
    List<Change> toInstall(Set<Integer> lines) throws IOException {
        List<Change> changes = new ArrayList<>();
        String oldSource = Files.readString(source, ISO_8859_1);
        String stock = withoutOurPart(oldSource);
        TreeNeeds needs = TreeNeeds.of(parse(compile(stock), source), lines);
        String part = additions(needs, "&{" + needs.interruptController() + "}");
        String newSource = stock + "\n" + BEGIN + "\n" + part + END + "\n";
        if (!newSource.equals(oldSource)) {
            requireNothingLeft(compile(newSource), source, lines);
            changes.add(edit(source, newSource.getBytes(ISO_8859_1), needs, stock.equals(oldSource)));
        }

        DeviceTree oldTree = parse(Files.readAllBytes(binary), binary);
        needs = TreeNeeds.of(oldTree, lines);
        byte[] merged = merge(additions(needs, String.valueOf(oldTree.phandle(needs.interruptController()))));
        if (!parse(merged, binary).equals(oldTree)) {
            requireNothingLeft(merged, binary, lines);
            changes.add(edit(binary, merged, needs, !oldTree.has(TreeNeeds.NODE)));
        }
        return changes;
    }

    /**
     * The changes that take Skua out of both files. Edits that others have made to the source since the set-up are
     * kept.
     */
    List<Change> toUndo() throws IOException {
        List<Change> changes = new ArrayList<>();
        String oldSource = Files.readString(source, ISO_8859_1);
        String stock = withoutOurPart(oldSource);
        Path keptSource = Stock.copyOf(source);
        Path keptBinary = Stock.copyOf(binary);
        boolean keptIsCurrent = false;
        if (parse(Files.readAllBytes(binary), binary).has(TreeNeeds.NODE)) {
            keptIsCurrent = Files.exists(keptBinary)
                    && Files.exists(keptSource)
                    && Arrays.equals(Files.readAllBytes(keptSource), stock.getBytes(ISO_8859_1))
                    && !parse(Files.readAllBytes(keptBinary), keptBinary).has(TreeNeeds.NODE);
            byte[] content = keptIsCurrent ? Files.readAllBytes(keptBinary) : compile(stock);
            parse(content, keptBinary);
            changes.add(onPartition(
                    keptIsCurrent
                            ? "put back the stock " + binary
                            : "rebuild " + binary + " from its source, without Skua",
                    () -> Stock.replace(binary, content)));
        }
        if (!stock.equals(oldSource)) {
            changes.add(onPartition(
                    "take Skua's part out of " + source, () -> Stock.replace(source, stock.getBytes(ISO_8859_1))));
        }
        if (Files.exists(keptBinary) && (keptIsCurrent || isBuiltFrom(keptSource, keptBinary))) {
            changes.add(onPartition("delete " + keptBinary, () -> Files.delete(keptBinary)));
        }
        if (Files.exists(keptSource)) {
            changes.add(onPartition("delete " + keptSource, () -> Files.delete(keptSource)));
        }
        return changes;
    }

    /**
     * Whether a binary tree is just what its source compiles to. If not, it was edited by hand and may be the only copy
     * of that work, so it must not be deleted.
     */
    private boolean isBuiltFrom(Path sourceFile, Path binaryFile) throws IOException {
        return Files.exists(sourceFile)
                && parse(compile(Files.readString(sourceFile, ISO_8859_1)), sourceFile)
                        .equals(parse(Files.readAllBytes(binaryFile), binaryFile));
    }

    /**
     * The change that rewrites one file. A copy is kept first if the file is stock. One that already has Skua's node is
     * copied only if there is no copy yet, since it is at least known to boot.
     */
    private Change edit(Path file, byte[] content, TreeNeeds needs, boolean isStock) {
        boolean keep = isStock || !Files.exists(Stock.copyOf(file));
        List<String> details = needs.descriptions().isEmpty() ? List.of("renew Skua's node") : needs.descriptions();
        String keeping = keep ? ", keeping a copy as " + Stock.copyOf(file).getFileName() : "";
        return onPartition("edit " + file + keeping + ": " + String.join("; ", details), () -> {
            if (keep) {
                Stock.keep(file);
            }
            Stock.replace(file, content);
        });
    }

    private Change onPartition(String description, Change.Action action) {
        return new Change(description, () -> partition.whileWritable(action));
    }

    /**
     * Skua's part as device-tree source, which works both as an overlay and at the end of a whole tree. It refers to
     * nodes by path, since the stock tree may have no labels.
     */
    private String additions(TreeNeeds needs, String interruptController) throws IOException {
        String text = Files.readString(overlay);
        StringBuilder part = new StringBuilder(
                text.substring(text.indexOf("&{/}")).replaceAll("\\s*//.*", "").replace("&intc", interruptController));
        needs.edits().forEach(edit -> part.append("&{" + edit.path() + "} { " + edit.assignment() + " };\n"));
        return part.toString();
    }

    private static void requireNothingLeft(byte[] blob, Path file, Set<Integer> lines) throws IOException {
        List<String> left = TreeNeeds.of(parse(blob, file), lines).descriptions();
        if (!left.isEmpty()) {
            throw new IOException("the new " + file + " would still need this: " + String.join("; ", left) + ".");
        }
    }

    private static String withoutOurPart(String text) {
        return OUR_PART.matcher(text).replaceAll("");
    }

    private static DeviceTree parse(byte[] blob, Path file) throws IOException {
        return DeviceTree.parse(blob, file.toString());
    }

    private byte[] compile(String text) throws IOException {
        Path input = Files.createTempFile("dtraw-", ".dts");
        Path output = Stock.sibling(input, ".dtb");
        try {
            Files.writeString(input, text, ISO_8859_1);
            Programs.Result result = Programs.attempt(
                    "dtc",
                    "-q",
                    "-i",
                    source.resolveSibling(".").toString(),
                    "-o",
                    output.toString(),
                    input.toString());
            if (result.status() != 0) {
                throw new IOException(source + " does not compile: "
                        + result.output().replace(input.toString(), "dtraw.dts").replace('\n', ' '));
            }
            return Files.readAllBytes(output);
        } finally {
            Files.delete(input);
            Files.deleteIfExists(output);
        }
    }

    private byte[] merge(String additions) throws IOException {
        Path input = Files.createTempFile("skua-", ".dtbo");
        Path output = Stock.sibling(input, ".dtb");
        try {
            Files.write(input, compile("/dts-v1/;\n/plugin/;\n" + additions));
            Programs.run("fdtoverlay", "-i", binary.toString(), "-o", output.toString(), input.toString());
            return Files.readAllBytes(output);
        } finally {
            Files.delete(input);
            Files.deleteIfExists(output);
        }
    }
}
