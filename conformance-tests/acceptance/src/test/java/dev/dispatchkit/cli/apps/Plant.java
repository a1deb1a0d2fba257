package dev.dispatchkit.cli.apps;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A change in the source, a real request that shows it, and the gate's sentence for it.
 *
 * @param user empty for an anonymous caller
 */
record Plant(
        String kind,
        UnaryOperator<Sample> edit,
        Request request,
        String user,
        Function<Response, Object> seen,
        Object before,
        Object after,
        String sentence) {
    /** One that changes an answer's status. */
    static Plant of(String text, String other, Request request, String user, int before, int after, String sentence) {
        return new Plant(
                sentence,
                sample -> sample.replacing(text, other),
                request,
                user,
                Response::status,
                before,
                after,
                sentence);
    }

    Object observe(Running shop) throws Exception {
        return seen.apply(user.isEmpty() ? shop.send(request) : shop.send(request, user));
    }

    @Override
    public String toString() {
        return kind;
    }
}
