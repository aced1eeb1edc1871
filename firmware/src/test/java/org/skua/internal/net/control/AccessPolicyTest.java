package org.skua.internal.net.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.settings.Keys;
import org.skua.internal.settings.Settings;

/** The addresses here are only compared: no socket is opened. */
class AccessPolicyTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0:7147", "[::]:7147", "192.0.2.1:7147"})
    void listeningBeyondLoopbackNeedsAGuard(String address) {
        assertThatThrownBy(() -> policy(Map.of("web.listen", address)).listenAddress(Keys.WEB_LISTEN))
                .hasMessageContainingAll("web.listen", "access.token", "access.trusted_networks");
        assertThat(policy(Map.of("web.listen", address, "access.token", "opensesame"))
                        .listenAddress(Keys.WEB_LISTEN))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({
        "'',         '',              127.0.0.1,         true",
        "'',         '',              ::1,               true",
        "'',         '',              192.0.2.1,         false",
        "opensesame, '',              127.0.0.1,         false",
        "opensesame, 127.0.0.1,       127.0.0.1,         true",
        "'',         192.0.2.0/25,    127.0.0.1,         false",
        "'',         192.0.2.0/25,    192.0.2.127,       true",
        "'',         192.0.2.0/25,    192.0.2.128,       false",
        "'',         192.0.2.0/25,    ::ffff:192.0.2.1,  true",
        "'',         0.0.0.0/0,       2001:db8::1,       false",
        "'',         2001:db8::/33,   2001:db8:7fff::1,  true",
        "'',         2001:db8::/33,   2001:db8:8000::1,  false"
    })
    void trustsWhomItIsToldTo(String token, String networks, String client, boolean trusted)
            throws UnknownHostException {
        AccessPolicy policy = policy(Map.of("access.token", token, "access.trusted_networks", networks));
        assertThat(policy.trusts(InetAddress.getByName(client))).isEqualTo(trusted);
    }

    @Test
    void acceptsTheWholeTokenAlone() {
        AccessPolicy policy = policy(Map.of("access.token", "opensesame"));
        assertThat(policy.accepts("opensesame")).isTrue();
        assertThat(policy.accepts("opensesam")).isFalse();
        assertThat(policy.accepts("")).isFalse();
        assertThat(policy(Map.of()).accepts("")).isFalse();
    }

    private static AccessPolicy policy(Map<String, String> changes) {
        return new AccessPolicy(Settings.defaults().with(changes));
    }
}
