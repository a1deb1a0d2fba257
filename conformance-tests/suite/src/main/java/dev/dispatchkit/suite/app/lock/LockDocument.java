package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The top level of a lock of format 3, in the order of the file.
 *
 * @param writtenBy the release of dispatchkit
 * @param requests the team's own requests, by their titles
 * @param end is always true and always last, so that a file which was cut short cannot pass for a shorter lock
 */
record LockDocument(
        int format,
        String writtenBy,
        Coverage recordedWith,
        Application application,
        Map<String, String> knownDefects,
        Optional<Route> unknownPath,
        Map<RouteKey, Route> routes,
        Map<String, Route> requests,
        boolean end) {
    static LockDocument of(Lock lock) {
        Snapshot snapshot = lock.snapshot();
        Map<RouteKey, Route> routes = new LinkedHashMap<>();
        Map<String, Route> requests = new LinkedHashMap<>();
        snapshot.routes().forEach((key, route) -> {
            if (key.isRoute()) {
                routes.put(key, route);
            } else if (key.isRequest()) {
                requests.put(key.spelling(), route);
            }
        });
        return new LockDocument(
                lock.format(),
                lock.release().toString(),
                snapshot.coverage(),
                snapshot.application(),
                new TreeMap<>(lock.defects()),
                Optional.ofNullable(snapshot.routes().get(RouteKey.UNKNOWN_PATH)),
                routes,
                requests,
                true);
    }

    /** The sections that precede the routes. The other components are empty, and so are not written. */
    LockDocument beforeRoutes() {
        return new LockDocument(
                format, writtenBy, recordedWith, application, knownDefects, unknownPath, Map.of(), Map.of(), false);
    }

    /** The sections that follow the routes, by their keys. */
    Map<String, Object> afterRoutes() {
        Map<String, Object> sections = new LinkedHashMap<>();
        if (!requests.isEmpty()) {
            sections.put("requests", requests);
        }
        sections.put("end", end);
        return sections;
    }

    Snapshot snapshot() {
        Map<RouteKey, Route> all = new HashMap<>(routes);
        unknownPath.ifPresent(route -> all.put(RouteKey.UNKNOWN_PATH, route));
        requests.forEach((title, route) -> all.put(RouteKey.request(title), route));
        return Snapshot.abridged(recordedWith, application, all);
    }
}
