package org.skua.detect;

/** Takes what a {@link Detector} finds, on the thread that feeds the detector. */
public interface DetectorListener {
    /**
     * A frame whose flags are final. Every cell comes once and in order, lost ones too, at most {@link
     * Detector#delayCells()} frames late. The buffers are valid only during the call.
     *
     * @param frame the sums as they were given, but with S1 and S2 at 0 in every channel where they were not possible
     *     sums, or the frame was {@linkplain Frame.Quality#UNUSABLE unusable}
     * @param flags one of {@link Flags} for each channel
     */
    default void flagged(long cell, Frame frame, byte[] flags) {}

    /**
     * Called once for each event, when its class is settled: the moment to count it. A long event is counted while it
     * is still {@linkplain Event#ongoing() going on}.
     */
    default void counted(Event event) {}

    /** Called once for each event, after {@link #counted}, with the same id and class and the final measurements. */
    default void closed(Event event) {}
}
