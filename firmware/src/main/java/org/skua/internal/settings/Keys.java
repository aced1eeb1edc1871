package org.skua.internal.settings;

import static org.skua.internal.settings.Setting.Scope.LIVE;
import static org.skua.internal.settings.Setting.Scope.SECRET;
import static org.skua.internal.settings.Setting.Scope.STARTUP;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.detect.DetectorConfig.Design;
import org.skua.detect.DetectorConfig.ThresholdMethod;
import org.skua.detect.EventClass;
import org.skua.internal.fabric.Window;
import org.skua.internal.support.InputException;

/** The declaration of every setting. Keys are promised for ever: add, but never rename. Any thread may call it. */
public final class Keys {
    /** What stands behind the driver. */
    public enum FabricKind {
        SIM,
        RTL,
        BOARD
    }

    /** What becomes of usable cells that are flagged suspect. */
    public enum Suspect {
        REMOVE,
        KEEP
    }

    private static final Map<String, Setting<?>> BY_KEY = new LinkedHashMap<>();

    private static final ValueType<Optional<Path>> OPTIONAL_PATH = Places.PATH.orElse("");
    private static final ValueType<List<FrequencyRange>> RANGES = ValueType.text(
                    "ascending ranges such as 1420M..1421M", FrequencyRange::parse, String::valueOf)
            .list();
    private static final ValueType<Optional<Endpoint>> LISTENER =
            ValueType.text("HOST:PORT", Endpoint::parse, String::valueOf).orElse("off");
    private static final ValueType<Integer> GPIO_LINE = ValueType.integer(-1, 1023);

    // spotless:off
    public static final Setting<String> NAME = declare("instrument.name", "skua", "", STARTUP,
            ValueType.matching("1 to 64 printable characters", "\\P{Cc}{1,64}"),
            "What products, the page and a receiver's folders call this instrument.");

    public static final Setting<FabricKind> FABRIC_KIND = declare("fabric.kind", "sim", "", STARTUP,
            ValueType.choice(FabricKind.class),
            "What makes the sums: Java, the Verilog under Verilator, or the Verilog on a Zynq.");
    public static final Setting<Preset> PRESET = declare("fabric.preset", "m97", "", LIVE,
            ValueType.choice(Preset.class),
            "Sets M and the gap as in the paper: M = 97 or M = 9766 with no gap, or fst, which is M = 97 with a gap "
                    + "of 200 cells. Reads as custom when they match none.");
    public static final Setting<Integer> FFT_SIZE = declare("fabric.fft_size", "1024", "samples", LIVE,
            ValueType.integer("a power of two up to 65536", n -> n >= 1 && n <= 65536 && Integer.bitCount(n) == 1),
            "N. Complex input gives N channels and real input N/2. Below 16 only for channelised input.");
    public static final Setting<Integer> ACCUMULATION_LENGTH = declare("fabric.accumulation_length", "97", "spectra",
            LIVE, ValueType.integer(8, 1 << 20),
            "M, the length of a cell.");
    public static final Setting<Integer> GAP_SPECTRA = declare("fabric.gap_spectra", "0", "spectra", LIVE,
            ValueType.integer(0, (1 << 24) - 1),
            "What is skipped after each cell.");
    public static final Setting<Window> WINDOW = declare("fabric.window", "hann", "", LIVE,
            ValueType.choice(Window.class).readBy(Window::parse),
            "The window before the FFT, in its periodic form.");
    public static final Setting<Boolean> S3 = declare("fabric.s3", "true", "", LIVE,
            ValueType.bool(),
            "Also sum the cubes of the power, which give verdicts on bursts shorter than a cell.");
    public static final Setting<Boolean> BAND_SUMS = declare("fabric.band_sums", "true", "", LIVE,
            ValueType.bool(),
            "Also sum the squared power of groups of channels, which tells a wide transmitter from noise. A fabric "
                    + "that has no band sums runs without them.");
    public static final Setting<Boolean> REMOVE_MEAN = declare("fabric.remove_mean", "false", "", LIVE,
            ValueType.bool(),
            "Take the mean out of the samples before the FFT, as for a dongle's DC offset. Only the sim fabric can.");
    public static final Setting<Double> CLIP_FRACTION = declare("fabric.clip_fraction", "0.001", "", LIVE,
            ValueType.number(0, 1),
            "A cell with more than this share of its samples at full scale is suspect, and gives no verdict.");

