package dev.dispatchkit.runtime.server;

import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.List;
import java.util.regex.Pattern;

/** Whose word on the client is believed: that of loopback and of private networks, as Tomcat has it. */
final class Proxies {
    static final String FOR = "X-Forwarded-For";

    /** Text, so that no name that a client sends is ever looked up. */
    private static final Pattern PRIVATE = Pattern.compile(
            "(?i)(10|127|192\\.168|169\\.254|172\\.(1[6-9]|2\\d|3[01])|100\\.(6[4-9]|[7-9]\\d|1[01]\\d|12[0-7]))(\\.\\d{1,3}){2,3}"
                    + "|::1|0:0:0:0:0:0:0:1|(f[cd]\\p{XDigit}{2}|fe[89ab]\\p{XDigit}):.*");

    private Proxies() {}

    static boolean isTrusted(SocketAddress peer) {
        return peer instanceof InetSocketAddress address
                && PRIVATE.matcher(address.getAddress().getHostAddress()).matches();
    }

    /** The last address that is no proxy's. Those before it are only the client's own claim. */
    static String client(List<String> lines) {
        String[] hops = String.join(",", lines).split(",", -1);
        int last = hops.length - 1;
        while (last > 0 && PRIVATE.matcher(hops[last].strip()).matches()) {
            last--;
        }
        return hops[last].strip();
    }
}
