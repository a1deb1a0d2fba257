package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.suite.app.snapshot.CorsGrant;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reduces an HTTP answer to what stays the same while the application's data changes. */
public final class Observations {
    public static final Observation LOGOUT_NOT_SENT =
            new Observation.NotObserved("the path names a logout, which would end a session");
    static final Observation BROKEN_OFF = new Observation.NotObserved("its answer breaks off");
    static final Observation TIMED_OUT = new Observation.NotObserved("no answer comes in time");

    /** These headers belong to the connection, come and go by themselves, or are described by another detail. */
    private static final Pattern UNLISTED_HEADER = Pattern.compile(
            "date|server|connection|keep-alive|transfer-encoding|age|via|expires|pragma|set-cookie|retry-after|alt-svc"
                    + "|(x-)?rate-?limit.*|content-(length|type|encoding|language)|etag|last-modified|cache-control|vary"
                    + "|www-authenticate|access-control-.*|x-dispatchkit-.*");

    private static final Pattern URL = Pattern.compile("(?s)(?:(\\w+:)?//(?:[^/?#]*@)?([^/?#]*))?([^?#]*).*");
    private static final Pattern ID_SEGMENT =
            Pattern.compile("(?!v\\d$|oauth2$|saml2$)(?![A-Za-z_-]{2,}\\d?(\\.\\w+)?$).*\\d.*|[\\w-]{24,}");
    private static final int MAX_ERROR_FIELDS = 20;

    private Observations() {}

    /** The status, the media type, where the answer redirects, and how it asks for a login. */
    static Observation.Answer outcome(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        List<String> schemes = response.headers().all("WWW-Authenticate").stream()
                .map(challenge -> challenge.split("[ ,]", 2)[0])
                .toList();
        Optional<String> location =
                response.status() / 100 == 3 ? response.headers().value("Location") : Optional.empty();
        return new Observation.Answer(
                response.status(),
                response.mediaType().matches("[\\w.+-]+/[\\w.+*-]+") ? response.mediaType() : "",
                location.map(url -> redirectTarget(url, exchange.url())).orElse(""),
                "",
                Details.NONE.withChallenge(sorted(schemes)),
                "");
    }

    /**
     * The target of a redirect without its query, session or ids. The request's own path becomes {@code {path}}, so that
     * the result does not depend on which sample was sent.
     */
    private static String redirectTarget(String location, String requested) {
        MatchResult to = URL.matcher(location).results().findFirst().orElseThrow();
        MatchResult from = URL.matcher(requested).results().findFirst().orElseThrow();
        String host = requireNonNullElse(to.group(2), from.group(2)).replaceFirst(":\\d+$", "");
        String scheme = requireNonNullElse(to.group(1), from.group(1));
        boolean sameHost = host.equals(from.group(2).replaceFirst(":\\d+$", ""));
        boolean sameOrigin = sameHost && scheme.equals(from.group(1));
        String path = to.group(3).replaceAll(";[^/]*", "");
        String ownPath = from.group(3);
        boolean isOwnPath = ownPath.length() > 1
                && path.replaceFirst("/$", "").equals(ownPath)
                && !(sameOrigin && path.equals(ownPath));
        String shownPath = isOwnPath
                ? "{path}" + path.substring(ownPath.length())
                : Stream.of(path.split("/", -1))
                        .map(segment -> ID_SEGMENT.matcher(segment).matches() ? "{id}" : segment)
                        .collect(joining("/"));
        String whole = (sameOrigin ? "" : scheme + "//" + (sameHost ? "{host}" : host)) + shownPath;
        return whole.isEmpty() ? "{path}" : UrlMasks.location(oneLine(whole).replace(" ", "%20"));
    }

    /** What the answer allows the origin that the request names. */
    static Optional<CorsGrant> corsGrant(Exchange exchange) {
        Headers headers = requireNonNull(exchange.response()).headers();
        return headers.value("Access-Control-Allow-Origin")
                .map(origin -> new CorsGrant(
                        !origin.equals(CorsGrant.ANY_ORIGIN)
                                        && exchange.headers().all("Origin").contains(origin)
                                ? CorsGrant.REQUESTING_ORIGIN
                                : oneLine(origin),
                        sorted(headers.members("Access-Control-Allow-Methods")),
                        lowerCaseMembers(headers, "Access-Control-Allow-Headers"),
                        lowerCaseMembers(headers, "Access-Control-Expose-Headers"),
                        headers.value("Access-Control-Allow-Credentials").equals(Optional.of("true"))));
    }

    /** Everything that is kept of a real answer, except for what its validators do. */
    static Observation.Answer whole(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        Observation.Answer outcome = outcome(exchange);
        return outcome.withDetails(new Details(
                Optional.empty(),
                Optional.empty(),
                cacheControl(response.headers()),
                lowerCaseMembers(response.headers(), "Vary").stream()
                        .filter(name -> !name.matches("origin|access-control-.*|accept-encoding"))
                        .toList(),
                outcome.details().challenge(),
                corsGrant(exchange),
                headerNames(response.headers()).stream()
                        .filter(name -> outcome.location().isEmpty() || !name.equals("Location"))
                        .toList(),
                errorFields(response)));
    }

    private static List<String> errorFields(Response response) {
        if (response.status() < 400 || !response.mediaType().endsWith("json")) {
            return List.of();
        }
        return Json.parse(response.text()).properties().stream()
                .map(Map.Entry::getKey)
                .filter(name -> name.matches("[A-Za-z_][A-Za-z_.-]{0,39}"))
                .sorted()
                .limit(MAX_ERROR_FIELDS)
                .toList();
    }

    /** The names of the headers that no other detail describes, in one spelling whatever the server's is. */
    public static List<String> headerNames(Headers headers) {
        return sorted(headers.lines().stream()
                .map(line -> line.name().toLowerCase(Locale.ROOT))
                .filter(UNLISTED_HEADER.asMatchPredicate().negate())
                .map(name -> Stream.of(name.split("-"))
                        .map(word -> word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(joining("-")))
                .toList());
    }

    public static List<String> cacheControl(Headers headers) {
        return lowerCaseMembers(headers, "Cache-Control");
    }

    /** The filter, interceptor or exception handler that wrote the answer, or empty. */
    static String writer(RequestTrace trace) {
        return oneLine(trace.by()
                .orElseGet(() -> trace.erred() ? "" : trace.resolvedBy().orElse("")));
    }

    private static List<String> lowerCaseMembers(Headers headers, String name) {
        return sorted(headers.members(name).stream()
                .map(member -> member.toLowerCase(Locale.ROOT))
                .toList());
    }

    private static List<String> sorted(List<String> members) {
        return members.stream()
                .map(Observations::oneLine)
                .filter(member -> !member.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    /** A server's text, made short and harmless. Locks of format 2 have it in exactly this form. */
    static String oneLine(String text) {
        return Text.visible(
                Text.clip(text.replace(";", "%3B").replaceAll("[\\s\\h]+", " ").strip(), 200));
    }
}
