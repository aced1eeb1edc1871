package org.skua.internal.host.receive;

/**
 * Products of one run that the host lacks, with both ends included.
 *
 * @param sinceMillis when the host learnt of it, in Unix milliseconds
 */
record Gap(long first, long last, State state, long sinceMillis) {
    /** Whether a gap is to be fetched. In every state, a product that comes after all is stored. */
    enum State {
        /** To be fetched. */
        OPEN,
        /** Not fetched, since no instrument is known to have it. It opens again if one lists it. */
        DORMANT,
        /** Never fetched again: the instrument was asked for it, and did not have it. */
        LOST
    }

    long products() {
        return last - first + 1;
    }

    Gap cutTo(long from, long to) {
        return new Gap(Math.max(first, from), Math.min(last, to), state, sinceMillis);
    }
}
