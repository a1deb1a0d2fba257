package dev.dispatchkit.suite.check.rule;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.text.Text;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks on a response. None asserts more than HTTP does: names are in any case, and lists in any order. */
public final class Answers {
    private static final String HANDLER = "X-Handler";

    /** A frame of a JVM, Node.js, Python, .NET or PHP stack trace, raw or inside JSON or HTML. */
    private static final Pattern STACK_FRAME =
            Pattern.compile("\\.(java|kt|groovy|scala):\\d+\\)|\\bat [^\\n]{0,300}?\\.[cm]?js:\\d+:\\d+"
                    + "|Traceback \\(most recent call last\\)|\\.cs:line \\d+|#\\d+ /\\S{1,300}\\.php\\(\\d+\\)");

    private Answers() {}

    public static Check status(int... allowed) {
        return onStatus(
                "status " + listed(allowed),
                allowed[0],
                status -> IntStream.of(allowed).anyMatch(one -> one == status));
    }

    public static Check statusOtherThan(int... forbidden) {
        return onStatus(
                "any status but " + listed(forbidden),
                0,
                status -> IntStream.of(forbidden).noneMatch(one -> one == status));
    }

    public static Check statusBelow(int limit) {
        return onStatus("a status below " + limit, 0, status -> status < limit);
    }

    private static Check onStatus(String expected, int wanted, IntPredicate holds) {
        return new Check.Single(
                expected,
                seen -> holds.test(seen.response().status()),
                seen -> new Check.Seen(
                        "status " + seen.response().status(),
                        new Aspect.Status(wanted, seen.response().status())),
                Check.Part.STATUS);
    }

    private static String listed(int... statuses) {
        return IntStream.of(statuses).mapToObj(String::valueOf).collect(joining(" or "));
    }

    /** 200, from the named handler. */
    public static Check handledBy(String handler) {
        return handledBy(200, handler);
    }

    public static Check handledBy(int status, String handler) {
        return Check.all(
                status(status),
                new Check.Single(
                        "handler " + handler,
                        seen -> seen.response().headers().all(HANDLER).equals(List.of(handler)),
                        Answers::actualHandler,
                        Check.Part.HANDLER));
    }

    /** This status, with no handler's name on the answer. */
    public static Check refused(int... status) {
        return Check.all(status(status), noHandler());
    }

    public static Check noHandler() {
        return Check.on("no handler", seen -> !seen.response().headers().has(HANDLER), Answers::actualHandler);
    }

    /** The body has the line {@code key=value}. */
    public static Check shows(String key, String value) {
        return Check.on(
                key + "=" + value, seen -> shown(seen, key).equals(Optional.of(value)), seen -> actualLine(seen, key));
    }

    public static Check showsNo(String key) {
        return Check.on(
                "no " + key + " in the body", seen -> shown(seen, key).isEmpty(), seen -> actualLine(seen, key));
    }

    public static Check showsEqual(String key, String otherKey) {
        return Check.on(
                key + " equal to " + otherKey,
                seen -> shown(seen, key).isPresent() && shown(seen, key).equals(shown(seen, otherKey)),
                seen -> longer(
                        actualLine(seen, key), ", " + actualLine(seen, otherKey).words()));
    }

    public static Check header(String name, String value) {
        return onHeader(
                name,
                name + ": " + value,
                (seen, headers) -> headers.value(name).equals(Optional.of(value)));
    }

    public static Check headerMatching(String name, String what, String regex) {
        return onHeader(
                name,
                name + " with " + what,
                (seen, headers) -> headers.value(name)
                        .filter(value -> value.matches(regex))
                        .isPresent());
    }

    public static Check hasHeader(String name) {
        return onHeader(name, "a header " + name, (seen, headers) -> headers.has(name));
    }

    public static Check noHeader(String name) {
        return onHeader(name, "no " + name, (seen, headers) -> !headers.has(name));
    }

    /** The list field has these members, in any case, and perhaps more. */
    public static Check lists(String name, String... members) {
        return onHeader(
                name,
                name + " that lists " + String.join(", ", members),
                (seen, headers) -> Stream.of(members)
                        .allMatch(member -> headers.members(name).stream().anyMatch(member::equalsIgnoreCase)));
    }

