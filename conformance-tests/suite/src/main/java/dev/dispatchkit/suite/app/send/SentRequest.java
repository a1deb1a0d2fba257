package dev.dispatchkit.suite.app.send;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.core.io.Text;
import java.util.Optional;
import java.util.Set;

/**
 * A request that the team has listed, and what it really got.
 *
 * @param title tells the request from the others, and holds no value that changes between runs
 * @param path below the application's root
 * @param sender absent for a request that may carry credentials of its own
 */
public record SentRequest(String title, String method, String path, Optional<Caller> sender, Observation answer) {
    /** The key for a request with this title. Requests that would read alike are numbered in the order of sending. */
    public static RouteKey keyFor(String title, Set<RouteKey> taken) {
        RouteKey key = RouteKey.request(Text.visible(title));
        for (int number = 2; taken.contains(key); number++) {
            key = RouteKey.request(Text.visible(title) + " (" + number + ")");
        }
        return key;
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
