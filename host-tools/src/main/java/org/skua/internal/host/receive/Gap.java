package org.skua.internal.host.receive;

/**
 * Products of one run that the host lacks, with both ends included.
 *
 * @param sinceMillis when the host learnt of it, in Unix milliseconds
 */
record Gap(long first, long last, State state, long sinceMillis) {
    /** A product that comes late is stored in any state. */
    enum State {
        /** To be fetched. */
        OPEN,
        /** No instrument is known to have it. It opens if one lists it. */
        DORMANT,
        /** The instrument was asked for it, and had nothing to give. */
        LOST
    }

    long products() {
        return last - first + 1;
    }

    Gap cutTo(long from, long to) {
        return new Gap(Math.max(first, from), Math.min(last, to), state, sinceMillis);
    }
}
