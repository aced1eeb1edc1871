package org.skua.internal.settings;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.skua.internal.support.InputException;

/** A host and a port, as a user wrote them. Immutable. */
public record Endpoint(String host, int port) {
    private static final Pattern FORM =
            Pattern.compile("(?:\\[([0-9A-Fa-f:.]{2,45}(?:%[\\w.-]{1,16})?)]|([\\w.-]{1,253})):([0-9]{1,5})");

    /** Reads {@code HOST:PORT}, with an IPv6 address in brackets. It looks no name up. */
    public static Endpoint parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches() || Integer.parseInt(form.group(3)) > 65535) {
            throw new InputException(
                    Wording.quote(text) + " is not an address. Write HOST:PORT, as in 127.0.0.1:7147 or [::1]:7147.");
        }
        return new Endpoint(form.group(1) != null ? form.group(1) : form.group(2), Integer.parseInt(form.group(3)));
    }

    /** The numeric form of a socket's address. */
    public static Endpoint of(InetSocketAddress address) {
        return new Endpoint(address.getAddress().getHostAddress(), address.getPort());
    }

    /** Looks the host up, which may take seconds. */
    public InetSocketAddress resolve() {
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new InputException("the host '" + host + "' is unknown. Check the name, or give its IP address.");
        }
        return address;
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
