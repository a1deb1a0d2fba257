package dev.dispatchkit.suite.check.cause;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives failures their cause: an exception handler that the fixture names, or something on the way that an echo shows. */
public final class Causes {
    private static final int MAX_ECHOES = 12;

    private static final Loss MALFORMED = new Loss(
            new Cause(
                    "Error responses are not well formed",
                    "In the code that writes the error, set a single Content-Type, and drop the Content-Length of the response that the error replaces"),
            result -> result.reason().is(Reason.Kind.MALFORMED),
            false);

    private final List<Loss> losses = new ArrayList<>(List.of(MALFORMED));
    private final boolean onSpring;

    public Causes(boolean onSpring) {
        this.onSpring = onSpring;
    }

    /** Sends one echo for each kind of failure, as long as the kind is unexplained. The server must still run. */
    public void listen(List<CaseResult> results, Client client) {
        Set<List<Object>> tried = new HashSet<>();
        for (CaseResult result : results) {
            if (result.outcome() == Outcome.FAILED
                    && lossOf(result).isEmpty()
                    && tried.size() < MAX_ECHOES + losses.size()) {
                result.exchange()
                        .filter(exchange -> tried.add(Echoes.kindOf(exchange)))
                        .ifPresent(exchange -> losses.addAll(Echoes.of(client, exchange)));
            }
        }
    }

    public List<CaseResult> assign(List<CaseResult> results) {
        losses.addAll(ErrorPageCauses.of(results));
        Map<String, CaseResult> failed = new LinkedHashMap<>();
        // What is lost on the way comes first: a handler that then answers 400 is not to blame.
        results.stream()
                .filter(result -> result.outcome() == Outcome.FAILED)
                .forEach(result -> failed.put(
                        result.id(),
                        lossOf(result).map(loss -> loss.mark(result)).orElse(result)));
        List<CaseResult> unexplained = unexplained(failed);
        HandlerCauses.of(unexplained, onSpring).forEach(result -> failed.put(result.id(), result));
        Map<String, Cause> byHandler = new HashMap<>();
        unexplained.forEach(result -> handlerOf(result)
                .ifPresent(handler -> requireNonNull(failed.get(result.id()))
                        .cause()
                        .ifPresent(cause -> byHandler.putIfAbsent(handler, cause))));
        Set<Cause> red = failed.values().stream()
                .flatMap(result -> result.cause().stream())
                .collect(toSet());
        return results.stream()
                .map(result -> result.outcome() != Outcome.WARNED || result.isOfStack()
                        ? failed.getOrDefault(result.id(), result)
                        // A warning that comes of the same is fixed with it, and is no news of its own.
                        : lossOf(result)
                                .map(Loss::cause)
                                .or(() -> handlerOf(result).map(byHandler::get))
                                .filter(red::contains)
                                .map(result::because)
                                .orElse(result))
                .toList();
    }

    private static Optional<String> handlerOf(CaseResult result) {
        return result.exchange().map(Exchange::response).flatMap(Resolution::of).map(Resolution::handler);
    }

    private Optional<Loss> lossOf(CaseResult result) {
        return losses.stream().filter(loss -> loss.explains().test(result)).findFirst();
    }

    private static List<CaseResult> unexplained(Map<String, CaseResult> failed) {
        return failed.values().stream()
                .filter(result ->
                        result.outcome() == Outcome.FAILED && result.cause().isEmpty())
                .toList();
    }
}
