package org.skua.internal.net.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.List;
import java.util.Optional;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Network;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;

/**
 * Who may change the instrument. Whoever can connect may look. With no token and no trusted networks, the servers
 * listen on loopback alone and every client there may change it. Once either is set, only they give that right.
 * Immutable, so any thread may call it.
 */
public final class AccessPolicy {
    private final Settings settings;
    private final Optional<String> token;
    private final List<Network> trusted;

    public AccessPolicy(Settings settings) {
        this.settings = settings;
        token = settings.get(Keys.TOKEN);
        trusted = settings.get(Keys.TRUSTED_NETWORKS);
    }

    /**
     * Where a server is to listen; empty if it is turned off.
     *
     * @throws InputException if that would leave the instrument open to a network
     */
    public Optional<InetSocketAddress> listenAddress(Setting<Optional<Endpoint>> listener) {
        Optional<InetSocketAddress> address = settings.get(listener).map(Endpoint::resolve);
        if (address.isPresent() && !guarded() && !address.get().getAddress().isLoopbackAddress()) {
            throw new InputException(listener.key() + " = " + settings.text(listener)
                    + " would let anyone on that network change the instrument. Set " + Keys.TOKEN.key() + " or "
                    + Keys.TRUSTED_NETWORKS.key() + ", or listen on 127.0.0.1 and use an SSH tunnel.");
        }
        return address;
    }

    /** Whether a client at this address may change things without showing the token. */
    public boolean trusts(InetAddress client) {
        return guarded() ? trusted.stream().anyMatch(network -> network.contains(client)) : client.isLoopbackAddress();
    }

    /** Whether this is the token. The time taken does not tell how much of it was right. */
    public boolean accepts(String offered) {
        return token.isPresent()
                && MessageDigest.isEqual(offered.getBytes(UTF_8), token.get().getBytes(UTF_8));
    }

    public boolean hasToken() {
        return token.isPresent();
    }

    /** The text with the token blotted out, for a message that may repeat what a client sent. */
    public String redact(String text) {
        return token.map(secret -> text.replace(secret, "(hidden)")).orElse(text);
    }

    private boolean guarded() {
        return token.isPresent() || !trusted.isEmpty();
    }
}
