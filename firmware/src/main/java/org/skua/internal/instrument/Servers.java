package org.skua.internal.instrument;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

/** The instrument's listeners. They take their ports before all else, so that a clash is told at once. */
final class Servers {
    private interface Binder<S> {
        S bind(InetSocketAddress address, AccessPolicy access) throws IOException;
    }

    private final Optional<KatcpServer> katcp;
    private final Optional<WebServer> web;

    /** @param parts is to close what is bound, also when this fails */
    Servers(Settings settings, Parts parts) {
        checkAccess(settings);
        katcp = bind(Keys.CONTROL_LISTEN, settings, KatcpServer::bind).map(parts::add);
        web = bind(Keys.WEB_LISTEN, settings, WebServer::bind).map(parts::add);
    }

    /** Throws {@link InputException} if a listener would leave the instrument open to a network. */
    static void checkAccess(Settings settings) {
        AccessPolicy access = new AccessPolicy(settings);
        List.of(Keys.CONTROL_LISTEN, Keys.WEB_LISTEN).forEach(access::listenAddress);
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
