package org.skua.internal.net.spead;

import java.net.InetSocketAddress;

/**
 * Where and how products are sent.
 *
 * @param destination unicast or multicast; an unresolved name is looked up by the sender, until that succeeds
 * @param multicastInterface the name or an address of the interface to send on, or empty for the system's choice
 * @param multicastTtl 1 keeps multicast on the local network
 * @param spectraEvery one product in so many carries its spectra; 0 for none
 */
public record StreamOptions(
        InetSocketAddress destination, String multicastInterface, int multicastTtl, int spectraEvery) {

    public StreamOptions {
        if (multicastTtl < 0 || multicastTtl > 255 || spectraEvery < 0) {
            throw new IllegalArgumentException("the TTL must be from 0 to 255, and the thinning not negative");
        }
    }

    boolean carriesSpectra(long sequence) {
        return spectraEvery > 0 && sequence % spectraEvery == 0;
    }
}
