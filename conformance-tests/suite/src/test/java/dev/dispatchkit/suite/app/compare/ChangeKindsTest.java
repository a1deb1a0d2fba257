package dev.dispatchkit.suite.app.compare;

import static dev.dispatchkit.suite.app.compare.ChangeExamples.CLOSED;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.OPEN;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.answer;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.fetched;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.lost;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.newRoute;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.ofApplication;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.ofHeaderLimit;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.pipeline;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.red;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.returns;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.takes;
import static dev.dispatchkit.suite.app.compare.ChangeExamples.warning;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.compare.ChangeExamples.Example;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One example for each kind of change: a route before and after, the colour, and the sentence. */
class ChangeKindsTest {
    /** The switch has no default, so a new kind does not compile until it has an example. */
    private static Example exampleOf(ChangeKind kind) {
        return switch (kind) {
            case VALIDATION_REMOVED ->
                red(
                        takes(
                                "(body): {type: object, validated: true}, a: {type: string, required: true, checks: [Email]}"),
                        takes("(body): {type: object}, a: {type: string}"),
                        "no longer validates the body");
            case SECRET_FIELD_ADDED ->
                red(
                        returns(""),
                        returns("passwordHash: string"),
                        "now also returns passwordHash, which is named like a secret");
            case RESPONSE_FIELD_REMOVED -> red(returns("a: object, a.b: string"), returns(""), "no longer returns a");
            case RESPONSE_FIELD_CHANGED ->
                red(
                        returns("a: string"),
                        returns("a: object, a.b: string"),
                        "now returns a as an object, where it was a string");
            case RESPONSE_VALUE_REMOVED ->
                red(
                        returns("a: {type: string, oneOf: [X, Y]}"),
                        returns("a: {type: string, oneOf: [X, Z]}"),
                        "no longer returns the value Y, and now returns the value Z in a");
            case RESPONSE_CHANGED ->
                red(
                        "shape: {returns: {status: 201, body: none}}",
                        "shape: {returns: {status: 200, body: none}}",
                        "now returns 200 with no body, where it returned 201 with no body");
            case INPUT_REMOVED ->
                red(takes("a: {type: object}, a.b: {type: string}"), takes(""), "no longer reads the body field a");
            case INPUT_REQUIRED ->
                red(
                        takes("a: {type: string}"),
                        takes("a: {type: string, required: true, rejects: {missing: 400}}"),
                        "now requires the body field a");
            case INPUT_TYPE_CHANGED ->
                red(
                        takes("a: {type: long}"),
                        takes("a: {type: integer}"),
                        "now takes the body field a as an integer, where it took a long integer");
            case INPUT_NARROWED ->
                red(
                        takes("a: {type: number, limits: {min: 0}}"),
                        takes("a: {type: number, limits: {above: 0}}"),
                        "now has the limit \"above 0\" for the body field a, where it had the limit \"at least 0\"");
            case INPUT_DEFAULT_CHANGED ->
                red(
                        takes("a: {type: integer, defaultValue: 20}"),
                        takes("a: {type: integer, defaultValue: 10}"),
                        "now has the default 10 for the body field a, where it had 20");
            case BAD_INPUT_ANSWER_CHANGED ->
                red(
                        takes("(body): {type: object}"),
                        takes("(body): {type: object, rejects: {unknown-field: 400}}"),
                        "now gives 400 if the body has an unknown field, where it accepted that");
            case VALID_REQUEST_REJECTED ->
                red(
                        takes("a: {type: string}"),
                        takes("a: {type: string}")
                                .replace("returns:", "rejectsSample: 415, untried: it is rejected, returns:"),
                        "now gives 415 for a valid request");
            case HEADER_LIMIT_LOWERED -> ofHeaderLimit(4, Outcome.FAILED);
            case HEADER_LIMIT_RAISED -> ofHeaderLimit(16, Outcome.WARNED);
            case SHAPE_LOST ->
                lost(
                        returns(""),
                        "shape: {returns: {body: not-declared}}",
                        "has response fields in the lock that are now unknown, because its return type does not declare them");
            case RESPONSE_FIELD_ADDED ->
                warning(returns(""), returns("nextPageToken: string"), "now also returns nextPageToken");
            case RESPONSE_VALUE_ADDED ->
                warning(
                        returns("a: {type: string, oneOf: [X, Y]}"),
                        returns("a: {type: string, oneOf: [X, Y, Z]}"),
                        "now returns the value Z in a");
            case INPUT_ADDED ->
                warning(
                        takes(""),
                        takes("a: {type: object}, a.b: {type: string, required: true}"),
                        "now also reads the body field a");
            case INPUT_WIDENED ->
                warning(
                        takes("a: {type: string, required: true, rejects: {missing: 400}}"),
                        takes("a: {type: string}"),
                        "no longer requires the body field a");
            case OPEN_ROUTE_ADDED -> newRoute(CLOSED, OPEN, Outcome.FAILED, "; it is open to anyone");
            case ROUTE_ADDED -> newRoute(CLOSED, "callers: {anonymous: {unknown: no page}}", Outcome.FAILED, "");
            case GUARDED_ROUTE_ADDED -> newRoute(CLOSED, CLOSED, Outcome.WARNED, "");
            case PUBLIC_ROUTE_ADDED -> newRoute(OPEN, OPEN, Outcome.WARNED, "");
            case REQUEST_ADDED ->
                new Example(
                        Snapshots.of(),
                        Snapshots.of("request list", ""),
                        Outcome.WARNED,
                        "The request list is not in the lock");
            case HANDLER_RENAMED -> warning("", "handler: B.b", "has a handler that was renamed from A.a to B.b");
            case PATTERN_RESPELLED ->
                new Example(
                        Snapshots.of("GET /a/{id}", ""),
                        Snapshots.of("GET /a/{key}", ""),
                        Outcome.WARNED,
                        "GET /a/{key} is the new spelling of GET /a/{id}");
            case STEP_RENAMED ->
                warning(
                        OPEN + ", " + pipeline("filters: [A]"),
                        OPEN + ", " + pipeline("filters: [B]"),
                        "now passes the filter B in the place of A");
            case EXCEPTION_ADDED ->
                warning(
                                answer("throws: {anything else: {status: 500}, Missing: {status: 404}}"),
                                answer("throws: {anything else: {status: 500}, Absent: {status: 404}}"),
                                "gives 404 for the new exception Absent")
                        .fromLock();
            case ANNOTATIONS_HARMLESS ->
                warning(pipeline("annotations: {others: ['@Transactional']}"), "", "no longer has @Transactional");
            case CORS_HEADER_ADDED ->
                warning(
                        fetched("cors: {origin: '*', exposed: [a, b], credentials: false}"),
                        fetched("cors: {origin: '*', exposed: [a, b, c], credentials: false}"),
                        "now also exposes the header c in its CORS grant");
            case WEBJAR_UPGRADED ->
                warning(
                        "handler: files in /webjars/ui/5.1.0/",
                        "handler: files in /webjars/ui/5.2.0/",
                        "now goes to files in /webjars/ui/5.2.0/, and not to files in /webjars/ui/5.1.0/");
            case STACK_CHANGED ->
                ofApplication(
                                "stack: {boot: 4.1.3}",
                                "stack: {boot: 4.2.0}",
                                "now runs on boot 4.2.0, and not boot 4.1.3")
                        .green();
            case KNOWN_BUG_ADDED ->
                ofApplication("", "knownBugs: [if-range]", "now has the known bug if-range")
                        .green();
            case CHOICES_SHOWN ->
                ofApplication("", "choices: [cors-filter]", "now has the setting cors-filter")
                        .withDryRuns()
                        .green();
            case DETAIL_CHANGED ->
                warning(
                                CLOSED,
                                CLOSED.replace("Login", "SignIn"),
                                "differs from the lock only in a detail that no client sees")
                        .fromLock();
            case SECURITY_HEADER_REMOVED ->
                red(
                        answer("added-headers: {values: [X-Frame-Options]}"),
                        OPEN,
                        "no longer has the header X-Frame-Options");
            case CACHING_MADE_PUBLIC ->
                red(
                        fetched("cacheControl: [private]"),
                        fetched("cacheControl: [public]"),
                        "when fetched now has Cache-Control: public, and not Cache-Control: private");
            case ROUTE_REMOVED ->
                new Example(
                        Snapshots.of("GET /a", ""), Snapshots.of(), Outcome.FAILED, "GET /a is gone; it went to A.a");
            case ROUTE_REMAPPED ->
                new Example(
                        Snapshots.of("GET /a", ""),
                        Snapshots.of("GET /b", ""),
                        Outcome.FAILED,
                        "GET /b is now the mapping of A.a, and GET /a no longer is");
            case EXCEPTION_ANSWER_CHANGED ->
                new Example(
                        Snapshots.of("GET /a", answer("throws: {Gone: {status: 404}}")),
                        Snapshots.of("GET /a", answer("throws: {Gone: {status: 500}}")),
                        Outcome.FAILED,
                        "Gone, thrown at GET /a, now gives 500, where it gave 404");
            case CALLER_ADMITTED -> red(CLOSED, OPEN, "now lets anyone in, where it gave 401 by Login");
            case UNKNOWN_NOW_ADMITTED ->
                red(
                        "callers: {anonymous: {unknown: no page}}",
                        OPEN,
                        "now lets anyone in, where the lock has unknown: no page");
            case HANDLER_CHECK_REMOVED ->
                red(
                        "callers: {anonymous: {reaches: handler-checks}}",
                        OPEN,
                        "now lets anyone in, where it reached the handler's own checks");
            case PATH_VARIANT_ADMITTED ->
                red(
                        CLOSED,
                        CLOSED + ", answers: {path-variant: {a doubled slash: allowed}}",
                        "now lets anyone in who writes its path with a doubled slash");
            case PATH_VARIANT_REFUSED ->
                warning(
                        CLOSED + ", answers: {path-variant: {a doubled slash: allowed}}",
                        CLOSED,
                        "no longer lets anyone in who writes its path with a doubled slash");
            case CORS_GRANTED ->
                red(
                        answer("preflight: {a foreign origin: {status: 403}}"),
                        answer("preflight: {a foreign origin: {status: 200, details: {cors: {origin: '*'}}}}"),
                        "in a preflight from a foreign origin now gives 200 with a grant for any origin, where it gave 403");
            case CORS_GRANT_CHANGED ->
                red(
                        fetched("cors: {origin: '*', credentials: true}"),
                        fetched("cors: {origin: '*'}"),
                        "when fetched no longer has granted credentials");
            case CORS_SETTINGS_CHANGED -> red("", pipeline("cors: origins *"), "now has the CORS grant (origins *)");
            case CORS_SETTINGS_REMOVED ->
                red(pipeline("cors: origins *"), "", "no longer has the CORS grant (origins *)");
            case ACCESS_WIDENED ->
                red(
                        pipeline("access: {level: needs, anyOf: [ROLE_B]}"),
                        pipeline("access: {level: needs, anyOf: [ROLE_A, ROLE_B]}"),
                        "now needs ROLE_A or ROLE_B, where it needed ROLE_B");
            case ACCESS_CHANGED ->
                red(
                        pipeline("access: {level: open}"),
                        pipeline("access: {level: login}"),
                        "now needs a login, where it let anyone in");
            case ANNOTATIONS_CHANGED ->
                red(pipeline("annotations: {guards: ['@Secured']}"), "", "no longer has @Secured");
            case ANNOTATIONS_ADDED -> red("", pipeline("annotations: {guards: ['@Secured']}"), "now has @Secured");
            case HANDLER_CHANGED -> red("", "takenBy: {goesTo: B.b}", "now goes to B.b, and not to A.a");
            case VARIANT_DIVERTED ->
                red(
                        "lookups: {other-case: {status: 404}}",
                        "lookups: {other-case: same}",
                        "in another case now goes to A.a, and no longer gives 404");
            case CALLER_REFUSED ->
                red(OPEN, CLOSED, "for anonymous now gives 401 by Login, where it reached the handler");
            case ANSWER_CHANGED ->
                red(
                        CLOSED,
                        "callers: {anonymous: {status: 302, location: /login, by: Login}}",
                        "for anonymous now gives 302 to /login by Login, where it gave 401 by Login");
            case CONTEXT_PATH_CHANGED ->
                ofApplication("", "contextPath: /shop", "now has the context path /shop, and not /");
            case CHOICES_CHANGED ->
                ofApplication("choices: [a]", "choices: [b]", "no longer has the setting a, and now has the setting b");
            case DECLARATION_ADDED ->
                ofApplication(
                        "",
                        "declared: {web-socket: {/chat: {origins: any}}}",
                        "has a new WebSocket endpoint /chat (origins: any)");
            case DECLARATION_REMOVED ->
                ofApplication(
                        "declared: {filter-endpoint: {POST /logout: {filter: LogoutFilter}}}",
                        "",
                        "no longer has the filter endpoint POST /logout");
            case DECLARATION_CHANGED ->
                ofApplication(
                        "declared: {security-chain: {ANY /internal/**: {access: login, filters: A}}}",
                        "declared: {security-chain: {ANY /internal/**: {access: open, filters: A}}}",
                        "has changed the security filter chain for ANY /internal/**, which now has (access: open), and not (access: login)");
            case KNOWN_BUGS_CHANGED -> ofApplication("", "knownBugs: [if-range]", "now has the known bug if-range");
            case STEP_REMOVED ->
                red(
                        pipeline("interceptors: [A, B]"),
                        pipeline("interceptors: [B]"),
                        "no longer passes the interceptor A");
            case STEPS_REORDERED ->
                red(
                        pipeline("filters: [A, B]"),
                        pipeline("filters: [B, A]"),
                        "now passes its filters in the order B, A, and not A, B");
            case UNTESTED_STEP_ADDED ->
                red(pipeline("filters: [A]"), pipeline("filters: [A, B, C]"), "now passes the filters B, C");
            case STEP_ADDED ->
                warning(OPEN, OPEN + ", " + pipeline("securityFilters: [A]"), "now passes the security filter A");
            case VALIDATOR_BROKEN ->
                red(
                        fetched("etag: revalidates"),
                        fetched(""),
                        "when fetched no longer has an ETag that revalidates with 304");
            case VALIDATOR_ADDED ->
                warning(
                        fetched(""),
                        fetched("lastModified: revalidates"),
                        "when fetched now has a Last-Modified that revalidates with 304");
            case CACHING_CHANGED ->
                red(
                        answer("default-caching: {values: [no-cache]}"),
                        OPEN,
                        "no longer has Cache-Control: no-cache, unless its handler sets its own");
            case CHALLENGE_CHANGED ->
                red(
                        fetched("challenge: [Basic]"),
                        fetched("challenge: [Bearer]"),
                        "when fetched now has WWW-Authenticate: Bearer, and not WWW-Authenticate: Basic");
            case HEADER_REMOVED ->
                red(
                        answer("added-headers: {values: [X-A]}"),
                        answer("added-headers: {values: [X-B]}"),
                        "no longer has the header X-A, and now has the header X-B");
            case HEADER_ADDED -> warning(fetched(""), fetched("headers: [X-A]"), "when fetched now has headers X-A");
            case ERROR_FIELD_REMOVED ->
                red(fetched("errorFields: [code]"), fetched(""), "when fetched no longer has fields code");
            case ERROR_FIELD_ADDED ->
                warning(fetched(""), fetched("errorFields: [code]"), "when fetched now has fields code");
            case EXCEPTION_HANDLER_CHANGED ->
                red(
                        "lookups: {throws: {X: {resolvedAs: '500'}}}",
                        "lookups: {throws: {X: {resolvedBy: A.any, resolvedAs: '200'}}}",
                        "now sends X to A.any 200, and not to no handler (500)");
            case UNKNOWN_PART_CHANGED ->
                red("unknown: a filter", "", "no longer has a part that is unknown (a filter)");
            case ROUTE_LOST ->
                lost("", "unknown: no sample reaches it", "now has a part that is unknown (no sample reaches it)");
            case ANSWER_LOST ->
                lost(
                        OPEN,
                        "callers: {anonymous: {flaky: rate-limit}}",
                        "has a response in the lock that is now unknown: a rate limit answers with 429");
            case ANSWER_NOW_UNKNOWN ->
                red(
                        OPEN,
                        "callers: {anonymous: {unknown: no page}}",
                        "for anonymous is unknown: no page, where it reached the handler");
            case NEAR_MISS_UNPAIRED ->
                red(
                        OPEN,
                        answer("trailing-slash: {status: 404}"),
                        "with a trailing slash is not in the lock, and gives 404");
            case ANSWER_FLAKY ->
                warning(
                        "callers: {anonymous: {flaky: varies}}",
                        "callers: {anonymous: {flaky: rate-limit}}",
                        "has a response that is unknown: a rate limit answers with 429");
            case ANSWER_WAS_UNKNOWN ->
                warning(
                        "callers: {anonymous: {unknown: no page}}",
                        CLOSED,
                        "for anonymous now gives 401 by Login, where the lock has unknown: no page");
            case ANSWER_UNPAIRED ->
                warning(
                        OPEN,
                        answer("file-in: {a folder: {status: 200}}"),
                        "for a file in a folder now gives 200, which the lock does not have");
        };
    }

