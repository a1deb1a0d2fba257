package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.stream.Stream;

/** A request, the answer that it must get, and the other answers that a profile may tolerate. */
public record Step(Request request, Check expected, List<Tolerance> tolerances) {
    /** An answer that the named profiles take with a warning. */
    public record Tolerance(Deviation deviation, List<String> profiles, Check answer) {}

    public Step tolerating(Tolerance tolerance) {
        return new Step(
                request,
                expected,
                Stream.concat(tolerances.stream(), Stream.of(tolerance)).toList());
    }

    public boolean readsTrace() {
        return expected.reads(Check.Part.TRACE)
                || tolerances.stream().anyMatch(tolerance -> tolerance.answer().reads(Check.Part.TRACE));
    }
}
