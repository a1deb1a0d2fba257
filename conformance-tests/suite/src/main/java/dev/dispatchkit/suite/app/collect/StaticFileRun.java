package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Observations;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Really fetches one file of a static location. The file's name and type are not recorded, since files come and go. */
final class StaticFileRun {
    private StaticFileRun() {}

    /** The result is empty if the route serves none of these files, or if no caller gets to them. */
    static Optional<Observation> fetch(RouteRequests requests, Mapping mapping, List<String> files) {
        UrlPattern pattern = mapping.pattern();
        return files.stream()
                .map(file -> pattern.isLiteral() && mapping.spelling().endsWith("/" + file)
                        ? mapping.spelling()
                        : pattern.literalStart() + "/" + file)
                .filter(pattern::matches)
                .findFirst()
                .map(path -> new Sample("GET", path, "", Map.of()))
                .flatMap(sample -> requests.asEachCaller(sample)
                        .firstThrough()
                        .flatMap(result -> observe(requests, sample, result)));
    }

    private static Optional<Observation> observe(RouteRequests requests, Sample sample, DryRunResult result) {
        if (result.answer().reachesHandler() || result.answer() instanceof Observation.Diverted) {
            return Optional.empty();
        }
        if (!(result.answer() instanceof Observation.Answer answer) || answer.status() != 200) {
            return Optional.of(result.answer());
        }
        Observation.Answer found = Observation.Answer.of(200, "")
                .withDetails(Details.NONE.withCacheControl(Observations.cacheControl(result.headers())));
        return Optional.of(RealRequests.withValidators(found, Request.get(sample.target()), result.headers(), again -> {
            Headers.Line condition = again.headers().lines().get(0);
            return requests.own(sample.with(condition.name(), condition.value()), result.who())
                    .get()
                    .status();
        }));
    }
}
