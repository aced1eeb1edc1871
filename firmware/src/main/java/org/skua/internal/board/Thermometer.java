package org.skua.internal.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** The die temperature, from the processor's own monitor through IIO. Any thread may call it. */
final class Thermometer {
    /**
     * The addresses of the Zynq-7000's XADC interface and the ZynqMP's AMS. A device tree may also declare an XADC in
     * the fabric, under the same name; Skua's design has none, and reading it would hang the board.
     */
    private static final List<String> PROCESSOR_MONITORS = List.of("f8007100", "ffa50000");

    /** No Zynq is rated below −55 °C. A monitor that does not convert reads absolute zero. */
    private static final double COLDEST_CELSIUS = -100;

    private Thermometer() {}

    /** Empty if there is no sensor. */
    static OptionalDouble celsius(Path root) throws IOException {
        for (Path device : Sysfs.list(root.resolve("sys/bus/iio/devices"), "iio:device\\d+")) {
            if (PROCESSOR_MONITORS.stream().anyMatch(device.toRealPath().toString()::contains)) {
                // The lowest channel is the processor's: in_temp0_raw, in_temp0_ps_temp_raw or in_temp7_raw.
                List<Path> channels = Sysfs.list(device, "in_temp\\d(_\\w+)?_raw");
                if (!channels.isEmpty()) {
                    return OptionalDouble.of(read(channels.get(0)));
                }
            }
        }
        return OptionalDouble.empty();
    }

    private static double read(Path raw) throws IOException {
        String channel = raw.getFileName().toString().replaceFirst("raw$", "");
        long offset = Sysfs.readLong(raw.resolveSibling(channel + "offset"));
        double milliCelsiusPerCount = Sysfs.readDouble(raw.resolveSibling(channel + "scale"));
        double celsius = (Sysfs.readLong(raw) + offset) * milliCelsiusPerCount / 1000;
        if (!(celsius > COLDEST_CELSIUS)) {
            throw new IOException(raw + " gives " + Math.round(celsius) + " degC, which no die can have.");
        }
        return celsius;
    }
}