    public static Check omits(String name, String member) {
        return onHeader(
                name,
                "no " + member + " in " + name,
                (seen, headers) -> headers.members(name).stream().noneMatch(member::equalsIgnoreCase));
    }

    /** {@code Allow} has these methods, and no others but the implied HEAD and OPTIONS. */
    public static Check allows(String... methods) {
        Set<String> possible = new HashSet<>(List.of(methods));
        possible.add("OPTIONS");
        if (possible.contains("GET")) {
            possible.add("HEAD");
        }
        return onHeader(
                "Allow",
                "Allow: " + String.join(", ", methods),
                (seen, headers) -> headers.members("Allow").containsAll(List.of(methods))
                        && possible.containsAll(headers.members("Allow")));
    }

    /** The header is as in the answer to the set-up request. */
    public static Check same(String name) {
        return Check.on(
                name + " as in the first response",
                seen -> seen.response()
                        .headers()
                        .value(name)
                        .equals(earlier(seen).headers().value(name)),
                seen -> comparison(seen, name));
    }

    /** The header is there if the answer to the set-up request had it. Its value may move with the clock. */
    public static Check kept(String name) {
        return Check.on(
                name + " if the first response had it",
                seen -> seen.response().headers().has(name)
                        || !earlier(seen).headers().has(name),
                seen -> comparison(seen, name));
    }

    /** {@code Vary} has every member that it had in the answer to the set-up request, but perhaps the excused. */
    public static Check keepsVary(String... excused) {
        Function<Response, Set<String>> members = response -> response.headers().members("Vary").stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(toSet());
        return Check.on(
                "Vary as in the first response"
                        + (excused.length == 0 ? "" : ", but for " + String.join(", ", excused)),
                seen -> members.apply(earlier(seen)).stream()
                        .allMatch(name -> members.apply(seen.response()).contains(name)
                                || Stream.of(excused).anyMatch(name::equalsIgnoreCase)),
                seen -> comparison(seen, "Vary"));
    }

    /** The answer to the set-up request had this member in the list field. */
    public static Check firstListed(String name, String member) {
        return Check.on(
                member + " in the first response's " + name,
                seen -> earlier(seen).headers().members(name).stream().anyMatch(member::equalsIgnoreCase),
                seen -> comparison(seen, name));
    }

    public static Check sameOrAbsent(String name) {
        return Check.either(noHeader(name), same(name));
    }

    /** {@code Content-Length} is absent, or the length of the body in the answer to the set-up request. */
    public static Check lengthOfFirstOrAbsent() {
        return Check.on(
                "no Content-Length, or the length of the full response",
                seen -> earlier(seen).isCut()
                        || seen.response().headers().all("Content-Length").stream()
                                .allMatch(String.valueOf(earlier(seen).length())::equals),
                seen -> longer(
                        actualHeader(seen.response(), "Content-Length"),
                        ", for " + Text.count(earlier(seen).length(), "byte")));
    }

    /** {@code Location}, resolved against the request, is this target below the base URL. */
    public static Check redirectsTo(String target) {
        return onHeader("Location", "Location that leads to " + target, (seen, headers) -> {
            try {
                URI location = URI.create("http://server" + seen.base().path()
                                + seen.request().target())
                        .resolve(location(headers));
                String query = location.getRawQuery() == null ? "" : "?" + location.getRawQuery();
                return (location.getRawPath() + query).equals(seen.base().path() + target);
            } catch (IllegalArgumentException e) {
                return false;
            }
        });
    }

    /** The same, where the target may be spelt in several ways. */
    public static Check locationMatching(String description, String regex) {
        return onHeader(
                "Location",
                "Location with " + description,
                (seen, headers) -> location(headers).matches(regex));
    }

    /** A container writes a new session's id into a redirect, and any filter or interceptor may have begun a session. */
    private static String location(Headers headers) {
        String cookies = headers.value("Set-Cookie").orElse("");
        return Pattern.compile(";([^=?#;/]+=[^?#;/]+)")
                .matcher(headers.value("Location").orElse(""))
                .replaceAll(found ->
                        found.group(1).startsWith("jsessionid=") || cookies.contains(found.group(1)) ? "" : "$0");
    }

