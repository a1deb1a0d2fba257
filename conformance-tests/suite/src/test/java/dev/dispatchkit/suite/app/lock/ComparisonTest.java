package dev.dispatchkit.suite.app.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Stored;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A route before and after, each as its lines in a lock, and the sentence for that. */
class ComparisonTest {
    private static RouteEntry route(String title, String handler, String lines) {
        return Stored.entry(
                title,
                handler,
                lines.isEmpty()
                        ? Map.of()
                        : Stream.of(lines.split(" ~ "))
                                .map(line -> line.split(" = ", 2))
                                .collect(Collectors.toMap(sides -> sides[0], sides -> sides[1])));
    }

    private static List<String> sentences(List<RouteEntry> locked, List<RouteEntry> found) {
        return new Comparison(locked, found)
                .cases().stream()
                        .filter(result -> result.outcome() == Outcome.FAILED)
                        .map(CaseResult::note)
                        .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            access = login | access = open | OPENS | now lets anyone in, where it needed a login
            access = open | access = login | DIVERTS | now needs a login, where it let anyone in
            access = needs ROLE_A | access = needs ROLE_A or ROLE_B | OPENS | now needs ROLE_A or ROLE_B, where it needed ROLE_A
            access = denied | "" | OPENS | now has no Spring Security before it, where it denied a user with no role
            interceptors = A, B | interceptors = B | OPENS | no longer passes the interceptor A
            interceptors = A, B | interceptors = B, A | DIVERTS | now passes its interceptors in the order B, A, and not A, B
            filters = A | filters = A, B, C | OTHER | now passes the filters B, C
            annotations = @Secured | "" | OPENS | no longer has @Secured
            "" | cors = origins * | OPENS | now has the CORS grant (origins *)
            throws X = 500 ~ throws Y = 500 | throws X = A.any 200 ~ throws Y = A.any 200 | OTHER | now sends X, Y to A.any 200, and not to no handler (500)
            in another case = 404 | in another case = same | DIVERTS | in another case now goes to A.a, and no longer gives 404
            at /a/b = goes to B.b | at /a/b = 500, a tie of B.b and C.c | DIVERTS | at /a/b now gives 500, a tie of B.b and C.c, and no longer goes to B.b
            access = login | access = login ~ as HEAD = access open | OPENS | as HEAD now lets anyone in, where it needed a login
            access = login | taken by = B.b | DIVERTS | now goes to B.b, and not to A.a
            """)
    void eachChangeHasItsWeightAndItsWords(String before, String after, Change.Weight weight, String predicate) {
        RouteEntry old = route("GET /a/*", "A.a", before);
        RouteEntry now = route("GET /a/*", "A.a", after);

        assertThat(Changes.between(Optional.of(old), Optional.of(now)))
                .extracting(Change::weight)
                .containsExactly(weight);
        assertThat(sentences(List.of(old), List.of(now))).containsExactly("GET /a/* " + predicate);
    }

    @Test
    void aRouteIsKnownByWhatItMatchesOrElseByItsHandler() {
        List<RouteEntry> locked =
                List.of(route("GET /a/{id}", "A.a", ""), route("GET /b", "B.b", ""), route("GET /c", "C.c", ""));
        List<RouteEntry> found = List.of(
                route("GET /a/{key}", "A.a", ""),
                route("GET /bee", "B.b", ""),
                route("PUT /d", "D.d", "access = open"));

        assertThat(sentences(locked, found))
                .containsExactly(
                        "PUT /d is new, and goes to D.d; it is open to anyone",
                        "GET /bee is now the mapping of B.b, and GET /b no longer is",
                        "GET /c is gone; it went to C.c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    for anonymous = 401 by Login | for anonymous = reaches the handler | now lets anyone in, where it gave 401 by Login
    for anonymous = reaches the handler ~ with a trailing slash = 401 ~ with a trailing slash for anonymous = 401 | for anonymous = reaches the handler ~ with a trailing slash = 401 |
            for anonymous = 401 by Login | for anonymous = 401 by Guard        |
    for anonymous = 401 ~ fetched = 200 text/plain; an ETag that revalidates with 304 | for anonymous = 401 ~ fetched = 200 text/plain | when fetched no longer has an ETag that revalidates with 304
    for anonymous = 401 ~ fetched = 200 text/plain | for anonymous = 401 ~ fetched = 200 text/plain; headers X-Request-Id |
    """)
    void anAnswerIsRedOnlyWhereAClientLosesSomething(String before, String after, String predicate) {
        assertThat(sentences(List.of(route("GET /a", "A.a", before)), List.of(route("GET /a", "A.a", after))))
                .isEqualTo(predicate == null ? List.of() : List.of("GET /a " + predicate));
    }
}
