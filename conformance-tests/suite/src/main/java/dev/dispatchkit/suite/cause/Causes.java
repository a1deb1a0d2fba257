package dev.dispatchkit.suite.cause;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Cause;
import dev.dispatchkit.suite.result.Outcome;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gives failures their cause: an exception handler that the fixture names, or something on the way that an echo shows. */
public final class Causes {
    private static final int MAX_ECHOES = 12;

    private Causes() {}

    /** @param echo present if the fixture has that route */
    public static List<CaseResult> assign(List<CaseResult> results, Optional<Client> echo, boolean onSpring) {
        Map<String, CaseResult> failed = new LinkedHashMap<>();
        results.stream().filter(result -> result.outcome() == Outcome.FAILED).forEach(result -> failed.put(result.id(), result));
        // What is lost on the way comes first: a handler that then answers 400 is not to blame.
        echo.ifPresent(client -> listen(failed, client));
        HandlerCauses.of(unexplained(failed), onSpring).forEach(result -> failed.put(result.id(), result));
        return results.stream().map(result -> failed.getOrDefault(result.id(), result)).toList();
    }

    /** One echo for each kind of failure, as long as the kind is unexplained. */
    private static void listen(Map<String, CaseResult> failed, Client client) {
        Set<List<Object>> tried = new HashSet<>();
        Set<Cause> found = new HashSet<>();
        for (String id : List.copyOf(failed.keySet())) {
            CaseResult result = requireNonNull(failed.get(id));
            Optional<Exchange> exchange = result.exchange().filter(any -> result.cause().isEmpty() && tried.size() < MAX_ECHOES + found.size());
            if (exchange.isPresent() && tried.add(Echoes.kindOf(exchange.get()))) {
                for (Loss loss : Echoes.of(client, exchange.get())) {
                    found.add(loss.cause());
                    failed.replaceAll((key, other) -> other.cause().isEmpty() && loss.explains().test(other) ? other.because(loss.cause()) : other);
                }
            }
        }
    }

    private static List<CaseResult> unexplained(Map<String, CaseResult> failed) {
        return failed.values().stream().filter(result -> result.cause().isEmpty()).toList();
    }
}
