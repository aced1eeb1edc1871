package org.skua.internal.detect.flag;

import java.util.Arrays;
import java.util.List;
import org.skua.internal.detect.background.Background;
import org.skua.internal.detect.cells.CellFlags;
import org.skua.internal.detect.cells.Channels;
import org.skua.internal.detect.cells.History;
import org.skua.internal.detect.cells.NoiseLaw;
import org.skua.internal.detect.group.Group;
import org.skua.internal.detect.judge.Pulses;
import org.skua.internal.detect.judge.Verdict;
import org.skua.internal.detect.track.Track;
import org.skua.internal.detect.track.Tracks;

/**
 * Turns the verdicts on events into flags. A cell is flagged for removal only on evidence, which is either its own SK
 * or what is known against its event.
 */
public final class Flagger {
    /**
     * A cell of an unresolved event is too bright to keep if the event has both doubled its power and raised it by this
     * many σ.
     */
    private static final double BRIGHT_SIGMAS = 10;

    /**
     * A cell of a natural burst holds a spark if its excess power came in fewer than this many spectra, as {@link
     * Pulses} counts them.
     */
    private static final double SPARK_SPECTRA = 3.5;

    private final History history;
    private final Channels channels;
    private final Background background;
    private final Tracks tracks;

    public Flagger(History history, Background background, Tracks tracks) {
        this.history = history;
        this.background = background;
        this.tracks = tracks;
        channels = history.channels();
    }

    /** Makes the flags of the oldest frame final. On entry they show only the SK test of each single cell. */
    public void flagOldest(List<Group> groups) {
        long cell = history.oldest();
        History.Row row = history.row(cell);
        if (!row.good()) {
            Arrays.fill(row.flags, CellFlags.SUSPECT);
            return;
        }
        for (int i = 0; i < groups.size(); i++) {
            Group group = groups.get(i);
            for (int j = 0; j < group.tracks().size() && group.firstCell() <= cell + 1; j++) {
                flag(group.tracks().get(j), group.verdict(), cell);
            }
        }
        for (int channel : channels.protectedChannels) {
            if (row.flags[channel] != CellFlags.GAUSSIAN && row.s1[channel] > 0) {
                row.flags[channel] = CellFlags.CLEAN;
            }
        }
        for (int channel : channels.masked) {
            row.flags[channel] = CellFlags.SUSPECT;
        }
    }

    /**
     * Flags the cells that a track holds in one frame. A transmitter's flag also goes to the cells around it that no
     * other track holds, since its edges in time and its skirts in frequency lie there, below the noise.
     */
    private void flag(Track track, Verdict verdict, long cell) {
        int edge = verdict.isTransmitter() && !channels.setup.cellsAreSnapshots() ? 1 : 0;
        if (cell < track.firstCell - edge || cell > track.lastCell() + edge) {
            return;
        }
        int skirt = verdict.isTransmitter() && channels.setup.leakyChannels() ? 1 : 0;
        History.Row row = history.row(cell);
        for (int offset = -skirt; offset < track.width() + skirt; offset++) {
            int c = channels.beside(track.firstChannel, offset);
            if (c >= 0 && row.s1[c] > 0) {
                Track holder = tracks.holder(c, cell);
                if (holder == track || (holder == null && verdict.isTransmitter())) {
                    row.flags[c] = flag(verdict, c, cell, row.flags[c]);
                }
            }
        }
    }

    private byte flag(Verdict verdict, int channel, long cell, byte bySk) {
        return switch (verdict.kind()) {
            case COHERENT -> CellFlags.COHERENT;
            case GAUSSIAN -> bySk == CellFlags.CLEAN ? CellFlags.GAUSSIAN : withinBurst(channel, cell);
            case UNRESOLVED ->
                verdict.isSuspect() || (isBright(channel, cell) && !verdict.leansNatural()) ? CellFlags.SUSPECT : bySk;
        };
    }

    /**
     * The flag of a cell that failed its own SK test inside a natural burst. A carrier or a spark that comes during the
     * burst is still interference.
     */
    private byte withinBurst(int channel, long cell) {
        NoiseLaw law = channels.law(channel);
        if (history.sk(channel, cell) < law.carrierSk) {
            return CellFlags.COHERENT;
        }
        double excess = background.excess(channel, cell);
        double second = Pulses.secondMoment(excess, history.spread(channel, cell) * (1 + excess) * (1 + excess), law);
        boolean spark = law.m * excess * excess < SPARK_SPECTRA * second;
        return spark ? CellFlags.SUSPECT : CellFlags.GAUSSIAN;
    }

    private boolean isBright(int channel, long cell) {
        return background.excess(channel, cell) > Math.max(1, BRIGHT_SIGMAS * channels.law(channel).powerSigma);
    }
}
