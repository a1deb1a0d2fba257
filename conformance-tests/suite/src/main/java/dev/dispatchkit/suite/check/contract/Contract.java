package dev.dispatchkit.suite.check.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.io.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;

/** Reads {@code docs/contract.json}. */
public final class Contract {
    private static final JsonNode WHOLE = read();
    private static final List<FixtureRoute> ROUTES =
            Json.elements(WHOLE.path("routes")).map(FixtureRoute::new).toList();

    private Contract() {}

    public static List<FixtureRoute> routes() {
        return ROUTES;
    }

    /** The names that a list of the core has. */
    static Set<String> inCore(String list) {
        return Set.copyOf(WHOLE.path("core").path(list).findValuesAsText("name"));
    }

    /** The path that a case asks for, as the contract writes it. */
    public static String pathOf(Case one) {
        return one.steps()
                .get(0)
                .request()
                .path()
                .replaceFirst("^" + FixtureRoute.ROOT, "")
                .replace("%20", " ");
    }

    /** The routes on which a case rests. */
    static List<FixtureRoute> askedBy(Case one, List<FixtureRoute> routes) {
        String path = pathOf(one);
        List<FixtureRoute> covering =
                routes.stream().filter(route -> route.covers(path)).toList();
        if (!covering.isEmpty()) {
            return covering;
        }
        // A near miss, or another spelling, rests on the routes that are spelt most like it.
        int best =
                routes.stream().mapToInt(route -> likeness(route, path)).max().orElse(0);
        return routes.stream().filter(route -> likeness(route, path) == best).toList();
    }

    private static int likeness(FixtureRoute route, String path) {
        int length = 0;
        while (length < Math.min(route.path().length(), path.length())
                && route.path().charAt(length) == path.charAt(length)) {
            length++;
        }
        return length;
    }

    private static JsonNode read() {
        try (InputStream in = requireNonNull(Contract.class.getResourceAsStream("contract.json"))) {
            return Json.parse(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
