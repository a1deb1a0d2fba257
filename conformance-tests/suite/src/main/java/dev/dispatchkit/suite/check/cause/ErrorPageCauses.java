package dev.dispatchkit.suite.check.cause;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.ErrorDispatch;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Explains the failures that arise in the dispatch to the application's error page, after Spring has chosen a status. */
public final class ErrorPageCauses {
    /** The remedy for an error page that is behind a login. */
    public static final String OPEN_ERROR_PAGE = "Let the error dispatch through. In Spring Security, permit the error"
            + " path or add dispatcherTypeMatchers(DispatcherType.ERROR).permitAll(). In a filter or an interceptor,"
            + " exclude the error path";

    /** What can be wrong with an error page. Each text follows the words "its error page". */
    private enum Fault {
        LOGIN("needs a login", OPEN_ERROR_PAGE),
        WRONG_METHOD(
                "is not mapped for the method of the failed request",
                "Map the error page with @RequestMapping and no method, because the error dispatch can keep the request's method"),
        NOT_ACCEPTABLE(
                "has no response in a media type that the request accepts",
                "Have the error page set its own type, as in ResponseEntity.status(status).contentType(MediaType.APPLICATION_JSON).body(body), and give its mapping no produces condition"),
        THROWS(
                "throws",
                "Make sure that the error page and any advice on it can handle every request, including an anonymous one");

        private final String text;
        private final String remedy;

        Fault(String text, String remedy) {
            this.text = text;
            this.remedy = remedy;
        }
    }

    private ErrorPageCauses() {}

    /** Returns one loss for each fault that some failed case shows. */
    static List<Loss> of(List<CaseResult> results) {
        List<Loss> losses = new ArrayList<>();
        for (Fault fault : Fault.values()) {
            results.stream()
                    .filter(result -> result.outcome() == Outcome.FAILED && shows(result, fault))
                    .flatMap(result -> dispatchOf(result).stream())
                    // A missing path is the example that a reader can try most easily.
                    .min(Comparator.comparing((ErrorDispatch one) -> one.before() == one.after())
                            .thenComparing(one -> one.before() != 404)
                            .thenComparing(ErrorDispatch::before))
                    .ifPresent(example ->
                            losses.add(new Loss(cause(fault, example), result -> shows(result, fault), false)));
        }
        return losses;
    }

    private static boolean shows(CaseResult result, Fault fault) {
        return dispatchOf(result).flatMap(dispatch -> faultOf(dispatch, result)).equals(Optional.of(fault));
    }

    private static Optional<ErrorDispatch> dispatchOf(CaseResult result) {
        return result.exchange().map(Exchange::response).flatMap(ErrorDispatch::of);
    }

    private static Optional<Fault> faultOf(ErrorDispatch dispatch, CaseResult result) {
        if (dispatch.metLogin()) {
            return Optional.of(Fault.LOGIN);
        }
        boolean changed = dispatch.before() != dispatch.after();
        return switch (dispatch.stage()) {
            // Spring Boot 2 keeps the status when it denies the error page, and only leaves the page out.
            case STOPPED -> missesErrorChain(result) && hasNoBody(result) ? Optional.of(Fault.LOGIN) : Optional.empty();
            case WRONG_METHOD -> changed ? Optional.of(Fault.WRONG_METHOD) : Optional.empty();
            case NOT_ACCEPTABLE -> changed ? Optional.of(Fault.NOT_ACCEPTABLE) : Optional.empty();
            case THREW -> Optional.of(Fault.THROWS);
            case ABSENT, REACHED -> Optional.empty();
        };
    }

    private static boolean missesErrorChain(CaseResult result) {
        return result.mismatches().stream()
                .flatMap(mismatch -> mismatch.about(Aspect.Trace.class))
                .anyMatch(trace ->
                        trace.dispatch().equals("error") && trace.seen().isEmpty());
    }

    private static boolean hasNoBody(CaseResult result) {
        return result.exchange()
                .map(Exchange::response)
                .filter(answer -> answer.length() == 0)
                .isPresent();
    }

    private static Cause cause(Fault fault, ErrorDispatch example) {
        String effect = example.before() == example.after()
                ? "The application answers " + example.before() + " without its error page"
                : "The application turns " + example.before() + " into " + example.after();
        String where = example.stage() == ErrorDispatch.Stage.STOPPED ? ", which is checked by " : ", in ";
        return new Cause(
                effect + ": its error page " + fault.text + (example.name().isEmpty() ? "" : where + example.name()),
                fault.remedy);
    }
}
