package org.skua.internal.net.web;

import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_UNAUTHORIZED;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;

/**
 * Decides which requests are let in. Another site's page in the operator's browser is kept out by its Origin header, or
 * by its Host header if that site has pointed its own name at this machine (DNS rebinding). No name is ever looked up
 * in DNS. Immutable, so any thread may call it.
 */
final class Gate {
    /** A Host header. Its port is not checked, since a client that comes through a tunnel names the tunnel's port. */
    private static final Pattern HOST =
            Pattern.compile("(?:\\[([0-9a-f.]*:[0-9a-f:.]+)]|([\\w.-]+?)\\.?)(?::\\d{1,5})?");

    private static final Pattern LOOPBACK = Pattern.compile("127(\\.\\d{1,3}){3}");
    private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+)");
    private static final Path MACHINE_NAME = Path.of("/proc/sys/kernel/hostname");

    private final AccessPolicy access;
    private final Set<String> names;

    Gate(Settings settings, AccessPolicy access) {
        this.access = access;
        List<String> ours = new ArrayList<>(settings.get(Keys.WEB_HOSTS));
        ours.add("localhost");
        ours.addAll(machineNames());
        settings.get(Keys.WEB_LISTEN).ifPresent(listen -> ours.add(listen.host()));
        names = ours.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toUnmodifiableSet());
    }

    /** Refuses a request that was meant for another host, or made by another site's page. */
    void requireOwnSite(Call call) {
        String host = call.header("Host").toLowerCase(Locale.ROOT);
        if (!isOurs(host, call.reached())) {
            throw new Refusal(
                    HTTP_FORBIDDEN,
                    "this instrument does not answer to that Host. Use its address, or add the name to "
                            + Keys.WEB_HOSTS.key() + ".");
        }
        String origin = call.header("Origin").toLowerCase(Locale.ROOT);
        if (!List.of("", "http://" + host, "https://" + host).contains(origin)) {
            throw new Refusal(HTTP_FORBIDDEN, "a page from another Origin may not use this instrument");
        }
    }

    /** Refuses a client that may not change the instrument. */
    void requireRight(Call call) {
        Matcher bearer = BEARER.matcher(call.header("Authorization"));
        boolean offered = bearer.matches();
        if (access.trusts(call.client()) || (offered && access.accepts(bearer.group(1)))) {
            return;
        }
        if (!access.hasToken()) {
            throw new Refusal(
                    HTTP_FORBIDDEN, "only a client in " + Keys.TRUSTED_NETWORKS.key() + " may change this instrument");
        }
        call.setHeader("WWW-Authenticate", "Bearer");
        throw new Refusal(
                HTTP_UNAUTHORIZED,
                offered ? "that is not the token" : "a change needs the token, as Authorization: Bearer TOKEN");
    }

    /**
     * Whether this client may change the instrument: {@code granted} if it is trusted, {@code token} if it must give
     * the token, and {@code denied} if it is not trusted and there is no token.
     */
    String rightOf(Call call) {
        if (access.trusts(call.client())) {
            return "granted";
        }
        return access.hasToken() ? "token" : "denied";
    }

    String redact(String text) {
        return access.redact(text);
    }

    boolean isOurs(String hostHeader, InetAddress reached) {
        Matcher host = HOST.matcher(hostHeader);
        if (!host.matches()) {
            return false;
        }
        if (host.group(1) != null) {
            return names.contains(host.group(1)) || isOurIpv6(host.group(1), reached);
        }
        String name = host.group(2);
        return names.contains(name) || LOOPBACK.matcher(name).matches() || name.equals(reached.getHostAddress());
    }

    private static boolean isOurIpv6(String literal, InetAddress reached) {
        try {
            InetAddress address = InetAddress.getByName("[" + literal + "]");
            return address.isLoopbackAddress() || address.equals(reached);
        } catch (UnknownHostException malformed) {
            return false;
        }
    }

    /** The machine's name, also as multicast DNS announces it. */
    private static List<String> machineNames() {
        try {
            String name = Files.readAllLines(MACHINE_NAME).stream().findFirst().orElse("localhost");
            return List.of(name, name + ".local");
        } catch (IOException notLinux) {
            return List.of();
        }
    }
}
