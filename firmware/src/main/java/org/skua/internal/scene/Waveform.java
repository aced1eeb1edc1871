package org.skua.internal.scene;

import java.util.Locale;
import org.skua.detect.EventClass;

/** What an emitter sends. Only noise is natural. */
public enum Waveform {
    TONE,
    /** Gaussian, and flat across its band. */
    NOISE,
    /** A carrier whose frequency follows a programme of noise. */
    FM,
    /** A carrier that hops among evenly spaced frequencies, with no jump of phase. */
    FSK,
    /** Minimum-shift keying through a Gaussian filter. */
    GMSK,
    /** Phase-shift keying through a root-raised-cosine filter. */
    PSK,
    /** A carrier that rises through its band again and again. */
    CHIRP,
    /** One chirp each time that it is keyed on. */
    RADAR,
    /** Flashes of noise, each at a random time in its keying period. */
    SPARKS;

    /** The class that a detector should give it. */
    public EventClass eventClass() {
        return this == NOISE ? EventClass.GAUSSIAN : EventClass.COHERENT;
    }

    /** The name in files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isNoiseWhileOn() {
        return this == NOISE || this == SPARKS;
    }

    boolean isPulsed() {
        return this == RADAR || this == SPARKS;
    }
}
