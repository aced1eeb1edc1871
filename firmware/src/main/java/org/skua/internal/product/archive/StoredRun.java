package org.skua.internal.product.archive;

import org.skua.internal.product.Origin;

/**
 * What an instrument's archive has of one run. Products between the ends may be missing.
 *
 * @param last below {@code first} if it has nothing
 * @param live whether the run is still going on
 */
public record StoredRun(Origin origin, long first, long last, boolean live) {
    public long run() {
        return origin.run();
    }
}
