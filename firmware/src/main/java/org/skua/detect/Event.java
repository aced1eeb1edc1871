package org.skua.detect;

import java.util.List;
import java.util.Locale;

/**
 * One transient, however many cells and channels it covers. Cells and spectra count from the detector's first frame,
 * lost frames and gaps included. A value that cannot be known is NaN.
 *
 * @param id counts a detector's events from 0, in the order in which they are counted
 * @param channel the channel of the peak
 * @param lastChannel inclusive
 * @param lastCell inclusive
 * @param durationSpectra from onset to end; for a burst within one cell, the time it was on
 * @param snr ρ: the transient's own power while it is on, divided by the background's
 * @param evidence the strength of the verdict: the natural log of the likelihood ratio in its favour
 * @param ongoing the transient had not ended, so its duration is a lower limit
 * @param basis the evidence that decided the class
 * @param driftChannelsPerSpectrum the slope of the line along which its energy lies, negative where it falls in
 *     frequency
 * @param outline its shape, as at most {@link #MOST_BOXES} boxes that hold its cells. They are in order of time, and do
 *     not overlap in time
 */
public record Event(
        long id,
        EventClass eventClass,
        int channel,
        int firstChannel,
        int lastChannel,
        long firstCell,
        long lastCell,
        double startSpectrum,
        double durationSpectra,
        double durationSigma,
        double snr,
        double snrSigma,
        double evidence,
        boolean ongoing,
        Basis basis,
        double driftChannelsPerSpectrum,
        List<Box> outline) {

    /** An outline is this coarse so that a list of events stays small enough for a field link. */
    public static final int MOST_BOXES = 16;

    /** The evidence that decided a class. Later releases may add to these. */
    public enum Basis {
        /** No test decided, or the event was stored by a release that did not say. */
        NONE,
        /** The power and SK of the cells that the event fills. */
        SK,
        /** The third moment, which tells the classes apart at any duty cycle. */
        S3,
        /** The band sums: how much the power summed over the event's band varies. */
        BAND_SUMS,
        /** Its power comes in impulses of a spectrum or two. */
        IMPULSES;

        /** The name in files and on the network. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A part of an outline. Both ends of each range are included. */
    public record Box(long firstCell, long lastCell, int firstChannel, int lastChannel) {}

    public Event {
        outline = List.copyOf(outline);
    }

    /** An event of which only the bounds are known: it has no basis and no drift, and its outline is one box. */
    public Event(
            long id,
            EventClass eventClass,
            int channel,
            int firstChannel,
            int lastChannel,
            long firstCell,
            long lastCell,
            double startSpectrum,
            double durationSpectra,
            double durationSigma,
            double snr,
            double snrSigma,
            double evidence,
            boolean ongoing) {
        this(
                id,
                eventClass,
                channel,
                firstChannel,
                lastChannel,
                firstCell,
                lastCell,
                startSpectrum,
                durationSpectra,
                durationSigma,
                snr,
                snrSigma,
                evidence,
                ongoing,
                Basis.NONE,
                Double.NaN,
                List.of(new Box(firstCell, lastCell, firstChannel, lastChannel)));
    }
}
