package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.shape.RealFields;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import java.util.Optional;

/**
 * A request that the team has listed, and what it really got.
 *
 * @param title tells the request from the others, and holds no value that changes between runs
 * @param path below the application's root
 * @param sender absent for a request that may carry credentials of its own
 */
public record SentRequest(
        String title, String method, String path, Optional<Caller> sender, Observation answer, RealFields fields) {
    /** The title without the secrets and the personal data that its URL may hold. */
    public String maskedTitle() {
        return UrlMasks.title(title);
    }

    /**
     * This request as evidence for one of the team's rules.
     *
     * @param request how a finding is to name the request
     */
    public Trial asTrial(String request) {
        return Trial.of(method.equals("GET") ? Trial.Purpose.REAL_GET : Trial.Purpose.REAL_OTHER, request, answer);
    }
}
