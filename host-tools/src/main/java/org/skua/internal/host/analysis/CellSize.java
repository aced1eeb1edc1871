package org.skua.internal.host.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;
import org.skua.internal.signal.SignalInfo;

/** N and M, and the choice of them for a recording that the defaults would cut into too few cells. Immutable. */
record CellSize(int fftSize, int accumulationLength) {
    /** The detector takes its first background from this many cells. A recording that gives them keeps the defaults. */
    static final int ENOUGH_CELLS = 64;

    /** Below this the report says that the background is poorly known, so no size is chosen that gives fewer. */
    private static final int FEWEST_CELLS = 16;

    /** From this M on, a transmitter is seldom taken for noise. */
    static final int FIRM_SPECTRA = 32;

    private static final int LEAST_PLAIN_FFT_SIZE = 16;
    private static final int LEAST_RTL_FFT_SIZE = 256;

    /**
     * Samples of one or two bits lower the SK of noise by about 2 / N. With a shorter FFT than this, many cells together
     * would show that as a carrier.
     */
    private static final int LEAST_COARSE_FFT_SIZE = 64;

    /** The least M, and the least count of cells along time, that a choice must give. */
    private record Minimum(int spectra, int cells) {}

    /**
     * Tried in order, each with every N. So frequency resolution is given up before M, on which the verdicts depend:
     * they are firm from an M of about 32, and weak at 16.
     */
    private static final List<Minimum> MINIMUMS = List.of(
            new Minimum(40, ENOUGH_CELLS),
            new Minimum(32, ENOUGH_CELLS),
            new Minimum(32, FEWEST_CELLS),
            new Minimum(16, FEWEST_CELLS));

    static CellSize of(Settings settings) {
        return new CellSize(settings.get(Keys.FFT_SIZE), settings.get(Keys.ACCUMULATION_LENGTH));
    }

    /** The smallest FFT that the fabric can make of a signal. */
    static int leastFftSize(Settings settings, SignalInfo signal) {
        if (signal.channels() > 1) {
            return settings.get(Keys.REMOVE_MEAN) ? 2 : 1;
        }
        return settings.get(Keys.FABRIC_KIND) == Keys.FabricKind.RTL ? LEAST_RTL_FFT_SIZE : LEAST_PLAIN_FFT_SIZE;
    }

    /**
     * A smaller cell than that of the settings; empty if the signal needs none, or is too short for any.
     *
     * @param bits the width of a stored value
     */
    static Optional<CellSize> fitting(Settings settings, SignalInfo signal, int bits) {
        CellSize usual = of(settings);
        long steps = signal.steps().orElse(Long.MAX_VALUE);
        int gap = settings.get(Keys.GAP_SPECTRA);
        if (steps / usual.periodSteps(gap) >= ENOUGH_CELLS) {
            return Optional.empty();
        }
        int least = leastFftSize(settings, signal);
        return usual.shrunk(steps, gap, Math.max(least, bits <= 2 ? LEAST_COARSE_FFT_SIZE : 1))
                .or(() -> usual.shrunk(steps, gap, least));
    }

    private Optional<CellSize> shrunk(long steps, int gapSpectra, int leastFftSize) {
        for (Minimum minimum : MINIMUMS) {
            for (int n = fftSize; n >= leastFftSize; n /= 2) {
                long m = Math.min(accumulationLength, steps / n / minimum.cells() - gapSpectra);
                if (m >= minimum.spectra()) {
                    return Optional.of(new CellSize(n, (int) m));
                }
            }
        }
        return Optional.empty();
    }

    /** A cell that takes less time and still gives firm verdicts; empty if there is none. */
    Optional<CellSize> shorter(int leastFftSize) {
        CellSize size = new CellSize(Math.max(leastFftSize, fftSize / 2), Math.min(FIRM_SPECTRA, accumulationLength));
        return size.periodSteps(0) < periodSteps(0) ? Optional.of(size) : Optional.empty();
    }

    /** The samples from the start of one cell to the start of the next. */
    long periodSteps(int gapSpectra) {
        return (long) fftSize * (accumulationLength + gapSpectra);
    }

    Settings applyTo(Settings settings) {
        return settings.with(Map.of(
                Keys.FFT_SIZE.key(),
                String.valueOf(fftSize),
                Keys.ACCUMULATION_LENGTH.key(),
                String.valueOf(accumulationLength)));
    }

    /** As the options that ask for it. */
    @Override
    public String toString() {
        return "--fft-size " + fftSize + " -M " + accumulationLength;
    }
}
