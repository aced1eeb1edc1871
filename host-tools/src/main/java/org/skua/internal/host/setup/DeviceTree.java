package org.skua.internal.host.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The content of a flattened device tree, a {@code .dtb}. Two are equal if they say the same, however they are laid out.
 *
 * <pre>
 * header, big-endian:  magic | size | offset of the tokens | offset of the properties' names | ...
 * tokens, each padded to 4 bytes:  1, name, NUL | 3, length, offset of its name, value | 2 ends a node | 4 is nothing
 * </pre>
 *
 * @param nodes the properties of each node by its path, with one character for each byte of a value
 */
record DeviceTree(SortedMap<String, Map<String, String>> nodes) {
    private static final int MAGIC = 0xD00DFEED;
    private static final int BEGIN_NODE = 1;
    private static final int END_NODE = 2;
    private static final int PROPERTY = 3;
    private static final int NOTHING = 4;
    private static final int END = 9;

    /** @param name where the bytes came from, for an error message */
    static DeviceTree parse(byte[] blob, String name) throws IOException {
        try {
            ByteBuffer in = ByteBuffer.wrap(blob);
            if (in.getInt(0) != MAGIC) {
                throw new IllegalArgumentException("no magic number");
            }
            return new DeviceTree(readNodes(in.position(in.getInt(8)), in.getInt(12)));
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException damage) {
            throw new IOException(
                    name + " is not a device tree, or is damaged. Restore it from the stock image.", damage);
        }
    }

    static String parent(String path) {
        return path.substring(0, Math.max(1, path.lastIndexOf('/')));
    }

    List<String> paths() {
        return List.copyOf(nodes.keySet());
    }

    boolean has(String path) {
        return nodes.containsKey(path);
    }

    /** A property as 32-bit cells; none if it is absent. */
    int[] cells(String path, String property) {
        var value = ByteBuffer.wrap(value(path, property).getBytes(ISO_8859_1)).asIntBuffer();
        int[] cells = new int[value.remaining()];
        value.get(cells);
        return cells;
    }

    boolean isCompatible(String path, String with) {
        return Arrays.asList(value(path, "compatible").split("\0", -1)).contains(with);
    }

    /** Whether the kernel would use it: neither it nor a node above it is disabled. */
    boolean isEnabled(String path) {
        String status = value(path, "status");
        return (status.isEmpty() || status.startsWith("ok")) && (path.equals("/") || isEnabled(parent(path)));
    }

    Optional<String> find(String compatible) {
        return paths().stream().filter(path -> isCompatible(path, compatible)).findFirst();
    }

    /** The number by which other nodes refer to it; 0 if none does. */
    int phandle(String path) {
        return Arrays.stream(cells(path, "phandle")).findFirst().orElse(0);
    }

    /** The phandle of the controller that its interrupts go to, which it may inherit; 0 if there is none. */
    int interruptParent(String path) {
        int[] own = cells(path, "interrupt-parent");
        return own.length > 0 ? own[0] : path.equals("/") ? 0 : interruptParent(parent(path));
    }

    private String value(String path, String property) {
        return nodes.getOrDefault(path, Map.of()).getOrDefault(property, "");
    }

    private static SortedMap<String, Map<String, String>> readNodes(ByteBuffer in, int namesOffset) {
        SortedMap<String, Map<String, String>> nodes = new TreeMap<>();
        Deque<String> open = new ArrayDeque<>();
        for (int token = in.getInt(); token != END; token = in.getInt()) {
            if (token == BEGIN_NODE) {
                String name = text(in, in.position());
                open.push(open.isEmpty() ? "/" : open.getFirst().replaceFirst("/?$", "/") + name);
                skip(in, name.length() + 1);
            } else if (token == END_NODE && !open.isEmpty()) {
                nodes.putIfAbsent(open.pop(), Map.of());
            } else if (token == PROPERTY && !open.isEmpty()) {
                int length = in.getInt();
                String name = text(in, namesOffset + in.getInt());
                nodes.computeIfAbsent(open.getFirst(), path -> new HashMap<>())
                        .put(
                                name,
                                ISO_8859_1
                                        .decode(in.slice(in.position(), length))
                                        .toString());
                skip(in, length);
            } else if (token != NOTHING) {
                throw new IllegalArgumentException("token " + token + " is out of place");
            }
        }
        return nodes;
    }

    private static String text(ByteBuffer in, int start) {
        int end = start;
        while (in.get(end) != 0) {
            end++;
        }
        return ISO_8859_1.decode(in.slice(start, end - start)).toString();
    }

    private static void skip(ByteBuffer in, int bytes) {
        in.position((in.position() + bytes + 3) & ~3);
    }
}
