package dev.dispatchkit.suite.core.result;

import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import java.util.List;
import java.util.Optional;

/**
 * An application's routes, as a run has found them.
 *
 * @param accept the command that writes the lock anew; empty if no lock was checked
 */
public record RouteMap(List<Row> rows, String accept) {
    public static final RouteMap NONE = new RouteMap(List.of(), "");

    /**
     * A route now and in the lock.
     *
     * @param now empty if it is gone
     * @param before present only if it has changed or is gone
     */
    public record Row(Optional<RouteEntry> now, Optional<RouteEntry> before, boolean changed) {
        public static Row unchanged(RouteEntry entry) {
            return new Row(Optional.of(entry), Optional.empty(), false);
        }

        public RouteEntry entry() {
            return now.or(() -> before).orElseThrow();
        }
    }

    public long routeCount() {
        return rows.stream()
                .filter(row -> row.now().filter(RouteEntry::isRoute).isPresent())
                .count();
    }

    public boolean hasChanges() {
        return rows.stream().anyMatch(Row::changed);
    }
}
