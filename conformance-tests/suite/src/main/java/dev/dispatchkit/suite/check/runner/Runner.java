package dev.dispatchkit.suite.check.runner;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs cases in parallel, and gives up early on a server that has stopped answering. */
public final class Runner {
    /** So many time-outs end a run, even if the server still answers the simplest request. */
    private static final int MAX_TIMEOUTS = 8;

    /** So many cases without a readable answer end it too: there can be no verdict any more. */
    private static final int MAX_UNREADABLE = 64;

    private static final int LIMITED_TRIES = 5;

    private final Client client;
    private final Profile profile;
    private final int jobs;
    private final Request signOfLife;
    private final AtomicInteger timeouts = new AtomicInteger();
    private final AtomicInteger unreadable = new AtomicInteger();
    private final Evidence evidence = new Evidence();
    private volatile @Nullable String givenUp;

    /** @param signOfLife a request that the server answers as long as it lives */
    public Runner(Client client, Profile profile, int jobs, Request signOfLife) {
        this.client = client;
        this.profile = profile;
        this.jobs = jobs;
        this.signOfLife = signOfLife;
    }

    public static Runner onFixture(Client client, Profile profile, int jobs) {
        return new Runner(client, profile, jobs, Fixture.ABOUT);
    }

    /** The results, in the order of the cases. */
    public List<CaseResult> run(List<Case> cases, Runnable onEach) throws InterruptedException {
        return inParallel(cases, one -> {
            CaseResult result = runPastRateLimit(one);
            onEach.run();
            return result;
        });
    }

    public <T, R> List<R> inParallel(List<T> items, Jobs.Job<T, R> job) {
        return Jobs.map(items, jobs, job);
    }

    /** A rate limit steps aside for the fixture once it has turned the sign of life away. */
    private CaseResult runPastRateLimit(Case one) throws InterruptedException {
        for (int tries = 0; tries < LIMITED_TRIES; tries++) {
            CaseResult result = runInFull(one);
            if (result.outcome() == Outcome.PASSED
                    || result.exchanges().stream()
                            .noneMatch(exchange -> exchange.response() != null
                                    && exchange.response().status() == 429)
                    || (signOfLife(tries) != 200 && tries > 1)) {
                return bounded(result);
            }
        }
        return run(one);
    }

    private int signOfLife(int times) {
        try {
            int status =
                    requireNonNull(client.sendInBulk(signOfLife).response()).status();
            return times > 0 ? signOfLife(times - 1) : status;
        } catch (NoAnswerException e) {
            return 0;
        }
    }

    public CaseResult run(Case one) throws InterruptedException {
        return bounded(runInFull(one));
    }

    /** The result, with no more of its answers than the run has room for. */
    public CaseResult bounded(CaseResult result) {
        return evidence.bounded(result);
    }

    /** For a caller that looks at the answers first, and then keeps only what {@link #bounded} gives. */
    public CaseResult runInFull(Case one) throws InterruptedException {
        String reason = givenUp;
        if (reason != null) {
            return CaseResult.unjudged(one, Reason.Kind.NO_ANSWER.with("not run: " + reason), List.of());
        }
        CaseRunner running = new CaseRunner(one, client, profile);
        try {
            CaseResult result = running.run();
            if (result.outcome() == Outcome.ERROR && !result.reason().is(Reason.Kind.TRACE_LOST)) {
                count(result.reason().is(Reason.Kind.TRACE_INCOMPLETE));
            }
            return result;
        } catch (NoAnswerException e) {
            // A server need not answer what is no whole message, and a proxy may not pass its end on.
            if (e.attempt().isMisframed()
                    && Set.of(NoAnswerException.Kind.DROPPED, NoAnswerException.Kind.TIMEOUT)
                            .contains(e.kind())) {
                return CaseResult.unjudged(
                        one,
                        Reason.Kind.NOT_APPLICABLE.with(
                                "the server leaves an incomplete request unanswered, as it may"),
                        List.of(e.attempt()));
            }
            considerGivingUp(e);
            return running.unanswered(e);
        }
    }

    /** For a caller that has its own client, and its own idea of what a missing answer means. */
    public CaseResult attempt(Case one, Client through) throws NoAnswerException, InterruptedException {
        return new CaseRunner(one, through, profile).run();
    }

    /** Whether the server still answers its simplest request, and with no 429. If not, the run is given up. */
    public boolean isServed() {
        try {
            if (givenUp == null
                    && requireNonNull(client.sendInBulk(signOfLife).response()).status() == 429) {
                givenUp = "the server keeps answering 429; give a lower --rate";
            }
        } catch (NoAnswerException e) {
            givenUp = "the server stopped answering (" + e.getMessage() + ")";
        }
        return givenUp == null;
    }

    /** Why the run ended early, if it did. */
    public Optional<String> givenUp() {
        return Optional.ofNullable(givenUp);
    }

    private void count(boolean timedOut) {
        if (timedOut && timeouts.incrementAndGet() >= MAX_TIMEOUTS) {
            givenUp = MAX_TIMEOUTS + " requests timed out";
        } else if (unreadable.incrementAndGet() >= MAX_UNREADABLE) {
            givenUp = MAX_UNREADABLE + " responses could not be read";
        }
    }

    public void considerGivingUp(NoAnswerException failure) {
        count(failure.kind() == NoAnswerException.Kind.TIMEOUT);
        if (givenUp == null) {
            try {
                client.send(signOfLife);
            } catch (NoAnswerException e) {
                givenUp = "the server stopped answering (" + e.getMessage() + ")";
            }
        }
    }
}
