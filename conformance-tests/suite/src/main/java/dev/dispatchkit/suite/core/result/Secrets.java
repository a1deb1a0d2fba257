package dev.dispatchkit.suite.core.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Keeps credentials out of every output: the user's header values, wherever they turn up, those in a query, and all cookies. */
public final class Secrets {
    public static final String MASK = QuerySecrets.MASK;

    /** A shorter value is masked only in its own header. Elsewhere it would match ordinary text by chance. */
    private static final int SHORTEST_SOUGHT = 6;

    private final Headers given;
    private final List<String> sought;

    /** @param others secrets that are in no header as they stand, such as a password */
    public Secrets(Headers given, List<String> others) {
        this.given = given;
        Stream<String> values =
                given.lines().stream().filter(line -> !line.isHost()).map(Headers.Line::value);
        sought = Stream.concat(values.flatMap(Secrets::withParts), others.stream())
                .filter(secret -> secret.length() >= SHORTEST_SOUGHT)
                .flatMap(secret -> Stream.of(secret, URLEncoder.encode(secret, UTF_8)))
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
    }

    /** The value, the token after a scheme such as Bearer, and each cookie's value. */
    private static Stream<String> withParts(String value) {
        return Stream.concat(
                Stream.of(value),
                Stream.of(value.split(";")).map(part -> part.strip().replaceFirst("^[\\w.-]+[ =]+", "")));
    }

    public String scrub(String text) {
        String clean = text;
        for (String secret : sought) {
            clean = clean.replace(secret, MASK);
        }
        return clean;
    }

    /** The same, for the result of a request to someone's own URL. */
    public CaseResult scrubWithQueries(CaseResult result) {
        CaseResult clean = scrub(result);
        return new CaseResult(
                clean.id(),
                clean.rule(),
                clean.mismatches().stream()
                        .map(one -> one.withActual(QuerySecrets.masked(one.actual())))
                        .toList(),
                clean.reason().map(QuerySecrets::masked),
                clean.excuse(),
                clean.exchanges().stream().map(Secrets::withoutQuerySecrets).toList(),
                clean.cause());
    }

    private static Exchange withoutQuerySecrets(Exchange exchange) {
        Response answer = exchange.response();
        return new Exchange(
                exchange.method(),
                QuerySecrets.masked(exchange.url()),
                exchange.headers(),
                exchange.body(),
                answer == null
                        ? null
                        : new Response(
                                answer.status(),
                                answer.headers().mapValues(line -> QuerySecrets.masked(line.value())),
                                QuerySecrets.masked(answer.text()).getBytes(UTF_8),
                                answer.isCut()));
    }

    public CaseResult scrub(CaseResult result) {
        return new CaseResult(
                result.id(),
                result.rule(),
                result.mismatches().stream().map(this::scrub).toList(),
                result.reason().map(this::scrub),
                result.excuse(),
                result.exchanges().stream().map(this::scrub).toList(),
                result.cause().map(cause -> new Cause(scrub(cause.what()), cause.remedy())));
    }

    /** Of the aspects, only a trace is ever shown. */
    private Mismatch scrub(Mismatch mismatch) {
        return new Mismatch(
                mismatch.expected(),
                scrubClipped(mismatch.actual()),
                mismatch.aspects().stream()
                        .map(aspect -> aspect instanceof Aspect.Trace trace
                                ? new Aspect.Trace(
                                        trace.dispatch(),
                                        trace.wanted(),
                                        trace.seen().stream().map(this::scrub).toList())
                                : aspect)
                        .toList());
    }

    /** Text that was shortened may hold only the start of a secret. */
    private String scrubClipped(String text) {
        String clean = scrub(text);
        for (String secret : sought) {
            for (int length = secret.length() - 1; length >= SHORTEST_SOUGHT; length--) {
                clean = clean.replace(secret.substring(0, length) + "...", MASK + "...");
            }
        }
        return clean;
    }

    private Exchange scrub(Exchange exchange) {
        Headers sent = exchange.headers()
                .mapValues(line -> given.lines().contains(line) && !line.isHost() ? MASK : scrub(line.value()));
        Exchange clean = new Exchange(exchange.method(), scrub(exchange.url()), sent, exchange.body(), null);
        Response response = exchange.response();
        if (response == null) {
            return clean;
        }
        Headers received = response.headers()
                .mapValues(line -> line.name().equalsIgnoreCase("Set-Cookie") ? MASK : scrub(line.value()));
        String body = response.text();
        for (String cookie : response.headers().all("Set-Cookie")) {
            String value = cookie.replaceFirst("^[^=]*=", "").split(";", 2)[0];
            body = value.length() >= SHORTEST_SOUGHT ? body.replace(value, MASK) : body;
        }
        return clean.answered(
                new Response(response.status(), received, scrub(body).getBytes(UTF_8), response.isCut()));
    }
}
