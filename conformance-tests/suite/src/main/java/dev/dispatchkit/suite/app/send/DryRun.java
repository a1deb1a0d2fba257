package dev.dispatchkit.suite.app.send;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.DryRunOptions;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.suite.app.snapshot.CorsGrant;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A request that is to stop at the stub in front of its handler.
 *
 * @param request below the context path
 * @param handler the handler that the request is meant for, or empty
 * @param csrf whether the request counts as having a valid CSRF token
 * @param thrown the class of an exception that the stub is to throw
 * @param step how much further than the stub the request goes
 * @param variant which sample of the return type the stub is to return
 */
public record DryRun(
        Request request,
        String handler,
        Identity who,
        boolean csrf,
        Optional<String> thrown,
        BindingStep step,
        int variant) {
    public static DryRun of(Request request, String handler, Identity who) {
        return new DryRun(request, handler, who, true, Optional.empty(), BindingStep.NONE, 0);
    }

    public DryRun withoutCsrfToken() {
        return new DryRun(request, handler, who, false, thrown, step, variant);
    }

    public DryRun throwing(String exceptionClass) {
        return new DryRun(request, handler, who, csrf, Optional.of(exceptionClass), step, variant);
    }

    public DryRun upTo(BindingStep further, int sample) {
        return new DryRun(request, handler, who, csrf, thrown, further, sample);
    }

    DryRun by(Identity other) {
        return new DryRun(request, handler, other, csrf, thrown, step, variant);
    }

    /** @param skipped the filters and interceptors that every dry run skips, whoever sends it */
    DryRunOptions options(String id, Collection<String> skipped, List<String> hiddenHeaders) {
        List<String> bypassed = Stream.concat(who.workarounds().bypassed().stream(), skipped.stream())
                .toList();
        return new DryRunOptions(
                id,
                false,
                who.caller().isTestUser(),
                who.authorities(),
                csrf,
                who.workarounds().https(),
                bypassed,
                hiddenHeaders,
                thrown,
                step,
                variant);
    }

    /** Puts together what came over the wire and what the inspector saw inside the application. */
    DryRunResult read(Exchange exchange, RequestTrace trace) {
        Response response = requireNonNull(exchange.response());
        return new DryRunResult(
                observe(exchange, trace),
                who,
                trace.part().orElse(""),
                trace.trail().stream().map(String::intern).toList(),
                response.status(),
                response.headers(),
                trace.binding()
                        .map(found -> new BoundAnswer(
                                found,
                                response.mediaType(),
                                response.isCut() ? Optional.empty() : Optional.of(response.text()))));
    }

    private Observation observe(Exchange exchange, RequestTrace trace) {
        boolean atStub = trace.handler().isPresent();
        boolean threw = atStub && thrown.isPresent();
        if (threw && trace.unmade()) {
            return DryRunResult.NOT_THROWN;
        }
        Observation.Answer answer = Observations.outcome(exchange);
        if (answer.status() == 429 && !atStub) {
            return Observation.Flaky.RATE_LIMIT;
        }
        Optional<CorsGrant> grant =
                exchange.headers().has("Origin") ? Observations.corsGrant(exchange) : Optional.empty();
        if (trace.then().isPresent() || (atStub && !threw)) {
            return atStub(trace, grant);
        }
        boolean crashed = answer.status() >= 500 && trace.failure().isPresent();
        Optional<String> doubt = doubt(trace, crashed, threw);
        if (doubt.isPresent()) {
            return new Observation.NotObserved(doubt.get());
        }
        return answer.withBy(Observations.writer(trace))
                .withDetails(answer.details().withCors(grant))
                .withFailure(
                        crashed && !threw ? Observations.oneLine(trace.failure().orElseThrow()) : "");
    }

    private Observation atStub(RequestTrace trace, Optional<CorsGrant> grant) {
        String reached = Observations.oneLine(trace.then().or(trace::handler).orElseThrow());
        if (trace.then().isPresent() || !reached.equals(Observations.oneLine(handler))) {
            return new Observation.Diverted(reached, Observations.writer(trace));
        }
        return new Observation.Reached(
                trace.undecided() ? Observation.Reached.Extent.HANDLER_CHECKS : Observation.Reached.Extent.HANDLER,
                grant);
    }

    /** Why a real client may get another answer than this dry run did. Locks hold these texts, so they must stay. */
    private Optional<String> doubt(RequestTrace trace, boolean crashed, boolean threw) {
        if (trace.unknown().isPresent()) {
            return trace.unknown().map(Observations::oneLine);
        }
        if (trace.errorPage().isPresent()) {
            return trace.errorPage()
                    .map(page -> "its error dispatch goes to " + Observations.oneLine(page) + ", which is not run");
        }
        if (crashed && threw && trace.resolvedBy().isEmpty()) {
            return trace.declinedBy().map(advice -> Observations.oneLine(advice) + " fails on a made-up one");
        }
        return crashed && !threw && trace.part().isPresent() && !who.isReal()
                ? Optional.of(Observations.writer(trace) + " fails for a made-up caller")
                : Optional.empty();
    }
}
