package org.skua.internal.net.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skua.internal.net.control.AccessPolicy;
import org.skua.internal.settings.Settings;

class GateTest {
    private final Settings settings = Settings.defaults().with(Map.of("web.hosts", "Mast.example, 2001:db8::9"));
    private final Gate gate = new Gate(settings, new AccessPolicy(settings));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "localhost",
                "localhost:9000",
                "localhost.",
                "127.0.0.1:8080",
                "[::1]:8080",
                "192.0.2.7:80",
                "mast.example",
                "[2001:db8::9]"
            })
    void answersToItsOwnNames(String host) throws UnknownHostException {
        assertThat(gate.isOurs(host, InetAddress.getByName("192.0.2.7"))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "", "other.example", "localhost.other.example", "127.0.0.1.other.example", "192.0.2.8",
                "a.mast.example", "localhost:80@other.example", "localhost,other.example", "[2001:db8::8]", "[:::]"
            })
    void refusesAllOthers(String host) throws UnknownHostException {
        assertThat(gate.isOurs(host, InetAddress.getByName("192.0.2.7"))).isFalse();
    }

    @Test
    void knowsItsIpv6AddressInAnySpelling() throws UnknownHostException {
        assertThat(gate.isOurs("[2001:db8:0::7]:8080", InetAddress.getByName("2001:db8::7")))
                .isTrue();
    }
}
