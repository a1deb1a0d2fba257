package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.Text;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes from an answer what stays the same while the data changes. */
public final class Shapes {
    /** These belong to the connection, come and go by themselves, or are a part of the shape with their values. */
    private static final Pattern UNNAMED = Pattern.compile(
            "date|server|connection|keep-alive|transfer-encoding|age|via|expires|pragma|set-cookie|retry-after|alt-svc"
                    + "|(x-)?rate-?limit.*|content-(length|type|encoding|language)|etag|last-modified|cache-control|vary|www-authenticate|access-control-.*|x-dispatchkit-.*");

    private static final Pattern LOCATION = Pattern.compile("(?s)(?:(\\w+:)?//(?:[^/?#]*@)?([^/?#]*))?([^?#]*).*");
    private static final Pattern ID =
            Pattern.compile("(?!v\\d$|oauth2$|saml2$)(?![A-Za-z_-]{2,}\\d?(\\.\\w+)?$).*\\d.*|[\\w-]{24,}");
    private static final int MAX_FIELDS = 20;

    private Shapes() {}

    /** The status, the media type, where it redirects, and how it asks for a login. */
    static Answer head(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        put(
                marks,
                Answer.Mark.CHALLENGE,
                response.headers().all("WWW-Authenticate").stream()
                        .map(challenge -> challenge.split("[ ,]", 2)[0])
                        .toList());
        String place = response.headers()
                .value("Location")
                .filter(any -> response.status() / 100 == 3)
                .map(location -> place(location, exchange.url()))
                .orElse("");
        return new Answer(
                Answer.End.ANSWERED,
                response.status(),
                response.mediaType().matches("[\\w.+-]+/[\\w.+*-]+") ? response.mediaType() : "",
                place,
                "",
                marks,
                "");
    }

    /** With no query, session or id. The request's own path is {@code {path}}, so that routes which redirect alike say so alike. */
    private static String place(String location, String asked) {
        MatchResult to = LOCATION.matcher(location).results().findFirst().orElseThrow();
        MatchResult from = LOCATION.matcher(asked).results().findFirst().orElseThrow();
        String host = requireNonNullElse(to.group(2), from.group(2)).replaceFirst(":\\d+$", "");
        String scheme = requireNonNullElse(to.group(1), from.group(1));
        boolean home = host.equals(from.group(2).replaceFirst(":\\d+$", ""));
        String path = to.group(3).replaceAll(";[^/]*", "");
        String shown = from.group(3).length() > 1
                        && path.replaceFirst("/$", "").equals(from.group(3))
                        && !(home && scheme.equals(from.group(1)) && path.equals(from.group(3)))
                ? "{path}" + path.substring(from.group(3).length())
                : Stream.of(path.split("/", -1))
                        .map(segment -> ID.matcher(segment).matches() ? "{id}" : segment)
                        .collect(joining("/"));
        String whole = (home && scheme.equals(from.group(1)) ? "" : scheme + "//" + (home ? "{host}" : host)) + shown;
        return whole.isEmpty() ? "{path}" : words(whole).replace(" ", "%20");
    }

    /** The CORS grant, for the origin that the request names. */
    static Map<Answer.Mark, String> grants(Exchange exchange) {
        Headers headers = requireNonNull(exchange.response()).headers();
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        headers.value("Access-Control-Allow-Origin").ifPresent(origin -> {
            marks.put(
                    Answer.Mark.ORIGIN,
                    origin.equals("*")
                            ? "any origin"
                            : exchange.headers().all("Origin").contains(origin) ? "that origin" : words(origin));
            put(marks, Answer.Mark.METHODS, headers.members("Access-Control-Allow-Methods"));
            put(marks, Answer.Mark.REQUEST_HEADERS, lower(headers.members("Access-Control-Allow-Headers")));
            put(marks, Answer.Mark.EXPOSED, lower(headers.members("Access-Control-Expose-Headers")));
            headers.value("Access-Control-Allow-Credentials")
                    .filter("true"::equals)
                    .ifPresent(any -> marks.put(Answer.Mark.CREDENTIALS, ""));
        });
        return marks;
    }

    /** The whole shape of a real answer, but for what its validators do. */
    static Answer whole(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        Answer head = head(exchange);
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        marks.putAll(head.marks());
        marks.putAll(grants(exchange));
        put(marks, Answer.Mark.CACHING, lower(response.headers().members("Cache-Control")));
        put(
                marks,
                Answer.Mark.VARY,
                lower(response.headers().members("Vary")).stream()
                        .filter(name -> !name.matches("origin|access-control-.*|accept-encoding"))
                        .toList());
        put(
                marks,
                Answer.Mark.HEADERS,
                names(response.headers()).stream()
                        .filter(name -> head.place().isEmpty() || !name.equals("Location"))
                        .toList());
        if (response.status() >= 400 && response.mediaType().endsWith("json")) {
            put(
                    marks,
                    Answer.Mark.FIELDS,
                    Json.parse(response.text()).properties().stream()
                            .map(Map.Entry::getKey)
                            .filter(name -> name.matches("[A-Za-z_][A-Za-z_.-]{0,39}"))
                            .sorted()
                            .limit(MAX_FIELDS)
                            .toList());
        }
        return head.with(marks);
    }

    /** Those that the shape has in no other way, in one spelling whatever the server's. */
    public static List<String> names(Headers headers) {
        return headers.lines().stream()
                .map(line -> line.name().toLowerCase(Locale.ROOT))
                .filter(UNNAMED.asMatchPredicate().negate())
                .map(name -> Stream.of(name.split("-"))
                        .map(word -> word.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(joining("-")))
                .map(Shapes::words)
                .distinct()
                .sorted()
                .toList();
    }

    /** Empty if there is none. */
    public static String caching(Headers headers) {
        return list(lower(headers.members("Cache-Control")));
    }

    private static List<String> lower(List<String> members) {
        return members.stream().map(member -> member.toLowerCase(Locale.ROOT)).toList();
    }

    private static void put(Map<Answer.Mark, String> marks, Answer.Mark mark, List<String> members) {
        if (!list(members).isEmpty()) {
            marks.put(mark, list(members));
        }
    }

    private static String list(List<String> members) {
        return members.stream()
                .map(Shapes::words)
                .filter(member -> !member.isEmpty())
                .distinct()
                .sorted()
                .collect(joining(", "));
    }

    /** A server's text, as a part of one line of a lock. */
    static String words(String text) {
        return Text.visible(
                Text.clip(text.replace(";", "%3B").replaceAll("[\\s\\h]+", " ").strip(), 200));
    }
}
