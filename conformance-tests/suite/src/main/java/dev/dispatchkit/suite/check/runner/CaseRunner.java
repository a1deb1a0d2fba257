package dev.dispatchkit.suite.check.runner;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.rule.Bodies;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** One case under way: sends its requests, keeps the exchanges, and judges the answers. */
final class CaseRunner {
    private static final String TRACE_HEADER = "X-Conformance-Trace";
    /** The fixture names here a handler of the application that the request would have run. */
    static final String TAKEN_BY = "X-Conformance-Taken-By";

    private static final int KEPT_BODY = 8 << 10;
    private static final long POLL_MILLIS = 10;

    /** An answer came, and yet it cannot be judged. */
    static final class Undecided extends Exception {
        private static final long serialVersionUID = 1;

        private final transient Reason reason;

        Undecided(String why) {
            this(Reason.Kind.NO_ANSWER.with(why));
        }

        Undecided(Reason reason) {
            super(null, null, false, false);
            this.reason = reason;
        }
    }

    private final Case subject;
    private final Client client;
    private final Profile profile;
    private final String traceId = UUID.randomUUID().toString();
    private final List<Exchange> exchanges = new CopyOnWriteArrayList<>();

    CaseRunner(Case subject, Client client, Profile profile) {
        this.subject = subject;
        this.client = client;
        this.profile = profile;
    }

    /** @throws NoAnswerException which {@link #unanswered} turns into a result */
    CaseResult run() throws NoAnswerException, InterruptedException {
        try {
            Optional<Response> earlier = Optional.empty();
            if (subject.setUp().isPresent()) {
                Step setUp = subject.setUp().get();
                earlier = Optional.of(send(setUp.request()));
                List<Mismatch> mismatches =
                        setUp.expected().judge(observe(setUp.request(), earlier.get(), Optional.empty(), List.of()));
                if (!mismatches.isEmpty()) {
                    return result(Reason.Kind.SET_UP_FAILED.with(), mismatches);
                }
            }
            return (subject.steps().size() == 1 ? step(0, earlier) : stepsTogether(earlier))
                    .with(List.copyOf(exchanges));
        } catch (Undecided e) {
            return CaseResult.unjudged(subject, e.reason, exchanges);
        }
    }

    CaseResult unanswered(NoAnswerException e) {
        exchanges.add(e.attempt());
        return CaseResult.unjudged(subject, Reason.Kind.NO_ANSWER.with(requireNonNull(e.getMessage())), exchanges);
    }

    /** Whether the server has noted anything for the case's first request. */
    boolean hasReachedHandler() throws NoAnswerException {
        Response response = requireNonNull(
                client.send(Request.get(traceRequest(0).target() + "?now").accept("application/json"))
                        .response());
        return !Json.parse(response.text()).path("events").isEmpty();
    }

    private CaseResult stepsTogether(Optional<Response> earlier)
            throws NoAnswerException, Undecided, InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(subject.steps().size());
        try {
            List<Callable<CaseResult>> steps = IntStream.range(
                            0, subject.steps().size())
                    .<Callable<CaseResult>>mapToObj(i -> () -> step(i, earlier))
                    .toList();
            CaseResult worst = result(Reason.NONE, List.of());
            for (Future<CaseResult> step : pool.invokeAll(steps)) {
                worst = step.get().outcome().compareTo(worst.outcome()) > 0 ? step.get() : worst;
            }
            return worst;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof NoAnswerException noAnswer) {
                throw noAnswer;
            }
            if (e.getCause() instanceof Undecided undecided) {
                throw undecided;
            }
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    private CaseResult step(int index, Optional<Response> earlier)
            throws NoAnswerException, Undecided, InterruptedException {
        Step step = subject.steps().get(index);
        Request request = earlier.map(step.request()::following).orElse(step.request());
        if (step.readsTrace() || subject.timing() == Case.Timing.ACROSS_SHUTDOWN) {
            request = request.header(TRACE_HEADER, traceId + "-" + index);
        }
        Response response = send(request);
        CaseAnswer seen = observe(request, response, earlier, step.readsTrace() ? readTrace(index) : List.of());
        List<Mismatch> mismatches = step.expected().judge(seen);
        if (mismatches.isEmpty()) {
            List<Mismatch> flaws = response.status() < 400 ? mismatches : Bodies.WELL_FORMED.judge(seen);
            return result(flaws.isEmpty() ? Reason.NONE : Reason.Kind.MALFORMED.with(), flaws);
        }
        List<Step.Tolerance> tolerances = step.tolerances().stream()
                .filter(tolerance -> tolerance.profiles().contains(profile.name()))
                .toList();
        return tolerances.stream()
                .filter(tolerance -> tolerance.answer().judge(seen).isEmpty())
                .map(tolerance -> result(
                        Reason.Kind.TOLERATED.with(
                                profile.name(), tolerance.deviation().description()),
                        mismatches))
                .findFirst()
                .or(() -> OwnAnswers.of(step.expected(), seen)
                        .map(reason -> result(reason, reason.is(Reason.Kind.CHOICE) ? List.of() : mismatches)))
                .or(() -> lostBody(tolerances, seen, mismatches))
                .orElseGet(() -> result(Reason.NONE, mismatches));
    }