    public static final Setting<Optional<Path>> INPUT = declare("source.input", "", "", STARTUP,
            OPTIONAL_PATH,
            "What feeds a sim or rtl fabric: a scene (.toml), a recording, or - for standard input. Empty plays the "
                    + "built-in sky.");
    public static final Setting<Optional<String>> FORMAT = declare("source.format", "", "", STARTUP,
            ValueType.matching("a format such as cu8", "[\\w.-]{1,32}").orElse(""),
            "The format of a recording or pipe that does not tell its own, as for analyze --format.");
    public static final Setting<Optional<Double>> SAMPLE_RATE = declare("source.sample_rate", "", "Hz", STARTUP,
            ValueType.hertz(1e-3, "2.4M").orElse(""),
            "The sample rate of a board's converter, or of a recording or pipe. Empty takes a recording's own.");
    public static final Setting<Optional<Double>> CENTER_FREQUENCY = declare("source.center_frequency", "", "Hz",
            STARTUP, ValueType.hertz(0, "1420M").orElse(""),
            "The sky frequency at DC of a board, recording or pipe: of an inverted real band, its top. Empty takes a "
                    + "recording's own.");
    public static final Setting<StreamChoice> STREAM = declare("source.stream", "0", "", STARTUP,
            ValueType.text(StreamChoice.RANGE, StreamChoice::parse, String::valueOf),
            "The polarisation or VDIF thread of a recording, or two whose powers are added.");
    public static final Setting<Boolean> INVERT_SPECTRUM = declare("source.invert_spectrum", "false", "", STARTUP,
            ValueType.bool(),
            "The input's frequencies descend, as in an even Nyquist zone, in a lower sideband, or with I and Q swapped. "
                    + "Products still ascend.");
    public static final Setting<Boolean> COMPLEX = declare("source.complex", "false", "", STARTUP,
            ValueType.bool(),
            "Whether a board's two converters are I and Q. Other sources tell this themselves.");
    public static final Setting<Boolean> REAL_TIME = declare("source.real_time", "true", "", STARTUP,
            ValueType.bool(),
            "Play a scene or recording at its sample rate. With false it goes as fast as it can, and drops nothing.");

    public static final Setting<Double> PFA = declare("detector.pfa", "0.0013499", "", LIVE,
            ValueType.number(1e-9, 0.1),
            "The chance that a cell of noise lies outside each of the two SK thresholds.");
    public static final Setting<ThresholdMethod> THRESHOLDS = declare("detector.thresholds", "exact", "", LIVE,
            ValueType.choice(ThresholdMethod.class),
            "Thresholds from the exact law of SK, or from the paper's Pearson IV curve.");
    public static final Setting<Double> SHAPE = declare("detector.shape", "1", "", LIVE,
            ValueType.number(0.5, 1e6),
            "N·d of generalised SK: 1 for one polarisation, 2 for sums that hold two. Where Skua adds two itself, 1 "
                    + "stands for 2.");
    public static final Setting<Double> FALSE_EVENT_RATE = declare("detector.false_event_rate", "1e-7", "per cell",
            LIVE, ValueType.number(1e-12, 1e-3),
            "The events that noise alone may cause, over all scales and offsets.");
    public static final Setting<Design> DESIGN = declare("detector.design", "fixed", "", LIVE,
            ValueType.choice(Design.class),
            "Fixed measures each event over its whole length. Evolving gives each verdict as soon as it is safe.");
    public static final Setting<Double> EVOLVING_ACCURACY = declare("detector.evolving_accuracy", "0.05", "", LIVE,
            ValueType.number(0.001, 1),
            "The relative error of the SNR at which an evolving accumulation closes. With 1 it closes at its verdict.");
    public static final Setting<Integer> LONGEST_BURST = declare("detector.longest_burst_cells", "384", "cells", LIVE,
            ValueType.integer(192, 8192),
            "Noise-like power that lasts longer than this becomes the new background.");
    public static final Setting<List<FrequencyRange>> PROTECT = declare("detector.protect", "", "Hz", LIVE,
            RANGES,
            "Channels that touch these are never removed from the clean spectrum, as for the hydrogen line.");
    public static final Setting<List<FrequencyRange>> MASK = declare("detector.mask", "", "Hz", LIVE,
            RANGES,
            "Channels that touch these are always suspect and give no event. A mask overrides protection.");

