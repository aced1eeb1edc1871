package org.skua.internal.product;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The items of an encoded product, on the network and in the archive. An id keeps its meaning and type for ever. */
public enum Item {
    INSTRUMENT(0x1000, Type.TEXT, "Name of the instrument, a JSON string"),
    INSTRUMENT_ID(0x1001, Type.U48, "Tells apart instruments of one name"),
    RUN(0x1002, Type.U48, "Random number, drawn at each start"),
    SEQUENCE(0x1003, Type.U48, "Counts the products of a run from 0"),
    GENERATION(0x1004, Type.U48, "Changes with the settings"),
    SETTINGS(0x1005, Type.TEXT, "Settings that made the product, a JSON object"),

    TIME(0x1010, Type.F64, "UTC of the first cell, Unix seconds"),
    EPOCH_NS(0x1011, Type.I64, "UTC of sample 0, Unix nanoseconds"),
    FIRST_SAMPLE(0x1012, Type.I64, "Index of the first sample"),
    FIRST_CELL(0x1013, Type.U48, "Index of the first cell since the detector started"),
    CELLS(0x1014, Type.U48, "Cells along time"),
    CELL_SECONDS(0x1015, Type.F64, "Seconds from one cell to the next"),
    SAMPLE_RATE(0x1016, Type.F64, "Samples a second"),
    FFT_SIZE(0x1017, Type.U48, "N, the samples in a spectrum"),
    ACCUMULATION_LENGTH(0x1018, Type.U48, "M, the spectra in a cell"),
    GAP_SPECTRA(0x1019, Type.U48, "Spectra skipped after each cell"),

    CHANNELS(0x1020, Type.U48, "Channels, ascending in frequency"),
    FIRST_FREQUENCY(0x1021, Type.F64, "Middle of channel 0, Hz"),
    CHANNEL_WIDTH(0x1022, Type.F64, "Step between channels, Hz"),
    TUNED(0x1023, Type.U48, "1: frequencies are on the sky; 0: offsets from an unknown centre"),

    FLAGS(0x1030, Type.BYTES, "0 clean, 1 Gaussian, 2 coherent, 3 suspect; zlib of runs, channel after channel"),
    GAUSSIAN_COUNT(0x1031, Type.U16_ARRAY, "Gaussian events that peak in each channel"),
    COHERENT_COUNT(0x1032, Type.U16_ARRAY, "Coherent events that peak in each channel"),
    UNRESOLVED_COUNT(0x1033, Type.U16_ARRAY, "Unresolved events that peak in each channel"),
    EVENTS(0x1034, Type.TEXT, "Listed events, a JSON array"),
    UNLISTED_EVENTS(0x1035, Type.U48, "Events counted but over the cap on the list"),
    CUTOUTS(0x1036, Type.BYTES, "Pictures of listed events: a count, then a header and the pixels of each"),
    SKIPPED_CUTOUTS(0x1037, Type.U48, "Listed events whose picture was over the budget"),

    RAW_POWER(0x1040, Type.F32_ARRAY, "Mean power of all usable cells"),
    CLEAN_POWER(0x1041, Type.F32_ARRAY, "Mean power of the kept cells; NaN where none is kept"),
    CLEAN_WEIGHT(0x1042, Type.U16_ARRAY, "Cells kept in clean_power"),
    SK(0x1043, Type.F32_ARRAY, "Spectral kurtosis of the first usable frame"),
    SK_LOWER(0x1044, Type.F64, "Lower SK threshold of a cell"),
    SK_UPPER(0x1045, Type.F64, "Upper SK threshold of a cell"),

    LOST_FRAMES(0x1050, Type.U48, "Frames lost or unusable"),
    CLIPPED_FRAMES(0x1051, Type.U48, "Frames that clipped or overflowed"),
    CLOCK_STEP(0x1052, Type.F64, "Seconds that the epoch moved since the product before"),
    SHED(0x1053, Type.U48, "Work left out in an overload: 0 none, 1 cut-outs, 2 measurement, 3 listing, 4 search");

    /** The type of an item, which SPEAD describes by a letter and a width in bits. All values are big-endian. */
    public enum Type {
        U48('u', 48, false),
        I64('i', 64, false),
        F64('f', 64, false),
        /** JSON in ASCII, which is all that spead2 takes for text. Never empty. */
        TEXT('c', 8, true),
        BYTES('u', 8, true),
        U16_ARRAY('u', 16, true),
        F32_ARRAY('f', 32, true);

        public final char letter;
        public final int bits;
        public final boolean isArray;

        Type(char letter, int bits, boolean isArray) {
            this.letter = letter;
            this.bits = bits;
            this.isArray = isArray;
        }
    }

    private static final Map<Integer, Item> BY_ID =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(item -> item.id, Function.identity()));

    public final int id;
    public final Type type;
    public final String description;

    Item(int id, Type type, String description) {
        this.id = id;
        this.type = type;
        this.description = description;
    }

    /** Empty for an id that a later release, or another sender, has added. */
    public static Optional<Item> withId(int id) {
        return Optional.ofNullable(BY_ID.get(id));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
