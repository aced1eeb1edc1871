package org.skua.internal.host.setup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What a Zynq-7000's device tree needs beside Skua's own node. The nodes in Skua's way are found by what they claim and
 * not by name, since their names change between the vendor's releases.
 *
 * @param edits the changes to other nodes, each of which sets one property
 * @param interruptController the path of the GIC
 */
record TreeNeeds(boolean lacksNode, List<Edit> edits, String interruptController) {
    /** This constant and the next four must agree with board-config/red-pitaya/skua.dtso. */
    static final String NODE = "/skua@40000000";

    private static final String RING = "/reserved-memory/skua-ring@c000000";
    private static final long RING_START = 0x0C00_0000;
    private static final long RING_END = 0x0D00_0000;
    private static final int INTERRUPT = 29;

    /** A change to one node. {@code assignment} sets a property, in the syntax of device-tree source. */
    record Edit(String path, String assignment, String description) {}

    /**
     * Surveys a tree.
     *
     * @param lines the lines of the processor's GPIO controller that Skua is to drive
     * @throws IOException if the tree is not a Zynq-7000's, or has no room for the ring
     */
    static TreeNeeds of(DeviceTree tree, Set<Integer> lines) throws IOException {
        String gic = required(tree, "arm,cortex-a9-gic");
        String clocks = required(tree, "xlnx,ps7-clkc");
        int gpio = tree.phandle(required(tree, "xlnx,zynq-gpio-1.0"));
        List<Edit> edits = new ArrayList<>();
        for (String path : tree.paths()) {
            if (!tree.isEnabled(path) || path.equals(NODE) || path.equals(RING)) {
                continue;
            }
            int[] pin = tree.cells(path, "gpios");
            boolean isLed = tree.isCompatible(DeviceTree.parent(path), "gpio-leds");
            if (isLed && pin.length > 1 && pin[0] == gpio && lines.contains(pin[1])) {
                edits.add(disable(path, "GPIO line " + pin[1]));
            }
            if (tree.interruptParent(path) == tree.phandle(gic) && hasOurInterrupt(tree.cells(path, "interrupts"))) {
                edits.add(disable(path, "Skua's interrupt"));
            }
            if (DeviceTree.parent(path).equals("/reserved-memory")) {
                requireClearOfRing(path, tree.cells(path, "reg"));
            }
        }
        int enabled =
                Arrays.stream(tree.cells(clocks, "fclk-enable")).findFirst().orElse(0);
        if ((enabled & 1) == 0) {
            edits.add(new Edit(
                    clocks,
                    "fclk-enable = <" + (enabled | 1) + ">;",
                    "keep FCLK0 running, for the fabric's bus ports"));
        }
        return new TreeNeeds(!tree.has(NODE) || !tree.has(RING), edits, gic);
    }

    /** Each need in words. The list is empty if the tree is as it should be. */
    List<String> descriptions() {
        List<String> all = new ArrayList<>(lacksNode ? List.of("add Skua's node and its ring") : List.of());
        edits.forEach(edit -> all.add(edit.description()));
        return all;
    }

    private static Edit disable(String path, String what) {
        return new Edit(path, "status = \"disabled\";", "disable " + path + ", which holds " + what);
    }

    /** The GIC describes each interrupt in three cells: 0 for a shared line, its number, and its trigger. */
    private static boolean hasOurInterrupt(int[] cells) {
        for (int i = 0; i + 2 < cells.length; i += 3) {
            if (cells[i] == 0 && cells[i + 1] == INTERRUPT) {
                return true;
            }
        }
        return false;
    }

    private static void requireClearOfRing(String path, int[] reg) throws IOException {
        for (int i = 0; i + 1 < reg.length; i += 2) {
            long start = Integer.toUnsignedLong(reg[i]);
            long end = start + Integer.toUnsignedLong(reg[i + 1]);
            if (start < RING_END && end > RING_START) {
                throw new IOException(String.format(
                        "%s reserves 0x%08X to 0x%08X, and Skua's ring needs 0x%08X to 0x%08X. Make it smaller in"
                                + " dtraw.dts, and rebuild devicetree.dtb.",
                        path, start, end, RING_START, RING_END));
            }
        }
    }

    private static String required(DeviceTree tree, String compatible) throws IOException {
        return tree.find(compatible)
                .orElseThrow(() -> new IOException(
                        "the device tree has no node compatible with " + compatible + ", so it is not a Zynq-7000's."));
    }
}
