package dev.dispatchkit.suite.core.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a server is: an origin, and the path that every request's target is added to.
 *
 * @param userInfo the decoded {@code user:password} of the URL, or empty; never shown
 */
public record BaseUrl(boolean secure, String host, int port, String path, String userInfo) {
    /** Not {@link java.net.URI}, which refuses host names with an underscore, as containers often have. */
    private static final Pattern FORM = Pattern.compile(
            "(?i)(?:(https?)://)?(?:([^/]*)@)?([a-z0-9][a-z0-9._-]*|\\[[0-9a-f:.]+])(?::([0-9]{1,5}))?(/[!-~&&[^?#]]*)?");

    /** Takes {@code host:port} as plain HTTP, and ignores trailing slashes. */
    public static BaseUrl parse(String url) {
        if (url.isBlank()) {
            throw new NoVerdictException(
                    "The URL is empty. Give the server's base URL, such as http://localhost:8080.");
        }
        Matcher parts = FORM.matcher(url.strip());
        String shown = "'" + url.replaceFirst("(?s)^(\\w+://)?.*@", "$1") + "'";
        if (!parts.matches()) {
            throw new NoVerdictException(
                    shown
                            + " is not a base URL. Give http[s]://host[:port][/path], percent-encoded, with no query or fragment.");
        }
        boolean secure = "https".equalsIgnoreCase(parts.group(1));
        int port = parts.group(4) == null ? defaultPort(secure) : Integer.parseInt(parts.group(4));
        if (port < 1 || port > 65535) {
            throw new NoVerdictException("The port in " + shown + " is not between 1 and 65535.");
        }
        String path = requireNonNullElse(parts.group(5), "").replaceFirst("/+$", "");
        return new BaseUrl(
                secure,
                parts.group(3).toLowerCase(Locale.ROOT),
                port,
                path,
                decode(requireNonNullElse(parts.group(2), "")));
    }

    private static String decode(String userInfo) {
        return URLDecoder.decode(userInfo.replace("+", "%2B").replaceAll("%(?![0-9a-fA-F]{2})", "%25"), UTF_8);
    }

    private static int defaultPort(boolean secure) {
        return secure ? 443 : 80;
    }

    public BaseUrl at(String otherPath) {
        return new BaseUrl(secure, host, port, otherPath, userInfo);
    }

    /** The value of the Host header. */
    public String authority() {
        return port == defaultPort(secure) ? host : host + ":" + port;
    }

    public String origin() {
        return (secure ? "https://" : "http://") + authority();
    }

    /** The URL that {@link #parse} would read this from. Never to be shown. */
    public String withUserInfo() {
        String escaped = URLEncoder.encode(userInfo, UTF_8).replace("+", "%20");
        return userInfo.isEmpty() ? toString() : toString().replace("://", "://" + escaped + "@");
    }

    @Override
    public String toString() {
        return origin() + path;
    }
}