    public static final Setting<Double> PRODUCT_SECONDS = declare("product.seconds", "1", "s", LIVE,
            ValueType.number(0.01, 60),
            "The longest product. It holds whole frames, and at least one.");
    public static final Setting<Suspect> SUSPECT = declare("product.suspect", "remove", "", LIVE,
            ValueType.choice(Suspect.class),
            "Whether suspect cells are left out of the clean spectrum. Unusable and masked cells always are.");
    public static final Setting<Integer> EVENTS_PER_SECOND = declare("product.events_per_second", "100", "1/s", LIVE,
            ValueType.integer(0, 10_000),
            "The most events that are listed. The rest are still counted.");
    public static final Setting<List<EventClass>> CUTOUT_CLASSES = declare("product.cutout_classes",
            "gaussian, unresolved", "", LIVE, ValueType.choice(EventClass.class).list(
                    "any of gaussian, coherent and unresolved"),
            "The classes whose listed events get a cut-out, which is a picture of their power in time and frequency.");
    public static final Setting<Integer> CUTOUT_BUDGET = declare("product.cutout_budget", "2000", "B/s", LIVE,
            ValueType.integer(0, 1_000_000),
            "What cut-outs may add to the stream and the archive. The strongest events come first, and the rest are "
                    + "counted. With 0 there are none.");

    public static final Setting<Optional<Endpoint>> DESTINATION = declare("stream.destination", "127.0.0.1:7148", "",
            LIVE, ValueType.text("HOST:PORT with a port above 0", Keys::destination, String::valueOf).orElse("off"),
            "Where the SPEAD stream goes, unicast or multicast.");
    public static final Setting<Integer> SPECTRA_EVERY = declare("stream.spectra_every", "1", "products", LIVE,
            ValueType.integer(0, 86_400),
            "For a slow link, send the spectra only once in so many products; 0 never. The archive keeps them all.");
    public static final Setting<Integer> STREAM_PACE = declare("stream.bits_per_second", "0", "bit/s", LIVE,
            ValueType.integer("0, or a whole number from 1000 to 1000000000",
                    pace -> pace == 0 || (pace >= 1000 && pace <= 1_000_000_000)),
            "The fastest that the stream may leave, for a slow link. 0 suits Ethernet: 16 Mbit/s, and more for a "
                    + "backlog.");
    public static final Setting<Integer> MULTICAST_TTL = declare("stream.multicast_ttl", "1", "hops", LIVE,
            ValueType.integer(0, 255),
            "How far a multicast stream may go.");
    public static final Setting<String> MULTICAST_INTERFACE = declare("stream.multicast_interface", "", "", LIVE,
            ValueType.matching("the name of a network interface, or empty", "[\\w.:-]{0,45}"),
            "The interface that a multicast stream leaves by. Empty lets the system choose.");

    public static final Setting<Path> STORAGE_DIRECTORY = declare("storage.directory", "", "", STARTUP,
            Places.STORAGE,
            "Holds the archive and the saved settings. Empty means skua in $XDG_STATE_HOME, or in ~/.local/state.");
    public static final Setting<Boolean> ARCHIVE = declare("storage.archive", "true", "", STARTUP,
            ValueType.bool(),
            "Keep every product on disk.");
    public static final Setting<Long> QUOTA = declare("storage.quota", "1 GB", "", LIVE,
            ValueType.bytes(1_000_000),
            "The most that the archive may hold. The oldest data go first, also when this is lowered.");
    public static final Setting<Long> RESERVE = declare("storage.reserve", "64 MB", "", LIVE,
            ValueType.bytes(0),
            "The space that is kept free on the archive's disk, by giving up the oldest data.");
    public static final Setting<Double> EVENTS_SHARE = declare("storage.events_share", "0.25", "", LIVE,
            ValueType.number(0, 0.9),
            "The share of the archive that may hold the events and counters of products whose bulk has been given up.");

