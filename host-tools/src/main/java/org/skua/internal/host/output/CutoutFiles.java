package org.skua.internal.host.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.skua.internal.product.Axes;
import org.skua.internal.product.Cutout;

/** {@code cutouts/ID.npz}: the picture of each event that has one, as NumPy arrays. For one thread. */
public final class CutoutFiles {
    /** Whatever else the folder holds is not ours. */
    static final Pattern NAME = Pattern.compile("-?[0-9]+\\.npz");

    private final ResultFolder folder;
    private final Axes axes;
    private long count;

    public CutoutFiles(ResultFolder folder, Axes axes) {
        this.folder = folder;
        this.axes = axes;
    }

    public long count() {
        return count;
    }

    /**
     * Writes one file.
     *
     * @param correction how far the clock that dated its event was ahead of the axes
     */
    public void add(Cutout cutout, Duration correction) throws IOException {
        Cutout.Bins time = cutout.time();
        Cutout.Bins frequency = cutout.frequency();
        Path file = folder.directory(ResultFile.CUTOUTS).resolve(cutout.eventId() + ".npz");
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            put(zip, "power", NpyFile.FLOAT32, time.count() + ", " + frequency.count(), power(cutout));
            putAxis(zip, "time", time, bin -> timeOf(time.middle(bin), correction));
            // A channel's frequency is that of its middle.
            putAxis(zip, "frequency", frequency, bin -> frequencyOf(frequency.middle(bin) - 0.5));
            putAxis(zip, "cell", time, bin -> time.middle(bin) - 0.5);
            putAxis(zip, "channel", frequency, bin -> frequency.middle(bin) - 0.5);
        }
        count++;
    }

    /** Unix seconds; with no start, seconds from cell 0; with no rate either, cells. */
    private double timeOf(double cells, Duration correction) {
        if (!Double.isFinite(axes.cellSeconds())) {
            return cells;
        }
        double unixSeconds = Axes.unixSeconds(
                axes.timeOfSpectrum(cells * axes.spectraPerCell()).map(time -> time.plus(correction)));
        return Double.isNaN(unixSeconds) ? cells * axes.cellSeconds() : unixSeconds;
    }

    /** Hertz; with no rate, channels. */
    private double frequencyOf(double channel) {
        double hertz = axes.frequencyHz(channel);
        return Double.isNaN(hertz) ? channel : hertz;
    }

    private static byte[] power(Cutout cutout) {
        byte[] bytes = new byte[Float.BYTES * cutout.levels().length];
        ByteBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int t = 0; t < cutout.time().count(); t++) {
            for (int f = 0; f < cutout.frequency().count(); f++) {
                values.putFloat(cutout.power(t, f));
            }
        }
        return bytes;
    }

    private static void putAxis(ZipOutputStream zip, String name, Cutout.Bins bins, IntToDoubleFunction centre)
            throws IOException {
        byte[] bytes = new byte[Double.BYTES * bins.count()];
        ByteBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int bin = 0; bin < bins.count(); bin++) {
            values.putDouble(centre.applyAsDouble(bin));
        }
        put(zip, name, NpyFile.FLOAT64, bins.count() + ",", bytes);
    }

    private static void put(ZipOutputStream zip, String name, String dtype, String shape, byte[] values)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        zip.write(NpyFile.header(dtype, shape));
        zip.write(values);
    }
}
