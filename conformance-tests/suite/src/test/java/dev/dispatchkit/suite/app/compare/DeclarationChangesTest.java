package dev.dispatchkit.suite.app.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclarationChangesTest {
    private static Snapshot application(String route, String chain, String filters) {
        Snapshot routes = Snapshots.of(route, "callers: {anonymous: allowed}");
        Application application = Snapshots.read(
                "declared: {security-chain: {'" + chain + "': {filters: " + filters + "}}}", Application.class);
        return Snapshot.complete(routes.coverage(), application, routes.routes(), Neighbours.NONE);
    }

    private static List<ChangeKind> renamingAFilter(String route, String chain) {
        return DeclarationChanges.between(application(route, chain, "Old"), application(route, chain, "New")).stream()
                .map(Change::kind)
                .toList();
    }

    @Test
    void aChainIsLeftToARouteThatPassesIt() {
        assertThat(renamingAFilter("GET /api/orders", "ANY /api/**")).isEmpty();
    }

    @Test
    void aChainThatNoRoutePassesIsComparedAsDeclared() {
        assertThat(renamingAFilter("GET /orders", "ANY /api/**")).containsExactly(ChangeKind.DECLARATION_CHANGED);
        assertThat(renamingAFilter("GET /api/orders", "POST /api/**")).containsExactly(ChangeKind.DECLARATION_CHANGED);
    }

    @Test
    void aChainThatAlsoGoesByAHeaderIsComparedAsDeclared() {
        assertThat(renamingAFilter("GET /api/orders", "ANY /api/** and the header X-Key"))
                .containsExactly(ChangeKind.DECLARATION_CHANGED);
    }
}
