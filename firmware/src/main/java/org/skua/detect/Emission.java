package org.skua.detect;

import org.jspecify.annotations.Nullable;

/** A track that is one channel's part of an event. */
abstract sealed class Emission extends Track permits Burst, Standing {
    /** The event that it belongs to, once it has been grouped. */
    @Nullable
    Group group;

    /** The group's class, kept here because every cell asks for it. */
    EventClass eventClass = EventClass.UNRESOLVED;

    /** A burst that will not end is followed by other tracks in turn: in them the first, and in the first the latest. */
    @Nullable
    Emission origin;

    @Nullable
    Emission heir;

    /** Its cells have left the history. */
    boolean retired;

    /** It was still on when it was last seen. */
    boolean unfinished;

    Emission(Sky sky, int channel, long first, long last) {
        super(sky, channel, first, last);
    }

    @Override
    void cutOff() {
        super.cutOff();
        unfinished = last == sky.history().newest();
    }

    /** What this channel alone says, from the cells so far. */
    abstract Verdict verdict();

    /** Time and strength, given the class of the event. */
    abstract Extent measure(EventClass eventClass);

    /** The typical power over the background's, less 1. */
    abstract double excess();

    /** The channel's typical S1 while it is on, background included. */
    abstract double s1();

    /** Whether this one, and not the other, should be the peak of an event that holds both. */
    boolean outshines(Emission other) {
        return s1() > other.s1();
    }
}
