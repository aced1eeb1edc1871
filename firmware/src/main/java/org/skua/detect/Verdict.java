package org.skua.detect;

/**
 * A class, and how firmly the other one is ruled out.
 *
 * @param sigmas the distance from the rejected model, as a normal deviate; NaN where there is no verdict
 */
record Verdict(EventClass eventClass, double sigmas) {
    static final Verdict NONE = new Verdict(EventClass.UNRESOLVED, Double.NaN);

    /** A verdict that is looked at again and again must pass this to be final before its transient is over. */
    private static final double SAFE_SIGMAS = 4.5;

    boolean isResolved() {
        return eventClass != EventClass.UNRESOLVED;
    }

    boolean isSafe() {
        return sigmas >= SAFE_SIGMAS;
    }

    /** The log of the likelihood ratio that so many sigmas stand for. */
    double evidence() {
        return sigmas * sigmas / 2;
    }
}
