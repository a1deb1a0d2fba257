package dev.dispatchkit.suite.app.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The application here has one filter. It gives a status to answer with, or 0 to let the request through. */
class AftereffectsTest {
    private int requests;

    private static Aftereffects application(String filter, ToIntFunction<DryRun> answer) {
        return new Aftereffects(
                (runs, skipped) -> {
                    Map<DryRun, DryRunResult> results = new LinkedHashMap<>();
                    runs.forEach(run -> results.put(
                            run, result(run, filter, skipped.contains(filter) ? 0 : answer.applyAsInt(run))));
                    return results;
                },
                true);
    }

    private static DryRunResult result(DryRun run, String filter, int status) {
        if (status == 0) {
            return new DryRunResult(
                    Observation.Reached.ALLOWED, run.who(), "", List.of(filter), 204, Headers.NONE, Optional.empty());
        }
        Observation answer = status == 429 ? Observation.Flaky.RATE_LIMIT : Observation.Answer.of(status, "");
        return new DryRunResult(
                answer,
                run.who(),
                filter,
                List.of(filter),
                status,
                Headers.NONE.with("Retry-After", "3600"),
                Optional.empty());
    }

    private static List<Integer> statuses(Aftereffects application, String... paths) {
        Identity user = Identity.testUser(Caller.ANY_USER, List.of());
        List<DryRun> runs = Stream.of(paths)
                .flatMap(path -> Stream.of(user, Identity.ANONYMOUS).map(who -> DryRun.of(Request.get(path), "", who)))
                .toList();
        return runs.stream()
                .map(application.send(runs)::get)
                .map(DryRunResult::status)
                .toList();
    }

    @Test
    void aLimitThatTheDryRunsHaveUsedUpIsSkipped() {
        Aftereffects application = application("RateLimiter", run -> ++requests > 2 ? 429 : 0);

        assertThat(statuses(application, "/a", "/b")).containsOnly(204);
        assertThat(application.limiters()).containsExactly("RateLimiter");
    }

    @Test
    void aPathThatIsAlwaysLimitedStaysUnknown() {
        Aftereffects application =
                application("RateLimiter", run -> run.request().path().equals("/b") ? 429 : 0);

        assertThat(statuses(application, "/a", "/b")).containsExactly(204, 204, 429, 429);
    }

    @Test
    void aLimitThatMayAlsoBeALoginIsNotSkipped() {
        assertThat(statuses(application("ApiKeyFilter", run -> ++requests > 2 ? 429 : 0), "/a", "/b"))
                .containsExactly(204, 204, 429, 429);
        requests = 0;
        assertThat(statuses(
                        application("Throttle", run -> List.of(0, 401, 429).get(Math.min(2, requests++))), "/a", "/b"))
                .containsExactly(204, 401, 429, 429);
    }

    @Test
    void aCacheIsSkipped() {
        Set<String> stored = new HashSet<>();
        Aftereffects application =
                application("Pages", run -> stored.add(run.request().path()) ? 0 : 200);

        assertThat(statuses(application, "/a", "/b")).containsOnly(204);
        assertThat(application.caches()).containsExactly("Pages");
    }

    @Test
    void aLoginThatRefusesWith200IsNoCache() {
        Aftereffects application =
                application("Login", run -> run.who().caller().isTestUser() ? 0 : 200);

        assertThat(statuses(application, "/a")).containsExactly(204, 200);
        assertThat(application.caches()).isEmpty();
    }
}
