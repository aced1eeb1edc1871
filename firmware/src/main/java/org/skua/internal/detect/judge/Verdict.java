package org.skua.internal.detect.judge;

/**
 * An event's class, the test that decided it, and how firmly it did.
 *
 * @param sigmas the distance from the nearest model that was ruled out, as a normal deviate; NaN where none was
 */
public record Verdict(Kind kind, Basis basis, double sigmas) {
    /** Mirrors the public {@code EventClass}, which the stages may not import. The two are matched by name. */
    public enum Kind {
        GAUSSIAN,
        COHERENT,
        UNRESOLVED
    }

    /** Mirrors the public {@code Event.Basis} in the same way. */
    public enum Basis {
        NONE,
        SK,
        S3,
        BAND_SUMS,
        IMPULSES
    }

    public static final Verdict NONE = new Verdict(Kind.UNRESOLVED, Basis.NONE, Double.NaN);

    /** The verdict on an event that is too short to be natural emission, but is not proved to be a transmitter. */
    public static final Verdict IMPULSES = new Verdict(Kind.UNRESOLVED, Basis.IMPULSES, Double.NaN);

    /**
     * The σ that make a verdict "safe", which means that it can be made final while its transient is still on. The
     * threshold is high because such a verdict is tested again and again as cells come in.
     */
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

    /** Whether the event is unresolved, but so likely to be a transmitter that its cells are to be removed. */
    public boolean isSuspect() {
        return kind == Kind.UNRESOLVED && basis != Basis.NONE;
    }

    /** Whether the event is unresolved, but more likely noise than not. */
    public boolean leansNatural() {
        return kind == Kind.UNRESOLVED && basis == Basis.NONE && sigmas > 0;
    }

    /** Whether the event is known not to be a natural burst: it is coherent, or it is impulses. */
    public boolean isInterference() {
        return kind == Kind.COHERENT || isImpulses();
    }

    /** The natural log of the likelihood ratio that {@link #sigmas} stands for. It is NaN for an unresolved event. */
    public double evidence() {
        return kind == Kind.UNRESOLVED ? Double.NaN : sigmas * sigmas / 2;
    }
}
