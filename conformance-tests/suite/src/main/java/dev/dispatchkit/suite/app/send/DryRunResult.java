package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.core.http.Headers;
import java.util.List;
import java.util.Optional;

/**
 * What one dry run has shown.
 *
 * @param who the caller, with whatever had to be bypassed for it
 * @param stoppedAt the filter or interceptor that did not let the request through; empty if all did
 * @param trail the filters and interceptors that the request met, in order
 * @param status the status on the wire, whether or not the request reached a stub
 * @param headers the headers on the wire
 * @param bound present if the request went further than the stub
 */
public record DryRunResult(
        Observation answer,
        Identity who,
        String stoppedAt,
        List<String> trail,
        int status,
        Headers headers,
        Optional<BoundAnswer> bound) {
    /** The stub was to throw an exception that it could not create. No snapshot keeps this. */
    public static final Observation NOT_THROWN = new Observation.NotObserved("the exception cannot be created");

    /** The result of a dry run that was not sent, or whose answer cannot be used. */
    static DryRunResult unknown(Observation why, Identity who) {
        return new DryRunResult(why, who, "", List.of(), 0, Headers.NONE, Optional.empty());
    }

    /** Whether this filter or interceptor let the request through. */
    public boolean passed(String step) {
        return trail.contains(step) && !stoppedAt.equals(step);
    }

    /** Whether the request came to a handler, or to the place where a missing one would be. */
    public boolean gotThrough() {
        return passage() == Passage.PASSED;
    }

    public Passage passage() {
        if (!answer.isKnown()) {
            return Passage.UNKNOWN;
        }
        return answer.reachesHandler() || stoppedAt.isEmpty() ? Passage.PASSED : Passage.STOPPED;
    }

    public boolean isFlaky() {
        return answer instanceof Observation.Flaky;
    }

    /**
     * This result as evidence for one of the team's rules.
     *
     * @param request how a finding is to name the request
     */
    public Trial asTrial(Trial.Purpose purpose, String request) {
        return new Trial(purpose, request, answer, passage(), trail);
    }
}
