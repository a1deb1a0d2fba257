package dev.dispatchkit.suite.app.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.compare.Comparison;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a lock leaves out must not depend on other routes, and must still show when it changes. */
class AbridgementTest {
    private static final String UNKNOWN_PATH = "callers: {anonymous: {status: 404}}";
    private static final RouteKey WIDE = RouteKey.ofTitle("GET /orders/{id}");
    private static final RouteKey NARROW = RouteKey.ofTitle("GET /orders/new");
    private static final Scenario AT_NEW = Scenario.variant("at /orders/new");

    private static Snapshot with(Snapshot snapshot, Neighbours neighbours) {
        return Snapshot.complete(snapshot.coverage(), snapshot.application(), snapshot.routes(), neighbours);
    }

    private static Snapshot lockOf(Snapshot snapshot) {
        return new Abridgement(snapshot).abridged();
    }

    private static List<String> red(Snapshot before, Snapshot after) {
        return Snapshots.sentences(lockOf(before), after, Outcome.FAILED);
    }

    private static Snapshot oneRoute(String answers) {
        return Snapshots.of(
                "unknown path", UNKNOWN_PATH, "GET /a", "callers: {anonymous: allowed}, answers: {" + answers + "}");
    }

    private static Snapshot bothOrders() {
        return with(
                Snapshots.of(
                        "unknown path",
                        UNKNOWN_PATH,
                        WIDE.title(),
                        "handler: Orders.show(long), lookups: {variant: {at /orders/new: {goesTo: Orders.show()}}}",
                        NARROW.title(),
                        "handler: Orders.show(), answers: {other-case: {goesTo: Orders.show(long)}}"),
                new Neighbours(
                        Map.of("Orders.show(long)", "Orders.show", "Orders.show()", "Orders.show"),
                        Map.of(WIDE, Map.of(AT_NEW, NARROW)),
                        Map.of(NARROW, Set.of(Scenario.OTHER_CASE)),
                        Set.of()));
    }

    @Test
    void anOverlappingRouteWithAnOverloadedHandlerChangesNoOtherBlock() {
        Snapshot wide = Snapshots.of("unknown path", UNKNOWN_PATH, WIDE.title(), "handler: Orders.show");
        Snapshot narrow = Snapshots.of(
                "unknown path",
                UNKNOWN_PATH,
                NARROW.title(),
                "handler: Orders.show, answers: {other-case: {status: 404}}");
        assertThat(lockOf(bothOrders()).routes())
                .containsAllEntriesOf(lockOf(wide).routes())
                .containsAllEntriesOf(lockOf(narrow).routes());
        assertThat(Comparison.of(lockOf(bothOrders()), bothOrders()).changes()).isEmpty();
    }

    @Test
    void theRequestsThatANewRouteTakesFromAnOldOneAreStillReported() {
        assertThat(red(Snapshots.of("unknown path", UNKNOWN_PATH, WIDE.title(), "handler: Orders.show"), bothOrders()))
                .containsExactly(
                        "GET /orders/{id} at /orders/new now goes to Orders.show(), and not to Orders.show(long)",
                        "GET /orders/new is new, and goes to Orders.show()");
    }

    @Test
    void aNarrowerRouteThatStopsWinningIsRed() {
        Snapshot after = Snapshots.of(
                "unknown path",
                UNKNOWN_PATH,
                WIDE.title(),
                "handler: Orders.show",
                NARROW.title(),
                "handler: Orders.show, takenBy: {goesTo: Other.show}");
        assertThat(red(bothOrders(), after))
                .containsExactly("GET /orders/new now goes to Other.show, and not to Orders.show");
    }

    @Test
    void aNearMissThatStartsOrStopsMissingIsRed() {
        Snapshot misses = oneRoute("trailing-slash: {status: 404}");
        assertThat(red(misses, misses)).isEmpty();
        assertThat(red(misses, oneRoute("trailing-slash: allowed")))
                .containsExactly("GET /a with a trailing slash now reaches the handler, where it did not match");
        assertThat(red(misses, oneRoute("trailing-slash: {status: 500}")))
                .containsExactly("GET /a with a trailing slash now gives 500, where it did not match");
        assertThat(red(oneRoute("trailing-slash: allowed"), misses))
                .containsExactly("GET /a with a trailing slash now gives 404, where it reached the handler");
    }

    @Test
    void anExceptionIsLeftOutWhileItGetsTheAnswerOfAnyOther() {
        Snapshot usual = oneRoute("throws: {anything else: {status: 500}, X: {status: 500}}");
        Snapshot handled = oneRoute("throws: {anything else: {status: 500}, X: {status: 404}}");
        assertThat(lockOf(usual)).isEqualTo(lockOf(oneRoute("throws: {anything else: {status: 500}}")));
        assertThat(red(usual, usual)).isEmpty();
        assertThat(red(usual, handled)).containsExactly("X, thrown at GET /a, now gives 404, where it gave 500");
        assertThat(red(handled, usual)).containsExactly("X, thrown at GET /a, now gives 500, where it gave 404");
    }
}
