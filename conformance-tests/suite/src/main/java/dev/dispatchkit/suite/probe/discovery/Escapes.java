package dev.dispatchkit.suite.probe.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Turns text as people write it into a request target. An accent counts the same whether or not it is composed. */
final class Escapes {
    private static final Pattern NOT_IN_TARGET =
            Pattern.compile("%(?!\\p{XDigit}{2})|[^%A-Za-z0-9._~!$&'()*+,;=:@/?-]+");

    private Escapes() {}

    /** A path and query. What is escaped already stays as it is. */
    static String target(String text) {
        return NOT_IN_TARGET
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(found -> value(found.group()));
    }

    /** One value inside a path or a query. */
    static String value(String text) {
        return URLEncoder.encode(Normalizer.normalize(text, Normalizer.Form.NFC), UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A");
    }

    /** A plus, and a percent sign that begins no escape, stay as they are. */
    static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }
}