    /** Where the status is wrong in a way that is tolerated, and the body is missing, it is the body that fails the case. */
    private Optional<CaseResult> lostBody(List<Step.Tolerance> tolerances, CaseAnswer seen, List<Mismatch> mismatches) {
        return tolerances.stream()
                .filter(tolerance ->
                        seen.response().length() == 0 && mismatches.stream().anyMatch(Mismatch::isAboutStatus))
                .map(tolerance -> result(
                        Reason.Kind.DEVIATION_NOT_WHOLE.with(
                                tolerance.deviation().description()),
                        tolerance.answer().judge(seen)))
                .filter(result -> result.mismatches().stream().allMatch(Mismatch::isAboutBody))
                .findFirst();
    }

    private List<CaseAnswer.Event> readTrace(int index) throws NoAnswerException, Undecided, InterruptedException {
        long deadline = System.nanoTime() + client.timeout().toNanos();
        while (true) {
            Exchange exchange = client.sendInBulk(traceRequest(index));
            Response response = requireNonNull(exchange.response());
            JsonNode trace = Json.parse(response.text());
            boolean readable = response.status() == 200
                    && trace.path("complete").isBoolean()
                    && trace.path("events").isArray();
            if (readable && !trace.path("complete").asBoolean() && System.nanoTime() - deadline < 0) {
                Thread.sleep(POLL_MILLIS);
                continue;
            }
            keep(exchange);
            if (!readable) {
                throw new Undecided(
                        response.status() == 404
                                ? Reason.Kind.TRACE_LOST.with()
                                : Reason.Kind.NO_ANSWER.with(
                                        "the trace is unreadable (status " + response.status() + ")"));
            }
            if (!trace.path("complete").asBoolean()) {
                throw new Undecided(Reason.Kind.TRACE_INCOMPLETE.with());
            }
            return Json.elements(trace.path("events"))
                    .map(event -> new CaseAnswer.Event(
                            event.path("dispatch").asText(), event.path("event").asText()))
                    .toList();
        }
    }

    private Request traceRequest(int index) {
        return Request.get(Fixture.TRACES + traceId + "-" + index).accept("application/json");
    }

    private Response send(Request request) throws NoAnswerException, Undecided {
        Exchange exchange = subject.origin() == Case.Origin.WRITTEN
                        && Rule.CORE_TOPICS.contains(subject.rule().topic())
                ? client.send(request)
                : client.sendInBulk(request);
        keep(exchange);
        Response response = requireNonNull(exchange.response());
        Optional<String> taker = response.headers().value(TAKEN_BY);
        if (taker.isPresent() && !subject.needs().isEmpty()) {
            throw new Undecided(
                    Reason.Kind.RULED_OUT.with(Text.clip(taker.get(), 200) + " takes the path, and was not run"));
        }
        if (response.isCut() && !subject.needs().isEmpty()) {
            throw new Undecided("the body is longer than " + (Client.MAX_BODY >> 20)
                    + " MiB, but the fixture sends only short ones");
        }
        String coding = response.headers().value("Content-Encoding").orElse("identity");
        if (!coding.equalsIgnoreCase("identity")
                && response.length() > 0
                && !subject.needs().isEmpty()
                && !request.headers().has("Accept-Encoding")) {
            throw new Undecided(
                    "the body is compressed with " + Text.clip(coding, 40) + ", which the request did not ask for");
        }
        return response;
    }

    private void keep(Exchange exchange) {
        Response response = requireNonNull(exchange.response());
        // A server that makes up the rest of a body may take it from other people's requests, which no report is to
        // hold.
        exchanges.add(
                exchange.answered(response.cutTo(exchange.isMisframed() && response.status() < 400 ? 0 : KEPT_BODY)));
    }

    private CaseAnswer observe(
            Request request, Response response, Optional<Response> earlier, List<CaseAnswer.Event> trace) {
        return new CaseAnswer(profile, client.base(), request, response, earlier, trace);
    }

    private CaseResult result(Reason reason, List<Mismatch> mismatches) {
        return new CaseResult(subject.id(), subject.rule(), mismatches, reason, exchanges);
    }
}
