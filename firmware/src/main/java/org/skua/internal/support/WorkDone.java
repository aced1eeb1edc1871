package org.skua.internal.support;

/**
 * A mark in the list of loaded classes that the launcher has Java write. The launcher makes a class-data archive only
 * from a list that names this class, since a command that failed or printed its help has loaded too few of the others.
 */
public final class WorkDone {
    private WorkDone() {}

    /** Calling it loads the class, which is all that is needed. */
    public static void mark() {}
}
