package org.skua.internal.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A block of IP addresses, as in {@code 192.168.1.0/24}. Immutable. */
public record Network(InetAddress address, int prefixBits) {
    private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
    private static final Pattern FORM = Pattern.compile(
            "(" + OCTET + "(?:\\." + OCTET + "){3}|[0-9A-Fa-f]{0,4}:[0-9A-Fa-f:.]{1,44})(?:/([0-9]{1,3}))?");

    /** Takes numeric addresses only, so that no name server decides who is trusted. */
    static Network parse(String text) {
        Matcher form = ValueType.checked(FORM.matcher(text), Matcher::matches);
        try {
            InetAddress address = InetAddress.getByName(form.group(1));
            int bits = 8 * address.getAddress().length;
            int prefixBits = form.group(2) == null ? bits : Integer.parseInt(form.group(2));
            return new Network(address, ValueType.checked(prefixBits, prefix -> prefix <= bits));
        } catch (UnknownHostException malformed) {
            throw new IllegalArgumentException(malformed);
        }
    }

    public boolean contains(InetAddress other) {
        byte[] ours = address.getAddress();
        byte[] theirs = other.getAddress();
        return ours.length == theirs.length
                && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= 8 * ours.length - prefixBits;
    }

    @Override
    public String toString() {
        return address.getHostAddress() + "/" + prefixBits;
    }
}
