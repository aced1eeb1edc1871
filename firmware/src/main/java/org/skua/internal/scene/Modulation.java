package org.skua.internal.scene;

/**
 * A waveform with its sizes.
 *
 * @param bandwidthChannels 0 for a tone
 * @param rateChannels the highest frequency of an FM programme, or the rate of symbols or of chirps, in channel widths;
 *     0 for a waveform that has none
 * @param levels the frequencies of FSK or the phases of PSK; 2 for any other waveform
 */
public record Modulation(Waveform waveform, double bandwidthChannels, double rateChannels, int levels) {
    /** The band of PSK is wider than its symbol rate by this share, as is usual on satellite links. */
    static final double ROLL_OFF = 0.35;
}
