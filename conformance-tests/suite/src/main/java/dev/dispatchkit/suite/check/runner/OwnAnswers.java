package dev.dispatchkit.suite.check.runner;

import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.Optional;
import java.util.Set;

/** What an application's own exception handler may answer in the framework's place. */
final class OwnAnswers {
    private static final Set<String> ORDINARY_METHODS = Set.of("GET", "HEAD", "POST");

    private OwnAnswers() {}

    /** Present if the answer differs from the rule's only in a status that is the application's to choose. */
    static Optional<Reason> of(Check expected, CaseAnswer seen) {
        int status = seen.response().status();
        Optional<Resolution> resolution = Resolution.of(seen.response());
        if (status < 400 || resolution.isEmpty()) {
            return Optional.empty();
        }
        String handler = resolution.get().handler();
        boolean onlyStatus = Resolution.CARRIED.stream().anyMatch(other -> holdsWith(other, expected, seen));
        Reason chosen = Reason.Kind.CHOICE.with(handler + " answers");
        return Optional.ofNullable(
                switch (resolution.get().kind()) {
                    case UNEXPECTED ->
                        !onlyStatus
                                ? null
                                : status >= 500
                                        ? chosen
                                        : Reason.Kind.HARMLESS.with(handler + " blames the client, with " + status
                                                + ", for a failure of the server");
                    case LATENT ->
                        onlyStatus
                                ? Reason.Kind.HARMLESS.with(
                                        handler
                                                + " would override an exception's @ResponseStatus; the application has no such exception yet")
                                : null;
                    // HTTP has no must on which status means bad input.
                    case FRAMEWORK -> status < 500 && holdsWith(400, expected, seen) ? chosen : null;
                    case REFUSED ->
                        !holdsWith(400, expected, seen) && !mayBeRefused(seen.request())
                                ? null
                                : status < 500
                                        ? chosen
                                        : Reason.Kind.HARMLESS.with(handler + " answers what it refuses with " + status
                                                + ", until it is given a RequestRejectedHandler");
                    case ANNOTATED -> null;
                });
    }

    /**
     * A firewall may refuse a doubled slash although Ant patterns would match it, and it may allow only some methods. One
     * that refuses ordinary requests hides the fixture, and that is no choice.
     */
    private static boolean mayBeRefused(Request request) {
        return request.path().contains("//") || !ORDINARY_METHODS.contains(request.method());
    }

    private static boolean holdsWith(int status, Check expected, CaseAnswer seen) {
        Response real = seen.response();
        Response other = new Response(status, real.headers(), real.bytes(), real.isCut());
        return expected.judge(new CaseAnswer(
                        seen.profile(), seen.base(), seen.request(), other, seen.earlier(), seen.trace()))
                .isEmpty();
    }
}