    public static Check mediaType(String... allowed) {
        return onHeader(
                "Content-Type",
                "Content-Type " + String.join(" or ", allowed),
                (seen, headers) -> List.of(allowed).contains(seen.response().mediaType()));
    }

    /** As {@link #mediaType}, but the header may be repeated, as a proxy may do. */
    public static Check onlyMediaType(String type) {
        return onHeader(
                "Content-Type",
                "Content-Type " + type,
                (seen, headers) -> headers.has("Content-Type")
                        && headers.all("Content-Type").stream()
                                .allMatch(line -> line.split(";", 2)[0].strip().equalsIgnoreCase(type)));
    }

    public static Check body(String text) {
        return Check.on(
                "the body '" + text + "'", seen -> seen.response().text().equals(text), Answers::actualBody);
    }

    /** A JSON body equal to this one, whatever its spacing and escapes. */
    public static Check json(String expected) {
        return Check.all(
                mediaType("application/json"),
                Check.on(
                        "the JSON " + expected,
                        seen -> Json.parse(expected)
                                .equals(Json.parse(seen.response().text())),
                        Answers::actualBody));
    }

    public static Check bodyWithout(String text) {
        return Check.on(
                "a body without '" + text + "'", seen -> !seen.response().text().contains(text), Answers::actualBody);
    }

    public static Check hasBody() {
        return Check.on("a body", seen -> seen.response().length() > 0, Answers::actualBody);
    }

    public static Check noBody() {
        return Check.on("no body", seen -> seen.response().length() == 0, Answers::actualBody);
    }

    public static Check noStackTrace() {
        return Check.on(
                "no stack trace in the body",
                seen -> seen.profile().traits().contains(Trait.STACK_TRACES) || !hasStackTrace(seen.response()),
                seen -> new Check.Seen(
                        "a body with '" + stackFrame(seen.response()).orElse("") + "'",
                        new Aspect.Body(seen.response().length())));
    }

    public static boolean hasStackTrace(Response response) {
        return stackFrame(response).isPresent();
    }

    private static Optional<String> stackFrame(Response response) {
        String text = response.text();
        return STACK_FRAME
                .matcher(text)
                .results()
                .findFirst()
                .map(frame -> text.substring(Math.max(0, frame.start() - 60), frame.end()));
    }

    private static Check onHeader(String name, String expected, BiPredicate<CaseAnswer, Headers> holds) {
        return Check.on(
                expected,
                seen -> holds.test(seen, seen.response().headers()),
                seen -> actualHeader(seen.response(), name));
    }

    private static Response earlier(CaseAnswer seen) {
        return seen.earlier().orElseThrow(() -> new IllegalStateException("This check needs a set-up request"));
    }

    private static Optional<String> shown(CaseAnswer seen, String key) {
        return seen.response()
                .text()
                .lines()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .findFirst();
    }

    private static Check.Seen comparison(CaseAnswer seen, String name) {
        return longer(
                actualHeader(seen.response(), name),
                ", after " + actualHeader(earlier(seen), name).words());
    }

    private static Check.Seen longer(Check.Seen seen, String more) {
        return new Check.Seen(seen.words() + more, seen.aspect());
    }

    private static Check.Seen actualLine(CaseAnswer seen, String key) {
        Optional<String> value = shown(seen, key);
        return new Check.Seen(
                value.map(text -> key + "=" + text).orElse("no " + key + " in the body"), new Aspect.Field(key, value));
    }

    private static Check.Seen actualHandler(CaseAnswer seen) {
        Optional<String> name = seen.response().headers().value(HANDLER);
        return new Check.Seen(name.map("handler "::concat).orElse("no handler"), new Aspect.Header(HANDLER, name));
    }

    private static Check.Seen actualHeader(Response response, String name) {
        Optional<String> value = response.headers().value(name);
        return new Check.Seen(
                value.map(text -> name + ": " + text).orElse("no " + name), new Aspect.Header(name, value));
    }

    static Check.Seen actualBody(CaseAnswer seen) {
        Response response = seen.response();
        return new Check.Seen(
                response.length() == 0
                        ? "no body"
                        : "a body of " + Text.count(response.length(), "byte") + ": '" + Text.clip(response.text(), 120)
                                + "'",
                new Aspect.Body(response.length()));
    }
}
