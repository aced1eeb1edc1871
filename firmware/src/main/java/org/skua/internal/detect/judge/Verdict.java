package org.skua.internal.detect.judge;

/**
 * A class, the evidence that decided it, and how firmly.
 *
 * @param sigmas the distance from the nearest model that was ruled out, as a normal deviate; NaN where none was
 */
public record Verdict(Kind kind, Basis basis, double sigmas) {
    /** As the public {@code EventClass}. */
    public enum Kind {
        GAUSSIAN,
        COHERENT,
        UNRESOLVED
    }

    /** As the public {@code Event.Basis}. */
    public enum Basis {
        NONE,
        SK,
        S3,
        BAND_SUMS,
        IMPULSES
    }

    public static final Verdict NONE = new Verdict(Kind.UNRESOLVED, Basis.NONE, Double.NaN);

    /** Too short to be natural emission, but with no proof of a transmitter. */
    public static final Verdict IMPULSES = new Verdict(Kind.UNRESOLVED, Basis.IMPULSES, Double.NaN);

    /** A verdict that is looked at again and again must pass this to be final before its transient is over. */
    private static final double SAFE_SIGMAS = 4.5;

    public boolean isSafe() {
        return kind != Kind.UNRESOLVED && sigmas >= SAFE_SIGMAS;
    }

    public boolean isImpulses() {
        return basis == Basis.IMPULSES;
    }

    /** Whether it is coherent, and not a train of impulses. */
    public boolean isTransmitter() {
        return kind == Kind.COHERENT && !isImpulses();
    }

    /** Whether it leans so far toward a transmitter that its cells are not to be kept, though that is not proved. */
    public boolean isSuspect() {
        return kind == Kind.UNRESOLVED && basis != Basis.NONE;
    }

    /** Whether it has no class, but leans toward noise. */
    public boolean leansNatural() {
        return kind == Kind.UNRESOLVED && basis == Basis.NONE && sigmas > 0;
    }

    /** Whether it is known to be no natural burst. */
    public boolean isInterference() {
        return kind == Kind.COHERENT || isImpulses();
    }

    /** The log of the likelihood ratio that so many σ stand for; NaN without a class. */
    public double evidence() {
        return kind == Kind.UNRESOLVED ? Double.NaN : sigmas * sigmas / 2;
    }
}
