package dev.dispatchkit.suite.core.report;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;

/**
 * A trace to be drawn: what a rule expected beside what happened.
 *
 * @param rows one for each position in the longer of the two
 */
record TraceView(String title, List<Row> rows) {

    record Row(String expected, String actual, boolean differs) {}

    /** One for each mismatch of traces. A case that passed got the trace that it expected. */
    static List<TraceView> of(CaseResult result) {
        if (result.outcome() == Outcome.PASSED) {
            return result.exchanges().stream()
                    .map(TraceView::events)
                    .filter(events -> !events.isEmpty())
                    .map(events -> beside("Trace, as expected", events, events))
                    .toList();
        }
        return result.mismatches().stream()
                .filter(mismatch -> mismatch.aspects().size() == 1)
                .flatMap(mismatch -> mismatch.about(Aspect.Trace.class))
                .map(trace -> beside(
                        trace.dispatch().isEmpty() ? "Trace" : "Trace of the " + trace.dispatch() + " dispatch",
                        trace.wanted(),
                        trace.seen()))
                .toList();
    }

    /** The events in the answer to a request for a trace; none for any other exchange. */
    static List<String> events(Exchange exchange) {
        Response response = exchange.response();
        if (response == null || !exchange.url().contains("/conformance/traces/")) {
            return List.of();
        }
        return Json.elements(Json.parse(response.text()).path("events"))
                .map(event -> event.path("event").asText()
                        + (event.path("dispatch").asText().equals("request")
                                ? ""
                                : "(" + event.path("dispatch").asText() + ")"))
                .toList();
    }

    /** Lines up the events that both have, so that one stray event marks one row. */
    private static TraceView beside(String title, List<String> expected, List<String> actual) {
        List<Row> rows = new ArrayList<>();
        for (int e = 0, a = 0; e < expected.size() || a < actual.size(); ) {
            boolean wanted = e < expected.size();
            boolean seen = a < actual.size();
            boolean same = wanted && seen && expected.get(e).equals(actual.get(a));
            boolean stray = !same
                    && seen
                    && (!wanted || actual.subList(a, actual.size()).contains(expected.get(e)));
            boolean missing = !same
                    && !stray
                    && (!seen || expected.subList(e, expected.size()).contains(actual.get(a)));
            rows.add(new Row(stray ? "" : expected.get(e++), missing ? "" : Text.visible(actual.get(a++)), !same));
        }
        return new TraceView(title, rows);
    }
}
