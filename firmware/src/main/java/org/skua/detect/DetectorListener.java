package org.skua.detect;

/** Takes what a {@link Detector} finds, on the thread that feeds the detector. */
public interface DetectorListener {
    /**
     * Takes a frame whose flags are final. Every frame comes once and in order, lost ones too, at most {@link
     * Detector#delayCells()} frames late. The buffers are valid only during the call.
     *
     * @param frame the sums as they were given, except that S1 and S2 are 0 in a channel whose sums were impossible,
     *     and in all of a frame that was {@linkplain Frame.Quality#UNUSABLE unusable}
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
