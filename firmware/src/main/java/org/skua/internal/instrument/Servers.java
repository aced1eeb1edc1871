package org.skua.internal.instrument;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.net.control.Controls;
import org.skua.internal.net.control.Sensor;
import org.skua.internal.net.katcp.KatcpServer;
import org.skua.internal.net.web.WebServer;
import org.skua.internal.settings.Endpoint;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Setting;
import org.skua.internal.settings.Settings;
import org.skua.internal.support.InputException;
import org.tinylog.Logger;

/**
 * The instrument's KATCP and web servers. They take their ports before anything else is opened, so that a clash is
 * reported at once.
 */
final class Servers {
    private interface Binder<S> {
        S bind(InetSocketAddress address, AccessPolicy access) throws IOException;
    }

    private static final List<Setting<Optional<Endpoint>>> LISTENERS = List.of(Keys.CONTROL_LISTEN, Keys.WEB_LISTEN);

    private final Optional<KatcpServer> katcp;
    private final Optional<WebServer> web;

    /** @param parts gets each server as it is bound, so that it is closed even if a later one fails */
    Servers(Settings settings, Parts parts) {
        LISTENERS.forEach(new AccessPolicy(settings)::listenAddress);
        katcp = bind(Keys.CONTROL_LISTEN, settings, KatcpServer::bind).map(parts::add);
        web = bind(Keys.WEB_LISTEN, settings, WebServer::bind).map(parts::add);
    }

    /** Throws {@link InputException} if servers with these settings could not follow once these have closed. */
    void checkSuccessor(Settings next) {
        Set<Integer> ownPorts = new HashSet<>();
        katcp.ifPresent(server -> ownPorts.add(server.address().getPort()));
        web.ifPresent(server -> ownPorts.add(server.address().getPort()));
        try (Parts trials = new Parts()) {
            for (Setting<Optional<Endpoint>> listener : LISTENERS) {
                bind(listener, next, (address, access) -> {
                    ServerSocket trial = trials.add(new ServerSocket());
                    // A port of our own will be free for one listener, so of that only the address can be tried.
                    int port = ownPorts.remove(address.getPort()) ? 0 : address.getPort();
                    trial.bind(new InetSocketAddress(address.getAddress(), port));
                    return trial;
                });
            }
        }
    }

    List<Sensor> sensors() {
        List<Sensor> sensors = new ArrayList<>();
        katcp.map(KatcpServer::sensors).ifPresent(sensors::addAll);
        web.map(WebServer::sensors).ifPresent(sensors::addAll);
        return sensors;
    }

    void start(Controls instrument) {
        katcp.ifPresent(server -> {
            server.start(instrument);
            Logger.info("KATCP on {}", Endpoint.of(server.address()));
        });
        web.ifPresent(server -> {
            server.start(instrument);
            Logger.info("page on http://{}/", Endpoint.of(server.address()));
        });
    }

    private static <S extends Closeable> Optional<S> bind(
            Setting<Optional<Endpoint>> listener, Settings settings, Binder<S> binder) {
        AccessPolicy access = new AccessPolicy(settings);
        Optional<InetSocketAddress> address = access.listenAddress(listener);
        try {
            return address.isEmpty() ? Optional.empty() : Optional.of(binder.bind(address.get(), access));
        } catch (IOException failure) {
            throw new InputException(
                    "cannot listen on %s (%s). Stop what holds it, or set %s to another address or to off."
                            .formatted(settings.text(listener), failure.getMessage(), listener.key()),
                    failure);
        }
    }
}
