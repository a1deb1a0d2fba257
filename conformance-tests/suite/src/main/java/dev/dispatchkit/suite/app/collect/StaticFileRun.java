package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Observations;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Really fetches a few static files. A file's name and type are not recorded, since files come and go. */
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

    /**
     * Adds what an anonymous caller gets for one file of each group. This shows a filter or an interceptor that begins
     * to guard some files, however it picks them.
     *
     * @param groups one file for each pattern, both relative to the mapping's locations
     */
    static Observed withGroups(Observed answers, RouteRequests requests, Mapping mapping, Map<String, String> groups) {
        String start = mapping.pattern().literalStart() + "/";
        Map<String, Supplier<DryRunResult>> runs = new TreeMap<>();
        groups.forEach((group, file) -> {
            if (mapping.pattern().matches(start + file)) {
                runs.put(
                        start + group, requests.own(new Sample("GET", start + file, "", Map.of()), Identity.ANONYMOUS));
            }
        });
        // A file has a line of its own while a rule names it. It is asked for again once that rule is gone.
        for (String path : requests.plan().lockedFiles(mapping.key())) {
            if (!path.contains("*")
                    && path.startsWith(start)
                    && mapping.pattern().matches(path)) {
                runs.computeIfAbsent(
                        path, any -> requests.own(new Sample("GET", path, "", Map.of()), Identity.ANONYMOUS));
            }
        }
        Observed all = answers;
        for (Map.Entry<String, Supplier<DryRunResult>> run : runs.entrySet()) {
            Observation answer = run.getValue().get().answer();
            int status = answer instanceof Observation.Answer sent ? sent.status() : 0;
            if (status == 404 && !groups.containsKey(run.getKey().substring(start.length()))) {
                // The file has been deleted, which is no change.
                continue;
            }
            all = all.with(
                    new Scenario(Scenario.Kind.FILES_LIKE, Text.visible(run.getKey())),
                    status == 200 ? Observation.Answer.of(200, "") : answer);
        }
        return all;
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
