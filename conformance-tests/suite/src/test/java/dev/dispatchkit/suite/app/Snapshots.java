package dev.dispatchkit.suite.app;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dispatchkit.suite.app.compare.ChangeCases;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.app.json.SnapshotJson;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Builds small snapshots from routes that are written as in a lock. */
public final class Snapshots {
    private static final ObjectMapper YAML =
            SnapshotJson.configure(YAMLMapper.builder()).build();

    private Snapshots() {}

    /** @param fields the content of a route's block on one line; the handler is {@code A.a} unless it names one */
    public static Route route(String fields) {
        Route route = read(fields, Route.class);
        return route.handler().isEmpty() ? route.withHandler("A.a") : route;
    }

    public static <T> T read(String fields, Class<T> type) {
        try {
            return YAML.readValue("{" + fields + "}", type);
        } catch (JsonProcessingException e) {
            throw new AssertionError(fields, e);
        }
    }

    /** @param titlesAndFields the title of each route, each followed by the content of its block */
    public static Snapshot of(String... titlesAndFields) {
        Map<RouteKey, Route> routes = new HashMap<>();
        for (int i = 0; i < titlesAndFields.length; i += 2) {
            RouteKey key = RouteKey.ofTitle(titlesAndFields[i]).firstFreeAmong(routes.keySet());
            routes.put(key, key.isRoute() ? route(titlesAndFields[i + 1]) : read(titlesAndFields[i + 1], Route.class));
        }
        return Snapshot.complete(Coverage.REGISTRIES_ONLY, Application.EMPTY, routes, Neighbours.NONE);
    }

    public static Snapshot of(Application application) {
        return Snapshot.complete(Coverage.REGISTRIES_ONLY, application, Map.of(), Neighbours.NONE);
    }

    /** The sentence of each case of the comparison that has this outcome. */
    public static List<String> sentences(Snapshot before, Snapshot after, Outcome outcome) {
        return ChangeCases.of(Comparison.of(before, after)).cases().stream()
                .filter(result -> result.outcome() == outcome)
                .map(CaseResult::note)
                .toList();
    }
}