    @ParameterizedTest
    @EnumSource
    void eachKindIsFoundWithItsColourAndItsSentence(ChangeKind kind) {
        Example example = exampleOf(kind);
        boolean ofOldLocks = kind == ChangeKind.ANSWER_NOW_UNKNOWN || kind == ChangeKind.KNOWN_BUGS_CHANGED;
        Comparison comparison =
                Comparison.of(example.before(), example.after(), ofOldLocks ? Edition.BASIC : Edition.WHOLE);

        assertThat(comparison.changes()).extracting(Change::kind).containsExactly(kind);
        assertThat(ChangeCases.of(comparison).cases())
                .filteredOn(result -> result.outcome() == example.outcome())
                .extracting(CaseResult::note)
                .containsExactly(example.sentence());
        assertThat(ChangeCases.of(comparison).changes()).singleElement().satisfies(reported -> {
            assertThat(reported.id()).isEqualTo(kind.id());
            assertThat(reported.arguments().isObject()).isTrue();
        });
        assertThat(Comparison.of(example.before(), example.before()).changes())
                .allMatch(change -> change.kind() == kind && kind == ChangeKind.ANSWER_FLAKY);
    }

    /** Users' scripts read the ids from report.json, so the manual pins each one with its severity. */
    @Test
    void theManualHasTheWholeTable() throws IOException {
        String table = Stream.of(ChangeKind.values())
                .map(kind -> "| `" + kind.id() + "` | " + kind.severity().id() + " | " + kind.meaning() + " |\n")
                .collect(joining());
        assertThat(Files.readString(Path.of("../../docs/lock.md"))).contains("|---|\n" + table + "\n");
        assertThat(ChangeKind.values()).extracting(ChangeKind::id).doesNotHaveDuplicates();
    }
}
