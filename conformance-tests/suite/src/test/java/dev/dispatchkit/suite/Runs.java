package dev.dispatchkit.suite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.result.StoredCases;
import java.util.List;

/** Small runs, made by hand. */
public final class Runs {
    private Runs() {}

    public static CaseResult result(String id, Outcome outcome, Exchange... exchanges) {
        Rule rule = new Rule(
                id.replaceFirst("^([^/]*/[^/]*).*", "$1"),
                Level.MUST,
                "It holds",
                Citation.rfc9110("1").source());
        return StoredCases.read(
                id,
                rule,
                outcome,
                "",
                outcome == Outcome.FAILED ? List.of(new Mismatch("status 304", "status 200")) : List.of(),
                List.of(exchanges));
    }

    public static Exchange exchange(String url, int status, Headers headers, String body) {
        return new Exchange("GET", url, Headers.NONE, "", new Response(status, headers, body.getBytes(UTF_8), false));
    }

    public static Run run(CaseResult... cases) {
        return shard("1/1", cases);
    }

    public static Run shard(String shard, CaseResult... cases) {
        return new Run(
                new Run.Subject(
                        "check",
                        "http://server",
                        List.of("http://server"),
                        "Acme",
                        "spring-7",
                        List.of(),
                        Shard.parse(shard)),
                false,
                List.of(cases),
                List.of(),
                List.of());
    }
}
