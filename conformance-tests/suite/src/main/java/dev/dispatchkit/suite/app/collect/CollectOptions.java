package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.app.httpfile.Playback;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Logins;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.shape.RealFields;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.core.text.UrlWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What is to be collected, whichever kind of server is asked.
 *
 * @param coverage the sources whose answers go into the snapshot
 * @param lock the snapshot that the new one will be compared with
 * @param writesLock whether a lock is to be written, which takes a second attempt at every route
 * @param edition how much is asked, which depends on the format of the lock
 * @param logins the callers from {@code --as} and {@code --login}, who are logged in already
 * @param headers the headers of {@code --header}
 * @param rules the team's rules, for which further requests are sent
 * @param httpFile the team's own requests
 * @param scrub removes credentials from a text that the server sent
 */
public record CollectOptions(
        Coverage coverage,
        Optional<Snapshot> lock,
        boolean writesLock,
        Edition edition,
        Logins logins,
        Headers headers,
        List<RouteRule> rules,
        Optional<Playback> httpFile,
        UnaryOperator<String> scrub) {
    /** Locks of format 2 were written with a test that also took a path such as {@code /catalog-offers} for a logout. */
    private static final Pattern EARLIER_LOGOUT = Pattern.compile("(?is).*(log|sign)[-_]?(out|off).*");

    boolean isLogout(String path) {
        return edition == Edition.BASIC ? EARLIER_LOGOUT.matcher(path).matches() : UrlWords.isLogout(path);
    }

    /** Asks until the answers are steady. The function makes a snapshot from the answers so far. */
    Map<RouteKey, Observed> untilSteady(
            Function<Predicate<RouteKey>, Map<RouteKey, Observed>> attempt,
            Function<Map<RouteKey, Observed>, Snapshot> snapshot) {
        return Attempts.untilSteady(
                attempt,
                writesLock,
                observed -> lock
                        .map(known -> Comparison.of(known, snapshot.apply(observed), edition)
                                .routesWithOtherAnswers())
                        .orElse(Set.of())
                        .stream()
                        .filter(observed::containsKey)
                        .collect(toSet()));
    }

    /**
     * Sends the team's own requests if the snapshot or a rule needs them. They may change data, so they go only once.
     *
     * @param testUsers those who may send a real request, by each of their names
     */
    List<SentRequest> play(RealRequests requests, Map<String, Identity> testUsers) {
        if (httpFile.isEmpty() || !(coverage.has(Coverage.Source.REQUESTS) || !rules.isEmpty())) {
            return List.of();
        }
        Map<String, Identity> callers = new TreeMap<>(testUsers);
        logins.restored().forEach(who -> callers.put(who.caller().name(), who));
        return httpFile.get().send(requests, callers, this::isLocked);
    }

    private boolean isLocked(SentRequest request) {
        return lock.filter(known -> Stream.of(request.title(), request.maskedTitle())
                        .map(Text::visible)
                        .map(RouteKey::request)
                        .anyMatch(key -> known.routes().containsKey(key)))
                .isPresent();
    }

    /** The shape with the fields of a real answer. Locks of formats 1 and 2 have no such fields. */
    Shape withRealFields(RouteKey key, Shape shape, RealFields real, List<String> sampledValues) {
        if (edition == Edition.BASIC) {
            return shape;
        }
        Map<String, Field> locked = lock.map(known -> known.routes().get(key))
                .map(route -> route.shape().fetchedFields())
                .orElse(Map.of());
        Map<String, Field> fields =
                new HashMap<>(real.beyond(shape.returns().map(Output::fields).orElse(Map.of()), locked));
        fields.keySet().removeIf(path -> !scrub.apply(path).equals(path));
        return shape.withFetched(fields, sampledValues);
    }

    /** The snapshot with the team's own requests added, if it is to hold them. */
    Snapshot withRequests(Snapshot snapshot, List<SentRequest> sent) {
        if (!coverage.has(Coverage.Source.REQUESTS)) {
            return snapshot;
        }
        Map<RouteKey, SentRequest> byTitle = new HashMap<>();
        sent.forEach(request -> byTitle.put(RouteKey.request(request.title(), byTitle.keySet()), request));
        Map<RouteKey, Route> routes = new HashMap<>();
        UrlMasks.maskKeys(byTitle).forEach((key, request) -> {
            // A path that is also in --paths has a block already.
            Route route = snapshot.routes().getOrDefault(key, Route.EMPTY);
            routes.put(
                    key,
                    scrubbed(route.withAnswers(route.answers().with(Scenario.FETCHED, request.answer())))
                            .withShape(withRealFields(key, route.shape(), request.fields(), List.of())));
        });
        return snapshot.withRoutes(routes);
    }

    /** A server may put a credential into a redirect, a header or an exception's message. */
    Route scrubbed(Route route) {
        return route.mapObservations(answer -> {
            if (answer instanceof Observation.Answer sent) {
                return new Observation.Answer(
                        sent.status(),
                        sent.type(),
                        scrub.apply(sent.location()),
                        sent.by(),
                        sent.details().mapText(scrub),
                        scrub.apply(sent.failure()));
            }
            return answer instanceof Observation.Reached reached
                    ? new Observation.Reached(
                            reached.reaches(), reached.details().mapText(scrub).cors())
                    : answer;
        });
    }
}
