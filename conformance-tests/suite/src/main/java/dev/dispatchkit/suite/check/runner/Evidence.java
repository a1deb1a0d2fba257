package dev.dispatchkit.suite.check.runner;

import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Bounds what a run keeps of its answers, so that thousands of large ones cannot fill the heap. */
final class Evidence {
    private static final long BUDGET = 24 << 20;

    /** Two budgets, so that answers which were right never crowd out one that was wrong. */
    private final AtomicLong ofPassed = new AtomicLong();

    private final AtomicLong ofOthers = new AtomicLong();

    /** The result as it is while the budget lasts, and from then on with only the status of each answer. */
    CaseResult bounded(CaseResult result) {
        long size = result.exchanges().stream()
                .map(Exchange::response)
                .filter(Objects::nonNull)
                .mapToLong(answer -> answer.length()
                        + answer.headers().lines().stream()
                                .mapToLong(line ->
                                        line.name().length() + line.value().length())
                                .sum())
                .sum();
        if ((result.outcome() == Outcome.PASSED ? ofPassed : ofOthers).addAndGet(size) <= BUDGET) {
            return result;
        }
        return result.with(result.exchanges().stream().map(Evidence::statusOnly).toList());
    }

    private static Exchange statusOnly(Exchange exchange) {
        Response answer = exchange.response();
        return answer == null
                ? exchange
                : exchange.answered(new Response(answer.status(), Headers.NONE, new byte[0], true));
    }
}
