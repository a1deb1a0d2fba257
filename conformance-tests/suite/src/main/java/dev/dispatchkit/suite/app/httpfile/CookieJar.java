package dev.dispatchkit.suite.app.httpfile;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.http.Header;
import org.apache.http.client.CookieStore;
import org.apache.http.cookie.Cookie;
import org.apache.http.cookie.CookieOrigin;
import org.apache.http.cookie.CookieSpec;
import org.apache.http.cookie.MalformedCookieException;
import org.apache.http.impl.client.BasicCookieStore;
import org.apache.http.impl.cookie.RFC6265CookieSpecProvider;
import org.apache.http.message.BasicHeader;

/** The cookies that earlier answers have set, by the rules of RFC 6265. */
final class CookieJar {
    private final CookieSpec rules = new RFC6265CookieSpecProvider().create(null);
    private final CookieStore store = new BasicCookieStore();
    private final BaseUrl base;

    CookieJar(BaseUrl base) {
        this.base = base;
    }

    /** An editor reaches the application as localhost, which counts as a secure origin even without TLS. */
    private CookieOrigin originOf(Request request) {
        boolean local = base.host().matches("localhost|127\\.0\\.0\\.1|\\[::1]");
        return new CookieOrigin(
                local ? "localhost" : base.host(), base.port(), base.path() + request.path(), local || base.secure());
    }

    void keep(Request request, Response response) {
        CookieOrigin origin = originOf(request);
        for (String line : response.headers().all("Set-Cookie")) {
            try {
                for (Cookie cookie : rules.parse(new BasicHeader("Set-Cookie", line), origin)) {
                    rules.validate(cookie, origin);
                    store.addCookie(cookie);
                }
            } catch (MalformedCookieException e) {
                // A client ignores a cookie that is malformed, or that is for another domain.
            }
        }
    }

    /** The request with the cookies that apply to it. A cookie that the request names by itself wins. */
    Request addTo(Request request) {
        store.clearExpired(Date.from(Instant.now()));
        List<String> own = request.headers().all("Cookie");
        List<Cookie> cookies = store.getCookies().stream()
                .filter(cookie -> rules.match(cookie, originOf(request)))
                .filter(cookie -> own.stream()
                        .noneMatch(
                                line -> ("; " + line).matches("(?s).*;\\s*" + Pattern.quote(cookie.getName()) + "=.*")))
                .toList();
        if (cookies.isEmpty()) {
            return request;
        }
        String all = Stream.concat(
                        own.stream(), rules.formatCookies(cookies).stream().map(Header::getValue))
                .collect(joining("; "));
        Headers others = new Headers(request.headers().lines().stream()
                .filter(line -> !line.name().equalsIgnoreCase("Cookie"))
                .toList());
        return request.with(others.with("Cookie", all));
    }
}
