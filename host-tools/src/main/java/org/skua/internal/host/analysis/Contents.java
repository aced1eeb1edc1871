package org.skua.internal.host.analysis;

/** How much a folder of results holds. Each choice has all that those after it have. */
public enum Contents {
    EVERYTHING,
    /** Nothing that grows with the cells: no flags, filterbank or mask. */
    TABLES,
    /** No report either, which is drawn from cells. This is all that products without flags can give. */
    EVENTS
}
