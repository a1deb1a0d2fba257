package dev.dispatchkit.suite.check.catalog;

import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.noHandler;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.check.rule.Trait;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Glob;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the rules expect under the choices to which the fixture cannot be indifferent. Each is announced as a trait. */
public final class Adjustments {
    /** One choice's effect on some cases. {@code instead} is empty where it leaves nothing to expect. */
    public record Adjustment(Trait trait, Predicate<Case> touches, Optional<Check> instead) {
        /** The case as it stands under the choice, if it can be judged. */
        public Optional<Case> apply(Case one) {
            return instead.map(check -> new Case(
                    one.id(),
                    one.rule(),
                    one.needs(),
                    one.timing(),
                    Optional.empty(),
                    one.steps().stream()
                            .map(step -> new Step(step.request(), check, List.of()))
                            .toList()));
        }

        /** The choice, as a clause. */
        public String choice() {
            return Character.toLowerCase(trait.description().charAt(0))
                    + trait.description().substring(1);
        }
    }

    private static final Set<String> KNOWN_METHODS =
            Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE");

    private static final List<Adjustment> ALL = List.of(
            expect(Trait.REFUSES_SEMICOLONS, sending(request -> request.path().contains(";")), refused(400)),
            expect(
                    Trait.REFUSES_UNKNOWN_METHODS,
                    sending(request -> !KNOWN_METHODS.contains(request.method())),
                    refused(400)),
            expect(
                    Trait.TRAILING_SLASH_REDIRECTED,
                    sending(Adjustments::endsInSlash),
                    refused(301, 302, 307, 308),
                    hasHeader("Location")),
            skip(
                    Trait.REFUSES_TABS,
                    sending(request -> request.headers().lines().stream()
                            .anyMatch(line -> line.value().contains("\t")))),
            skip(Trait.NO_REQUEST_ENCODING, sending(Adjustments::needsEncoding)),
            skip(Trait.TRAILING_SLASH_DROPPED, sending(Adjustments::endsInSlash)),
            skip(Trait.CASE_INSENSITIVE, named("matching/case-sensitive")),
            expect(
                    Trait.PREFLIGHTS_DENIED,
                    sending(Adjustments::isPreflight),
                    noHandler(),
                    noHeader("Access-Control-Allow-Origin"),
                    statusBelow(500)),
            skip(Trait.CORS_BY_FILTER, sending(request -> request.headers().has("Origin"))),
            skip(
                    Trait.OPTIONS_NOT_DISPATCHED,
                    sending(request -> request.method().equals("OPTIONS") && !isPreflight(request))),
            skip(Trait.IMMEDIATE_SHUTDOWN, one -> one.timing() != Case.Timing.ANY_TIME),
            skip(Trait.OWN_SESSIONS, named("registration/bare-listener")),
            skip(
                    Trait.NO_JSON,
                    sending(request -> request.path().matches(".*/binding/(json|json-list|optional-body)"))));

    /** For each choice to which the fixture is indifferent, the cases that a stored baseline may name on its account. */
    private static final Map<String, List<String>> EXCUSABLE = Map.ofEntries(
            Map.entry("response-advice", List.of("*")),
            Map.entry("content-negotiation", List.of("*")),
            Map.entry("api-versions", List.of("*")),
            Map.entry(
                    "catch-all",
                    List.of("exceptions", "interceptors", "not-found", "matching/no-path", "views", "binding")),
            Map.entry(
                    "own-error-answers",
                    List.of("exceptions", "interceptors", "not-found", "matching/no-path", "binding")),
            Map.entry("cors-mapping", List.of("cors")),
            Map.entry("etag-filter", List.of("conditional", "resources")),
            Map.entry("strict-json", List.of("binding")),
            Map.entry("stack-traces", List.of("exceptions", "not-found", "binding")),
            Map.entry("trailing-slash-match", List.of("matching", "interceptors", "not-found")),
            Map.entry("suffix-patterns", List.of("exceptions", "interceptors", "matching", "not-found", "binding")));

    private Adjustments() {}

    public static Optional<Adjustment> of(Case one, Set<Trait> traits) {
        return ALL.stream()
                .filter(adjustment -> traits.contains(adjustment.trait())
                        && adjustment.touches().test(one))
                .findFirst();
    }

    /** Whether one of these choices can have been the reason for a failure of this case. */
    public static boolean mayExplain(List<String> choices, String id) {
        return choices.stream()
                .flatMap(choice -> EXCUSABLE.getOrDefault(choice, List.of()).stream())
                .anyMatch(glob -> new Glob(glob).matches(id));
    }

    private static Adjustment expect(Trait trait, Predicate<Case> touches, Check... checks) {
        return new Adjustment(trait, touches, Optional.of(Check.all(checks)));
    }

    private static Adjustment skip(Trait trait, Predicate<Case> touches) {
        return new Adjustment(trait, touches, Optional.empty());
    }

    private static Predicate<Case> sending(Predicate<Request> test) {
        return one -> one.steps().stream().map(Step::request).anyMatch(test);
    }

    private static Predicate<Case> named(String... globs) {
        return one -> Stream.of(globs).anyMatch(glob -> new Glob(glob).matches(one.id()));
    }

    /** The root of a servlet is no path with a trailing slash. */
    private static boolean endsInSlash(Request request) {
        return request.path().endsWith("/") && !request.path().endsWith("/annex/");
    }

    private static boolean isPreflight(Request request) {
        return request.method().equals("OPTIONS") && request.headers().has("Access-Control-Request-Method");
    }

    private static boolean needsEncoding(Request request) {
        String type = request.headers().value("Content-Type").orElse("").toLowerCase(Locale.ROOT);
        boolean form = type.matches(".*(form-urlencoded|form-data).*") && !type.contains("charset");
        return (request.path() + (form ? request.body() : ""))
                .matches("(?s).*(%[C-F]\\p{XDigit}%[89AB]\\p{XDigit}|[^\\x00-\\x7f]).*");
    }
}
