package dev.dispatchkit.suite.check.runner;

import dev.dispatchkit.suite.check.rule.ErrorDispatch;
import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.ArrayList;
import java.util.List;

/** Names what keeps many cases from being judged. */
public final class Diagnoses {

    private Diagnoses() {}

    /** Cases that a login stopped become errors: the dispatch behind it was never seen. */
    public static List<CaseResult> withoutLoginFailures(List<CaseResult> results) {
        return results.stream()
                .map(result -> metLogin(result)
                        ? new CaseResult(
                                result.id(), result.rule(), List.of(), Reason.Kind.LOGIN.with(), result.exchanges())
                        : result)
                .toList();
    }

    public static List<String> of(List<CaseResult> results) {
        List<String> causes = new ArrayList<>();
        if (results.stream().anyMatch(result -> result.reason().is(Reason.Kind.TRACE_LOST))) {
            boolean someKept = results.stream()
                    .anyMatch(result -> result.outcome().isJudged()
                            && result.rule().topic().equals("interceptors")
                            && result.exchanges().stream()
                                    .anyMatch(one -> one.url().contains("/conformance/traces/")));
            causes.add(
                    someKept
                            ? "Some traces were lost. A trace is read with a second request, which must reach the same instance: behind a load balancer, point the suite at one replica, or pin it with --header."
                            : "All traces were lost. In a port, a trace must exist from the moment that a request with X-Conformance-Trace enters, and GET /conformance/traces/{id} must give it; see docs/core.md. "
                                    + "A proxy that drops that header, or a load balancer that sends the second request elsewhere, has the same effect.");
        }
        if (results.stream().anyMatch(result -> result.reason().is(Reason.Kind.LOGIN))) {
            causes.add(
                    "A login wall or CSRF protection covers part of the fixture. Let /conformance/** through, for every method "
                            + "and for the error dispatch, or pass credentials with --header.");
        }
        return causes;
    }

    private static boolean metLogin(CaseResult result) {
        boolean wrong = result.outcome() == Outcome.FAILED || result.reason().is(Reason.Kind.TRACE_LOST);
        return wrong && result.exchanges().stream().anyMatch(Diagnoses::isLogin);
    }

    /** The fixture never answers 401, and answers 403 only to a request with an Origin or one that asks to be stopped. */
    private static boolean isLogin(Exchange exchange) {
        Response response = exchange.response();
        if (response == null || Resolution.of(response).isPresent()) {
            return false;
        }
        if (ErrorDispatch.of(response).filter(ErrorDispatch::metLogin).isPresent()) {
            // The fixture was reached, and the application's own callers lose the status of an error in the same way.
            return false;
        }
        boolean mayBeForbidden =
                exchange.headers().has("Origin") || exchange.headers().has("X-Stop-At");
        return response.status() == 401
                || (response.status() == 403
                        && !mayBeForbidden
                        && !response.headers().has("X-Intercepted"))
                || (response.status() / 100 == 3
                        && response.headers()
                                .value("Location")
                                .orElse("")
                                .matches("(?is).*(log-?in|sign-?in|oauth|/sso|/auth).*"));
    }
}
