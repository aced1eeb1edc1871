package org.skua.internal.net.spead;

import java.net.InetSocketAddress;

/**
 * Where and how products are sent.
 *
 * @param destination unicast or multicast; an unresolved name is looked up by the sender, again and again
 * @param multicastInterface the name or an address of the interface to send on, or empty for the system's choice
 * @param multicastTtl 1 keeps multicast on the local network
 * @param spectraEvery one product in so many carries its spectra; 0 for none
 * @param bitsPerSecond the fastest that packets may leave, with their IP and UDP headers; 0 for a pace that suits Ethernet
 */
public record StreamOptions(
        InetSocketAddress destination,
        String multicastInterface,
        int multicastTtl,
        int spectraEvery,
        int bitsPerSecond) {

    public StreamOptions {
        if (multicastTtl < 0 || multicastTtl > 255 || spectraEvery < 0 || bitsPerSecond < 0) {
            throw new IllegalArgumentException("the TTL must be from 0 to 255, and the thinning and pace not negative");
        }
    }

    /** Whether the stream carries the spectra of a product, under a value of {@code stream.spectra_every}. */
    public static boolean carriesSpectra(int spectraEvery, long sequence) {
        return spectraEvery > 0 && sequence % spectraEvery == 0;
    }
}
