package org.skua.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The oldest end of the history: gives the frame that leaves its final flags, and lets the background learn from it. */
final class Flagger {
    private final Sky sky;
    private final Tracks tracks;
    private final Register register;

    /** The tracks whose first cell has left the history, and whose last has not, or only just. */
    private final List<Track> leaving = new ArrayList<>();

    Flagger(Sky sky, Tracks tracks, Register register) {
        this.sky = sky;
        this.tracks = tracks;
        this.register = register;
    }

    void finishOldest() {
        long cell = sky.history().oldest();
        History.Row row = sky.history().row(cell);
        admit(tracks.startingAt(cell));
        int kept = 0;
        for (int i = 0; i < leaving.size(); i++) {
            Track track = leaving.get(i);
            if (track.covers(cell)) {
                sky.baseline().withhold(track.channel);
                if (track instanceof Emission emission && row.frame.s1()[track.channel] > 0) {
                    row.flags[track.channel] = flag(emission, cell, row.flags[track.channel]);
                }
            }
            if (track.open || cell < track.last + Tracks.LINGER_CELLS) {
                leaving.set(kept++, track);
            } else {
                retire(track);
            }
        }
        while (leaving.size() > kept) {
            leaving.remove(leaving.size() - 1);
        }
        sky.baseline().learnOldest();
        override(row);
    }

    /** Closes the events whose last cells were the last of the stream. */
    void finishStream() {
        leaving.forEach(this::retire);
        leaving.clear();
    }

    private void admit(List<Track> starting) {
        for (int i = 0; i < starting.size(); i++) {
            if (starting.get(i) instanceof Burst burst) {
                burst.settleBaseline();
            }
        }
        for (int i = 0; i < starting.size(); i++) {
            if (starting.get(i) instanceof Emission emission) {
                register.enter(emission);
            }
            leaving.add(starting.get(i));
        }
        starting.clear();
    }

    private void retire(Track track) {
        if (track instanceof Emission emission) {
            register.retire(register.enter(emission), emission);
        }
    }

    private byte flag(Emission emission, long cell, byte screened) {
        if (emission instanceof Standing standing && standing.isCarrier()) {
            return Flags.COHERENT;
        }
        if (screened == Flags.CLEAN && emission instanceof Burst burst && burst.pausesAt(cell)) {
            return Flags.CLEAN;
        }
        EventClass eventClass = emission.eventClass;
        // A carrier that comes on during a natural burst is still interference.
        boolean carrier = screened != Flags.CLEAN
                && eventClass == EventClass.GAUSSIAN
                && sky.history().sk(emission.channel, cell) < sky.channels().law(emission.channel).carrierSk;
        return carrier ? Flags.COHERENT : eventClass.flag();
    }

    /** Bad frames, protected channels and masks have the last word. */
    private void override(History.Row row) {
        if (!row.good()) {
            Arrays.fill(row.flags, Flags.SUSPECT);
            return;
        }
        for (int channel : sky.channels().shielded) {
            if (row.flags[channel] != Flags.GAUSSIAN && row.frame.s1()[channel] > 0) {
                row.flags[channel] = Flags.CLEAN;
            }
        }
        for (int channel : sky.channels().masked) {
            row.flags[channel] = Flags.SUSPECT;
        }
    }
}
