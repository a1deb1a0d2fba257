package dev.dispatchkit.suite.app.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttemptsTest {
    private static final RouteKey KEY = RouteKey.ofTitle("GET /a");

    private static Observed observed(String fields) {
        Route route = Snapshots.route(fields);
        return new Observed(route.callers(), route.answers(), route.callersByVariant());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            callers: {anonymous: allowed}              | callers: {anonymous: {status: 401}}       | callers: {anonymous: {flaky: varies}}
            callers: {anonymous: allowed}              | callers: {anonymous: {flaky: rate-limit}} | callers: {anonymous: allowed}
            callers: {anonymous: {flaky: rate-limit}}  | callers: {anonymous: allowed}             | callers: {anonymous: allowed}
            answers: {fetched: {flaky: rate-limit}}    | answers: {fetched: {status: 200}}         | answers: {fetched: {status: 200}}
            answers: {fetched: {flaky: varies}}        | answers: {fetched: {status: 200}}         | answers: {fetched: {flaky: varies}}
            answers: {in-browser: {status: 302}}       | handler: A.a                              | answers: {in-browser: {flaky: varies}}
            answers: {added-headers: {values: [A, B]}} | answers: {added-headers: {values: [B]}}   | answers: {added-headers: {values: [B]}}
            """)
    void twoAttemptsAreMerged(String earlier, String later, String merged) {
        assertThat(Attempts.merge(observed(earlier), observed(later))).isEqualTo(observed(merged));
    }

    @ParameterizedTest
    @CsvSource({"false, false, false, 1", "true, false, false, 2", "false, true, false, 3", "true, false, true, 12"})
    void theNumberOfAttemptsDependsOnWhatIsAtStake(boolean forLock, boolean differs, boolean varies, int expected) {
        AtomicInteger attempts = new AtomicInteger();
        Attempts.untilSteady(
                wanted -> Map.of(
                        KEY,
                        observed("answers: {fetched: {status: "
                                + (attempts.incrementAndGet() == 2 && varies ? 500 : 200) + "}}")),
                forLock,
                known -> differs ? Set.of(KEY) : Set.of());
        assertThat(attempts).hasValue(expected);
    }
}
