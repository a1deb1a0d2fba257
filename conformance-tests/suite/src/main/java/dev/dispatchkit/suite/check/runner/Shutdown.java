package dev.dispatchkit.suite.check.runner;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Stops the server once, with the cases that need a shutdown placed around that moment. */
public final class Shutdown {
    /** Longer than the pause of any request that is to be in flight. */
    private static final Duration ROOM = Duration.ofSeconds(10);

    private static final long POLL_MILLIS = 10;

    private final Client client;
    private final Profile profile;

    public Shutdown(Client client, Profile profile) {
        this.client = client;
        this.profile = profile;
    }

    /**
     * Runs the cases, and stops the server on the way.
     *
     * @param holder a case that keeps a request in flight, so that the server has a reason to linger
     * @param signal asks the server to stop, and returns at once
     */
    public List<CaseResult> run(List<Case> cases, Case holder, Runnable signal) throws InterruptedException {
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            Map<Case, Future<CaseResult>> inFlight = new LinkedHashMap<>();
            List<CaseRunner> runners = new ArrayList<>();
            Stream.concat(Stream.of(holder), cases.stream().filter(one -> one.timing() == Case.Timing.ACROSS_SHUTDOWN))
                    .distinct()
                    .forEach(one -> {
                        CaseRunner running = new CaseRunner(one, client.withExtraTime(ROOM), profile);
                        runners.add(running);
                        inFlight.put(one, pool.submit(() -> across(running)));
                    });
            if (!allArrive(runners) || inFlight.values().stream().anyMatch(Future::isDone)) {
                return cases.stream()
                        .map(one -> CaseResult.unjudged(
                                one,
                                Reason.Kind.NO_ANSWER.with("no request could be held in flight for the shutdown"),
                                List.of()))
                        .toList();
            }
            signal.run();
            List<CaseResult> results = new ArrayList<>();
            for (Case one : cases) {
                if (one.timing() == Case.Timing.DURING_SHUTDOWN) {
                    results.add(during(one, requireNonNull(inFlight.get(holder))));
                }
            }
            for (Case one : cases) {
                if (one.timing() == Case.Timing.ACROSS_SHUTDOWN) {
                    results.add(requireNonNull(inFlight.get(one)).get());
                }
            }
            return results;
        } catch (ExecutionException e) {
            throw new IllegalStateException("The suite itself failed", e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    private boolean allArrive(List<CaseRunner> runners) throws InterruptedException {
        long deadline = System.nanoTime() + client.timeout().toNanos();
        try {
            for (CaseRunner running : runners) {
                while (!running.hasReachedHandler()) {
                    if (System.nanoTime() - deadline > 0) {
                        return false;
                    }
                    Thread.sleep(POLL_MILLIS);
                }
            }
            return true;
        } catch (NoAnswerException e) {
            return false;
        }
    }

    /** Here a dropped connection is the very fault that is looked for, so it fails and is no error. */
    private static CaseResult across(CaseRunner running) throws InterruptedException {
        try {
            return running.run();
        } catch (NoAnswerException e) {
            CaseResult lost = running.unanswered(e);
            return e.kind() == NoAnswerException.Kind.DROPPED
                    ? new CaseResult(
                            lost.id(),
                            lost.rule(),
                            List.of(new Mismatch("a complete response", lost.note(), List.of(new Aspect.NoAnswer()))),
                            Reason.NONE,
                            lost.exchanges())
                    : lost;
        }
    }

    /** A signal takes a moment to act, so the request is repeated for as long as the server has reason to linger. */
    private CaseResult during(Case one, Future<CaseResult> holder) throws InterruptedException {
        while (true) {
            CaseRunner running = new CaseRunner(one, client, profile);
            CaseResult result;
            try {
                result = running.run();
            } catch (NoAnswerException e) {
                CaseResult refused = running.unanswered(e);
                return e.kind() == NoAnswerException.Kind.UNREADABLE
                                || e.kind() == NoAnswerException.Kind.TOO_LARGE
                                || e.kind() == NoAnswerException.Kind.TIMEOUT
                        ? refused
                        : refused.with(Reason.NONE);
            }
            Thread.sleep(POLL_MILLIS);
            if (result.outcome() == Outcome.PASSED || holder.isDone()) {
                return result;
            }
        }
    }
}