    public static final Setting<Optional<Endpoint>> CONTROL_LISTEN = declare("control.listen", "127.0.0.1:7147", "",
            STARTUP, LISTENER,
            "Where the KATCP server listens. Port 0 takes a free one, which the log names.");
    public static final Setting<Optional<Endpoint>> WEB_LISTEN = declare("web.listen", "127.0.0.1:8080", "",
            STARTUP, LISTENER,
            "Where the page and the metrics are served. Port 0 takes a free one, which the log names.");
    public static final Setting<List<String>> WEB_HOSTS = declare("web.hosts", "", "", STARTUP,
            ValueType.matching("host names or addresses with no port", "[\\w.-]{1,253}|(\\p{XDigit}*:){2,7}\\p{XDigit}*").list(),
            "Further names by which browsers reach the page. Its address, localhost and the machine's name always do.");

    public static final Setting<Optional<String>> TOKEN = declare("access.token", "", "", SECRET,
            ValueType.matching("8 to 256 ASCII characters with no space", "[!-~]{8,256}").orElse(""),
            "Gives a client that shows it the right to change the instrument.");
    public static final Setting<List<Network>> TRUSTED_NETWORKS = declare("access.trusted_networks", "", "", STARTUP,
            ValueType.text("addresses or blocks such as 192.168.1.0/24", Network::parse, String::valueOf).list(),
            "Clients here may change the instrument with no token. Once this or the token is set, loopback is "
                    + "trusted only if it is listed.");

    public static final Setting<String> UIO_NAME = declare("board.uio_name", "skua", "", STARTUP,
            ValueType.matching("a name", "\\P{Cc}{1,64}"),
            "The name of the fabric's UIO device in the device tree.");
    public static final Setting<Optional<Path>> BITSTREAM = declare("board.bitstream", "", "", STARTUP,
            OPTIONAL_PATH,
            "The .bit or .bit.bin to load at the start. Empty means that the fabric is loaded already.");
    public static final Setting<String> GPIO_CHIP = declare("board.gpio_chip", "zynq_gpio", "", STARTUP,
            ValueType.matching("a label", "\\P{Cc}{1,64}"),
            "The label of the GPIO controller that has the lines below.");
    public static final Setting<Integer> RUN_LED = declare("board.run_led", "-1", "", STARTUP,
            GPIO_LINE,
            "The line of the LED that blinks while frames come; -1 for none.");
    public static final Setting<Integer> FAULT_LED = declare("board.fault_led", "-1", "", STARTUP,
            GPIO_LINE,
            "The line of the LED that is lit while device-status is not ok; -1 for none.");
    public static final Setting<Integer> ALARM_OUTPUT = declare("board.alarm_output", "-1", "", STARTUP,
            GPIO_LINE,
            "The line that is high while the latest product counts a coherent event; -1 for none.");
    public static final Setting<Double> WARM_UP_SECONDS = declare("board.warm_up_seconds", "600", "s", STARTUP,
            ValueType.number(0, 3600),
            "The longest that a board waits for Java to compile the chain before it starts the fabric.");
    // spotless:on

    private static final List<Setting<?>> ALL = List.copyOf(BY_KEY.values());

    private Keys() {}

    /** In the order of declaration. */
    public static List<Setting<?>> all() {
        return ALL;
    }

    /**
     * Finds a setting by its key.
     *
     * @throws InputException with a suggestion, if there is none
     */
    public static Setting<?> named(String key) {
        Setting<?> setting = BY_KEY.get(key);
        if (setting == null) {
            throw new InputException(
                    Wording.unknown("setting", key, BY_KEY.keySet(), "'skua run --list-settings' lists them."));
        }
        return setting;
    }

    private static Endpoint destination(String text) {
        return ValueType.checked(Endpoint.parse(text), endpoint -> endpoint.port() > 0);
    }

    private static <T> Setting<T> declare(
            String key, String defaultText, String unit, Setting.Scope scope, ValueType<T> type, String help) {
        Setting<T> setting = new Setting<>(key, type, defaultText, unit, scope, help);
        BY_KEY.put(key, setting);
        return setting;
    }
}
