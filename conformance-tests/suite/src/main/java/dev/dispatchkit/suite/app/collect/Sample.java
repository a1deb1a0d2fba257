package dev.dispatchkit.suite.app.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A request that is asked about, or sent as a dry run.
 *
 * @param path decoded, and below the context path
 */
public record Sample(String method, String path, String query, Map<String, String> headers) {
    private static final Pattern FORM =
            Pattern.compile("(?:([A-Za-z]+)\\s+)?(/[^\\s?#]*)(?:\\?([^\\s#]*))?(?:\\s+(?:with\\s+)?(.+))?");
    private static final Pattern HEADER = Pattern.compile("([!#$%&'*+.^_`|~0-9A-Za-z-]+):\\s*([^\\p{Cntrl}]*)");
    private static final Pattern NOT_PLAIN = Pattern.compile("[^A-Za-z0-9._~!$&'()*+,=:@/-]+");

    /** Reads {@code GET /orders/7?full=1 with Accept: text/csv and X-Tenant: a}, as {@link #toString} writes it. */
    public static Sample parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        boolean readable = parts.matches();
        for (String line : readable && parts.group(4) != null
                ? parts.group(4).split("\\s+and\\s+(?=[\\w-]+:)", -1)
                : new String[0]) {
            Matcher header = HEADER.matcher(line);
            readable &= header.matches();
            if (readable) {
                headers.put(header.group(1), header.group(2));
            }
        }
        if (!readable || text.matches("(?s)\\S*\\s*/\\S*%(?!\\p{XDigit}{2}).*")) {
            throw new NoVerdictException(
                    "--ask takes a method, a path and any headers, as in 'GET /orders/7 with Accept: text/csv', and not '"
                            + Text.clip(text, 80) + "'.");
        }
        return new Sample(
                requireNonNullElse(parts.group(1), "GET").toUpperCase(Locale.ROOT),
                URLDecoder.decode(parts.group(2).replace("+", "%2B"), UTF_8),
                requireNonNullElse(parts.group(3), ""),
                headers);
    }

    Sample at(String otherPath) {
        return new Sample(method, otherPath, query, headers);
    }

    Sample by(String otherMethod) {
        return new Sample(otherMethod, path, query, headers);
    }

    Sample with(String name, String value) {
        Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        all.putAll(headers);
        all.put(name, value);
        return new Sample(method, path, query, all);
    }

    /** As curl would send it. It has no body, but for the empty one that an upload needs to be read. */
    Request request() {
        Request request = Request.request(method, target());
        for (Map.Entry<String, String> header : headers.entrySet()) {
            request =
                    header.getKey().equals("Content-Type") && header.getValue().startsWith("multipart/")
                            ? request.body(header.getValue() + ";boundary=sample", "--sample--\r\n")
                            : request.header(header.getKey(), header.getValue());
        }
        return headers.containsKey("Accept") ? request : request.accept("*/*");
    }

    boolean isSafe() {
        return List.of("GET", "HEAD", "OPTIONS").contains(method);
    }

    /** The path and the query, as on the wire. */
    String target() {
        return encode(path) + (query.isEmpty() ? "" : "?" + query);
    }

    static String encode(String text) {
        return NOT_PLAIN
                .matcher(text)
                .replaceAll(found -> found.group().equals(";")
                        ? ";"
                        : URLEncoder.encode(found.group(), UTF_8).replace("+", "%20"));
    }

    Stream<String> headerLines() {
        return headers.entrySet().stream().map(header -> header.getKey() + ": " + header.getValue());
    }

    @Override
    public String toString() {
        return method + " " + target()
                + (headers.isEmpty() ? "" : headerLines().collect(joining(" and ", " with ", "")));
    }
}
