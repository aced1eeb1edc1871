package org.skua.internal.host.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.skua.internal.host.recording.Pointing;
import org.skua.internal.product.Axes;

/**
 * {@code clean.fil}: the cleaned dynamic spectrum as a SIGPROC filterbank of 32-bit floats, highest channel first, as
 * PRESTO wants it. It feeds the mask that goes with it.
 */
public final class Filterbank implements Output {
    private static final int HEADER_ROOM_BYTES = 1024;
    private static final int PRESTO_READ_SPECTRA = 2400;

    private final ResultFolder folder;
    private final BinaryFile file;
    private final PrestoMask mask;
    private final int cellsPerSpectrum;
    private final Mean pending;
    private final HoleFiller holes;
    private final double[] averaged;
    private final float[] ascending;
    private final float[] descending;

    /** Needs an observation whose rate is known, and the count of its spectra in one interval of the mask. */
    public Filterbank(ResultFolder folder, Observation observation, int maskInterval) throws IOException {
        this.folder = folder;
        file = folder.binary(ResultFile.FILTERBANK);
        mask = new PrestoMask(folder, observation, maskInterval);
        cellsPerSpectrum = observation.cellsPerSpectrum();
        int channels = observation.channels();
        pending = new Mean(channels);
        holes = new HoleFiller(channels);
        averaged = new double[channels];
        ascending = new float[channels];
        descending = new float[channels];
        putHeader(file.room(HEADER_ROOM_BYTES), observation);
    }

    /** What to tell the user, if a filterbank of so many cells is too short for PRESTO. */
    public static Optional<String> warningOnLength(Observation observation, long cells) {
        long spectra = (cells + observation.cellsPerSpectrum() - 1) / observation.cellsPerSpectrum();
        return spectra < PRESTO_READ_SPECTRA
                ? Optional.of(ResultFile.FILTERBANK.fileName() + " holds " + spectra + " spectra, fewer than the "
                        + PRESTO_READ_SPECTRA
                        + " that PRESTO reads at a time. For PRESTO, give more data or smaller cells.")
                : Optional.empty();
    }

    /** Only keys that PRESTO knows: it stops at any other. */
    private static void putHeader(ByteBuffer header, Observation observation) {
        Axes axes = observation.axes();
        word(header, "HEADER_START");
        word(word(header, "source_name"), observation.plainName());
        word(header, "telescope_id")
                .putInt(Telescope.of(observation.pointing()).map(Telescope::id).orElse(0));
        word(header, "machine_id").putInt(0);
        word(header, "data_type").putInt(1);
        Optional<Pointing.Position> position = observation.pointing().position();
        word(header, "src_raj").putDouble(packed(position.map(Pointing.Position::rightAscensionText)));
        word(header, "src_dej").putDouble(packed(position.map(Pointing.Position::declinationText)));
        word(header, "az_start").putDouble(0);
        word(header, "za_start").putDouble(0);
        word(header, "nchans").putInt(axes.channels());
        word(header, "nbits").putInt(Float.SIZE);
        word(header, "nifs").putInt(1);
        word(header, "fch1").putDouble(axes.frequencyHz(axes.channels() - 1) / 1e6);
        word(header, "foff").putDouble(-axes.channelWidthHz() / 1e6);
        word(header, "tstart").putDouble(observation.startMjd());
        word(header, "tsamp").putDouble(observation.filterbankStepSeconds());
        word(header, "HEADER_END");
    }

    /** SIGPROC writes 18:23:40.5 as the number 182340.5. */
    private static double packed(Optional<String> sexagesimal) {
        return Double.parseDouble(sexagesimal.orElse("0").replace(":", ""));
    }

    private static ByteBuffer word(ByteBuffer header, String ascii) {
        return header.putInt(ascii.length()).put(ascii.getBytes(US_ASCII));
    }

    @Override
    public void row(Row row) throws IOException {
        mask.addFlags(row);
        if (cellsPerSpectrum == 1) {
            write(row.cleanPower());
            return;
        }
        pending.add(row.cleanPower());
        if (pending.rows() == cellsPerSpectrum) {
            writePending();
        }
    }

    @Override
    public void finish() throws IOException {
        if (pending.rows() > 0) {
            writePending();
        }
        mask.finish();
        if (!holes.hasSeenPower()) {
            folder.withdraw(ResultFile.FILTERBANK);
        }
    }

    private void writePending() throws IOException {
        for (int c = 0; c < averaged.length; c++) {
            averaged[c] = pending.of(c);
        }
        pending.clear();
        write(averaged);
    }

    private void write(double[] power) throws IOException {
        holes.fill(power, ascending);
        mask.addSpectrum(ascending);
        for (int c = 0; c < ascending.length; c++) {
            descending[ascending.length - 1 - c] = ascending[c];
        }
        file.append(descending);
    }
}
