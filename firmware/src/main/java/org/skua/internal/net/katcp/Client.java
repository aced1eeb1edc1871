package org.skua.internal.net.katcp;

import java.util.LinkedHashMap;
import java.util.Map;

/** What the server remembers of one connection. Only the server's thread may call it. */
final class Client {
    private final Connection connection;
    private final Map<String, Subscription> subscriptions = new LinkedHashMap<>();
    private boolean mayChange;
    private int wrongTokens;

    Client(Connection connection, boolean trusted) {
        this.connection = connection;
        mayChange = trusted;
    }

    Connection connection() {
        return connection;
    }

    /** By the name of the sensor. */
    Map<String, Subscription> subscriptions() {
        return subscriptions;
    }

    boolean mayChange() {
        return mayChange;
    }

    int wrongTokens() {
        return wrongTokens;
    }

    void showedToken(boolean right) {
        mayChange |= right;
        wrongTokens += right ? 0 : 1;
    }
}
