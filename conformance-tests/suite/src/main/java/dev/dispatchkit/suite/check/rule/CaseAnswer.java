package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.util.List;
import java.util.Optional;

/**
 * All that a check may look at.
 *
 * @param earlier the answer to the case's set-up request
 * @param trace the fixture's events; empty unless a check reads them
 */
public record CaseAnswer(
        Profile profile,
        BaseUrl base,
        Request request,
        Response response,
        Optional<Response> earlier,
        List<Event> trace) {
    /** One entry of a trace. Its dispatch is {@code request}, {@code forward}, {@code include} or {@code error}. */
    public record Event(String dispatch, String name) {}
}
