package dev.dispatchkit.suite.core.result;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.snapshot.Block;
import java.util.List;
import java.util.Optional;

/**
 * An application's routes, as a run has found them.
 *
 * @param accept the command that writes the lock again; empty if no lock was checked
 */
public record RouteMap(List<Row> rows, List<ReportedChange> changes, String accept) {
    public static final RouteMap NONE = new RouteMap(List.of(), List.of(), "");

    /**
     * A route, or the application as a whole, now and in the lock.
     *
     * @param now absent if the route is gone
     * @param before present only if the route has changed or is gone
     */
    public record Row(Optional<Block> now, Optional<Block> before, boolean changed) {
        public static Row unchanged(Block block) {
            return new Row(Optional.of(block), Optional.empty(), false);
        }

        /** The block as it is now, or as it was if it is gone. */
        public Block latest() {
            return now.or(() -> before).orElseThrow();
        }
    }

    /**
     * One difference from the lock, as {@code report.json} has it.
     *
     * @param id the id of the change's kind
     * @param caseId the case that tells of the change
     * @param cause a key that the changes with one cause share, or empty
     */
    public record ReportedChange(
            String id, String severity, String route, String caseId, String cause, JsonNode arguments) {}

    /** The blocks that the application has now. */
    public List<Block> blocks() {
        return rows.stream().flatMap(row -> row.now().stream()).toList();
    }

    public long routeCount() {
        return blocks().stream().filter(block -> block.key().isRoute()).count();
    }

    /** The number of the team's own requests. */
    public long requestCount() {
        return blocks().stream().filter(block -> block.key().isRequest()).count();
    }

    public boolean hasChanges() {
        return rows.stream().anyMatch(Row::changed);
    }
}
