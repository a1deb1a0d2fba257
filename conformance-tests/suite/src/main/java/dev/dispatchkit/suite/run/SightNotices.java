package dev.dispatchkit.suite.run;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.suite.app.send.Aftereffects;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.BlindSpot;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Sight;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tells what a run could not see, and what would let it see that. */
final class SightNotices {
    private static final int MAX_NAMED = 5;
    private static final String SEND_REAL_REQUEST =
            "To check more, write a real request in an .http file, and give the file with --requests.";

    private SightNotices() {}

    static List<String> of(Snapshot snapshot) {
        Sight sight = Sight.of(snapshot.blocks());
        List<String> notices = new ArrayList<>(ofUnjudged(sight));
        Map<BlindSpot, List<RouteKey>> partial = new LinkedHashMap<>();
        sight.partial()
                .forEach((key, spots) -> spots.forEach(spot ->
                        partial.computeIfAbsent(spot, any -> new ArrayList<>()).add(key)));
        partial.forEach((spot, keys) -> notices.add(sentence(keys, "judged only in part", spot)));

        undeclaredResponses(snapshot).ifPresent(notices::add);
        Application application = snapshot.application();
        if (!application.unknown().isEmpty()) {
            notices.add("Some parts of the application cannot be listed, so they are neither counted nor judged ("
                    + application.unknown() + "). " + SEND_REAL_REQUEST);
        }
        Set<String> rules = application
                .declared()
                .getOrDefault(Declaration.Kind.ACCESS_RULE, Map.of())
                .keySet();
        if (!rules.isEmpty()) {
            notices.add(
                    "No dry run can show all that " + Text.count(rules.size(), "access rule") + " of Spring Security "
                            + (rules.size() == 1 ? "decides" : "decide") + " (for " + few(List.copyOf(rules))
                            + "). The gate compares how they are declared, and does not see a change inside your own code.");
        }
        return notices;
    }

    /** A real answer makes up for a return type that says nothing. */
    private static Optional<String> undeclaredResponses(Snapshot snapshot) {
        Map<String, Shape> undeclared = new LinkedHashMap<>();
        snapshot.routes().forEach((key, route) -> {
            Shape shape = route.shape();
            if (shape.unknown().isEmpty()
                    && shape.returns()
                            .filter(output -> output.body() == Output.Body.NOT_DECLARED)
                            .isPresent()) {
                undeclared.put(key.spelling(), shape);
            }
        });
        List<String> unseen = undeclared.entrySet().stream()
                .filter(one -> one.getValue().fetchedFields().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        if (unseen.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Text.count(unseen.size(), "route") + (unseen.size() == 1 ? " has" : " have")
                        + " no declared response shape (" + few(unseen)
                        + "), so the gate does not see a changed field there. Return a specific type, or record a real response with --fetch or --requests.");
    }

    /** What a skipped filter or interceptor does is not in the snapshot. */
    static List<String> ofSkipped(Aftereffects found) {
        Stream<String> limiters = found.limiters().stream()
                .map(name -> "The dry runs used up the rate limit of " + name
                        + ", so they skipped it. To have it judged too, lift the limit in the test profile.");
        Stream<String> caches = found.caches().stream()
                .map(
                        name -> name
                                + " answers from a cache, so the dry runs skipped it. The gate does not check which callers get a cached response.");
        return Stream.concat(limiters, caches).map(Text::visible).toList();
    }

    static List<String> ofUnjudged(Sight sight) {
        Map<BlindSpot, List<RouteKey>> bySpot = new LinkedHashMap<>();
        sight.unjudged()
                .forEach((key, spot) ->
                        bySpot.computeIfAbsent(spot, any -> new ArrayList<>()).add(key));
        return bySpot.entrySet().stream()
                .map(one -> sentence(one.getValue(), "not judged", one.getKey()))
                .toList();
    }

    private static String sentence(List<RouteKey> keys, String extent, BlindSpot spot) {
        String noun = keys.stream().allMatch(RouteKey::isRequest) ? "request" : "route";
        return Text.count(keys.size(), noun) + (keys.size() == 1 ? " was " : " were ") + extent + " ("
                + few(keys.stream().map(RouteKey::spelling).toList()) + "), because " + reasonAndRemedy(spot);
    }

    private static String few(List<String> names) {
        return names.stream().limit(MAX_NAMED).collect(joining(", "))
                + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
    }

    private static String reasonAndRemedy(BlindSpot spot) {
        if (spot instanceof BlindSpot.Flaky flaky) {
            return ofFlaky(flaky.answer());
        }
        if (spot instanceof BlindSpot.NotObserved notObserved) {
            return "a response is unknown: " + notObserved.reason() + ". "
                    + (notObserved.ofTestUser()
                            ? "To check more, give real credentials with --as or --login."
                            : SEND_REAL_REQUEST);
        }
        if (spot instanceof BlindSpot.NoCallerPasses blocked) {
            return "no caller gets past " + blocked.obstacle()
                    + ". If some client should, give its credentials with --as or"
                    + " --login, or a header that every client sends with --header.";
        }
        if (spot instanceof BlindSpot.Uninspected part) {
            return "this is unknown: " + part.reason() + ". " + SEND_REAL_REQUEST;
        }
        if (spot instanceof BlindSpot.UnknownInputs inputs) {
            return "the inputs and outputs are unknown: " + inputs.reason() + ". " + SEND_REAL_REQUEST;
        }
        if (spot instanceof BlindSpot.UntriedInputs inputs) {
            return inputs.reason() + ". The inputs are compared as they are declared, and bad input is not tried.";
        }
        if (spot instanceof BlindSpot.NeedsValues needed) {
            return "--fetch got 400 or 404 with a sample value. Give one that exists: "
                    + needed.names().stream()
                            .map(name -> "--param " + name + "=VALUE")
                            .collect(joining(" ")) + ".";
        }
        return "the handler has a check of its own, which a dry run does not run. " + SEND_REAL_REQUEST;
    }

    private static String ofFlaky(Observation.Flaky answer) {
        String cause = Phrases.cause(answer) + ". ";
        return switch (answer.flaky()) {
            case RATE_LIMIT -> cause + "Lift the limit in the test profile, or give --rate.";
            case VARIES -> "a response differs between attempts. Turn off the cause in your test profile.";
            case NEEDS_MODEL -> cause + "Give --fetch to record the headers of the real response.";
            case OTHER_INSTANCE -> cause + "Give the URL of one instance, or start the application with --app.";
            case LOGIN_LOST -> cause + "Give that caller with --login instead of --as, so that it can log in again.";
            case CACHED -> cause + "Turn the cache off in the test profile.";
        };
    }
}
