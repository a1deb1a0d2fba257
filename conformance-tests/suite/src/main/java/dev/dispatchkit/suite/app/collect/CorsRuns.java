package dev.dispatchkit.suite.app.collect;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Workarounds;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Tries a route from a foreign origin, from each origin that its CORS settings name, and from each that the lock has. */
final class CorsRuns {
    private static final String FOREIGN_ORIGIN = "https://foreign.example";

    private CorsRuns() {}

    /**
     * @param https whether the application demands HTTPS; a browser adds nothing else to a preflight
     * @param admitted a caller who gets through; without one, only preflights are sent
     */
    static Map<Scenario, Supplier<DryRunResult>> queue(
            RouteRequests requests, RouteKey key, boolean https, Optional<Identity> admitted) {
        Identity browser = https ? Identity.ANONYMOUS.using(Workarounds.NONE.overHttps()) : Identity.ANONYMOUS;
        DispatchDescriptor settings = requests.plain().reply();
        Set<String> origins = new TreeSet<>(requests.plan().lockedOrigins(key));
        settings.origins().stream()
                .filter(origin -> origin.matches("[!-~]{2,}"))
                .map(CorsRuns::example)
                .forEach(origins::add);
        origins.add(FOREIGN_ORIGIN);
        String headers = settings.corsHeaders().stream()
                .map(name -> name.equals("*") ? "X-Any" : name)
                .filter(name -> name.matches("[!-~]+"))
                .collect(joining(", "));

        Sample sample = requests.sample();
        Map<Scenario, Supplier<DryRunResult>> runs = new HashMap<>();
        for (String origin : origins) {
            String name = origin.equals(FOREIGN_ORIGIN) ? Scenario.FOREIGN_ORIGIN.name() : origin;
            Sample preflight = new Sample("OPTIONS", sample.path(), sample.query(), Map.of("Origin", origin))
                    .with("Access-Control-Request-Method", sample.method());
            if (!headers.isEmpty()) {
                preflight = preflight.with("Access-Control-Request-Headers", headers);
            }
            Scenario asking = new Scenario(Scenario.Kind.PREFLIGHT, name);
            runs.put(asking, requests.shared(asking, preflight, browser));
            Scenario sending = new Scenario(Scenario.Kind.FROM_ORIGIN, name);
            admitted.ifPresent(who -> runs.put(sending, requests.shared(sending, sample.with("Origin", origin), who)));
        }
        return runs;
    }

    /** One origin that an origin pattern, such as {@code https://*.example:[8080,8081]}, matches. */
    private static String example(String pattern) {
        return pattern.replaceFirst(":\\[(\\d*).*]$", ":$1")
                .replaceFirst(":\\*?$", ":8000")
                .replaceFirst("^\\*://", "https://")
                .replace("*", "any");
    }
}
