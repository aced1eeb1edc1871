package org.skua.internal.host.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a numpy array of sums. It is matched as text, and nothing in it is ever evaluated.
 *
 * @param bytes its length, after which the numbers start
 */
record NpyHeader(NpyType type, boolean fortranOrder, long cells, int channels, int bytes) {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_CHANNELS = 1 << 20;
    private static final int MAX_TEXT_BYTES = 1 << 16;
    private static final Pattern DESCR = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([^)]*)\\)");
    private static final Pattern TWO_SIZES = Pattern.compile("\\s*(\\d{1,18})L?\\s*,\\s*(\\d{1,18})L?[\\s,]*");

    /** Reads it, and leaves the stream at the first number. Refusals name a column by the given word. */
    static NpyHeader read(InputStream in, String array, String column, Findings findings) throws IOException {
        String lead = new String(in.readNBytes(8), StandardCharsets.ISO_8859_1);
        if (lead.length() < 8 || !lead.startsWith(MAGIC)) {
            throw findings.refusal(array + " is not a numpy array. Write the file with numpy.savez.");
        }
        int lengthBytes = lead.charAt(6) == 1 ? 2 : 4;
        ByteBuffer length = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
        long textBytes = length.put(in.readNBytes(lengthBytes)).getLong(0);
        if (textBytes > MAX_TEXT_BYTES) {
            throw findings.damaged(array + " claims a header of " + textBytes + " bytes");
        }
        String text = new String(in.readNBytes((int) textBytes), StandardCharsets.ISO_8859_1);
        Matcher descr = DESCR.matcher(text);
        Matcher order = ORDER.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!descr.find() || !order.find() || !shape.find()) {
            throw findings.damaged("the header of " + array + " lacks its type, order or shape");
        }
        NpyType type = typeOf(descr.group(1) == null ? "record" : descr.group(1), array, findings);
        Matcher sizes = TWO_SIZES.matcher(shape.group(1));
        if (!sizes.matches()) {
            throw findings.refusal(
                    array + " has the shape (" + shape.group(1) + "). Save it as [cells, " + column + "s].");
        }
        long cells = Long.parseLong(sizes.group(1));
        long channels = Long.parseLong(sizes.group(2));
        if (cells == 0 || channels == 0) {
            throw findings.refusal(array + " is empty. Save at least one cell of one " + column + ".");
        }
        if (channels > MAX_CHANNELS || cells > Bytes.ENDLESS / channels / type.bytes()) {
            throw findings.refusal(array + " claims " + cells + " cells of " + channels + " " + column + "s. Save it as"
                    + " [cells, " + column + "s], with at most " + MAX_CHANNELS + " " + column + "s.");
        }
        return new NpyHeader(
                type, order.group(1).equals("True"), cells, (int) channels, 8 + lengthBytes + (int) textBytes);
    }

    private static NpyType typeOf(String descr, String array, Findings findings) {
        if (descr.contains("O")) {
            throw findings.refusal(array + " is a pickled array, which is never loaded because it can run code."
                    + " Save plain numbers, as with " + array + ".astype(float).");
        }
        return NpyType.parse(descr)
                .orElseThrow(() -> findings.refusal(
                        array + " has the type '" + descr + "'. Save sums of power as real numbers or integers."));
    }

    long dataBytes() {
        return cells * channels * type.bytes();
    }
}
