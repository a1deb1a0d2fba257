package dev.dispatchkit.suite.app.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.Snapshots;
import dev.dispatchkit.suite.app.snapshot.Abridgement;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The changes that look like a compatible one, and are not. */
class CompatibilityTest {
    private static final String OPEN = "callers: {anonymous: allowed}";
    private static final String CLOSED = "callers: {anonymous: {status: 401, by: Login}}";

    private static List<ChangeKind> kinds(Snapshot before, Snapshot after) {
        return kinds(before, after, Edition.WHOLE);
    }

    private static List<ChangeKind> kinds(Snapshot before, Snapshot after, Edition edition) {
        return Comparison.of(new Abridgement(before).abridged(), after, edition).changes().stream()
                .map(Change::kind)
                .toList();
    }

    private static Snapshot handlers(String first, String second) {
        return Snapshots.of("GET /a", "handler: " + first, "GET /b", "handler: " + second);
    }

    @Test
    void requestsThatGoToAHandlerWhichWasThereBeforeAreNoRename() {
        assertThat(kinds(handlers("A.a", "A.b"), handlers("A.b", "A.a")))
                .isNotEmpty()
                .allMatch(kind -> kind.severity().isRed());
        assertThat(kinds(handlers("A.a", "A.b"), handlers("A.b", "A.b"))).containsExactly(ChangeKind.HANDLER_CHANGED);
        assertThat(kinds(handlers("A.a", "A.b"), Snapshots.of("GET /a", "handler: A.b")))
                .containsExactly(ChangeKind.HANDLER_CHANGED, ChangeKind.ROUTE_REMOVED);
    }

    @Test
    void aHandlerThatIsSplitOrMovedToAnotherClassIsRenamed() {
        assertThat(kinds(handlers("A.both", "A.both"), handlers("A.both", "A.b")))
                .containsExactly(ChangeKind.HANDLER_RENAMED);
        assertThat(kinds(handlers("A.a", "A.b"), handlers("B.a", "C.b")))
                .containsOnly(ChangeKind.HANDLER_RENAMED)
                .hasSize(2);
    }

    @Test
    void anotherRedirectOrViewIsNoRename() {
        assertThat(kinds(handlers("redirect /a", "view b"), handlers("redirect /c", "Pages.b")))
                .containsOnly(ChangeKind.HANDLER_CHANGED)
                .hasSize(2);
    }

    @Test
    void aRenameHidesNoOtherChange() {
        assertThat(kinds(Snapshots.of("GET /a", CLOSED), Snapshots.of("GET /a", "handler: B.b, " + OPEN)))
                .containsExactly(ChangeKind.HANDLER_RENAMED, ChangeKind.CALLER_ADMITTED);
    }

    @Test
    void locksOfFormatsOneAndTwoKeepTheirColours() {
        Snapshot after = Snapshots.of("GET /a", "handler: B.b, " + CLOSED, "GET /b", "handler: B.c, " + CLOSED);

        assertThat(kinds(Snapshots.of("GET /a", CLOSED), after, Edition.BASIC))
                .containsExactly(ChangeKind.HANDLER_CHANGED, ChangeKind.ROUTE_ADDED);
    }

    @Test
    void aNewRouteIsOpenIfAnyVariantOfItLetsAnonymousIn() {
        String route = "handler: B.b, " + CLOSED + ", callersByVariant: {variant: {as POST: {anonymous: allowed}}}";

        assertThat(kinds(Snapshots.of("GET /a", CLOSED), Snapshots.of("GET /a", CLOSED, "ANY /b", route)))
                .containsExactly(ChangeKind.OPEN_ROUTE_ADDED);
    }

    private static Snapshot withLatest(String typeOfId, boolean hasLatest) {
        String show = "shape: {takes: {path: {id: {type: " + typeOfId
                + ", required: true, validated: false}}}, returns: {body: none}}, " + OPEN;
        if (!hasLatest) {
            return Snapshots.of("GET /orders/{id}", show);
        }
        Snapshot both = Snapshots.of(
                "GET /orders/{id}", show + ", lookups: {variant: {at /orders/latest: {goesTo: A.latest}}}",
                "GET /orders/latest", "handler: A.latest, " + OPEN);
        Map<Scenario, RouteKey> narrower =
                Map.of(Scenario.variant("at /orders/latest"), RouteKey.ofTitle("GET /orders/latest"));
        return Snapshot.complete(
                both.coverage(),
                both.application(),
                both.routes(),
                new Neighbours(Map.of(), Map.of(RouteKey.ofTitle("GET /orders/{id}"), narrower), Map.of(), Set.of()));
    }

    @Test
    void aNarrowerRouteBreaksClientsOnlyIfTheOlderRouteCouldServeItsPath() {
        assertThat(kinds(withLatest("long", false), withLatest("long", true)))
                .containsExactly(ChangeKind.PUBLIC_ROUTE_ADDED);
        assertThat(kinds(withLatest("string", false), withLatest("string", true)))
                .contains(ChangeKind.VARIANT_DIVERTED);
    }

    private static Snapshot throwing(String classes, String answers) {
        Snapshot routes =
                Snapshots.of("GET /a", OPEN + ", answers: {throws: {anything else: {status: 500}, " + answers + "}}");
        Application application = Snapshots.read("exceptionClasses: [" + classes + "]", Application.class);
        return Snapshot.complete(routes.coverage(), application, routes.routes(), Neighbours.NONE);
    }

    @Test
    void onlyAnExceptionThatTheEarlierBuildLackedMayGetAnyAnswer() {
        Snapshot after = throwing("Taken", "Taken: {status: 409}");

        assertThat(kinds(throwing("", ""), after)).containsExactly(ChangeKind.EXCEPTION_ADDED);
        assertThat(kinds(throwing("Taken", ""), after)).containsExactly(ChangeKind.EXCEPTION_ANSWER_CHANGED);
        assertThat(kinds(throwing("Used", "Used: {status: 400}"), after))
                .as("renamed, with another status")
                .containsExactly(ChangeKind.EXCEPTION_ANSWER_CHANGED);
        assertThat(kinds(throwing("", ""), throwing("", "IllegalStateException: {status: 409}")))
                .containsExactly(ChangeKind.EXCEPTION_ANSWER_CHANGED);
    }

    @Test
    void aHarmlessAnnotationHidesNoLostGuard() {
        assertThat(kinds(
                        Snapshots.of("GET /a", "pipeline: {annotations: {guards: ['@AdminOnly']}}"),
                        Snapshots.of("GET /a", "pipeline: {annotations: {others: ['@Transactional']}}")))
                .containsExactly(ChangeKind.ANNOTATIONS_CHANGED);
    }

    @Test
    void aNewFolderOfStaticFilesIsOpenIfAnonymousGetsAFile() {
        String files = "handler: static files, " + CLOSED
                + ", callersByVariant: {variant: {at /ui/index.html: {anonymous: {status: 200}}}}";

        assertThat(kinds(Snapshots.of("GET /a", CLOSED), Snapshots.of("GET /a", CLOSED, "GET /ui*/**", files)))
                .containsExactly(ChangeKind.OPEN_ROUTE_ADDED);
    }

    private static Snapshot serving(String type, String caching) {
        return Snapshots.of(
                "GET /a.js",
                "callers: {anonymous: {status: 200, type: %s, details: {cacheControl: [%s]}}}"
                        .formatted(type, caching));
    }

    @Test
    void anotherNameForJavaScriptAndANewBanOnCachingAreCompatible() {
        Snapshot before = serving("application/javascript", "");

        assertThat(kinds(before, serving("text/javascript", ""))).containsExactly(ChangeKind.DETAIL_CHANGED);
        assertThat(kinds(before, serving("text/javascript", "no-store"))).containsExactly(ChangeKind.HEADER_ADDED);
        assertThat(kinds(before, serving("text/javascript", "max-age=600")))
                .containsExactly(ChangeKind.CACHING_CHANGED);
        assertThat(kinds(before, serving("text/plain", ""))).containsExactly(ChangeKind.ANSWER_CHANGED);
    }

    @Test
    void exactMakesACompatibleChangeFail() {
        Comparison renamed = Comparison.of(handlers("A.a", "A.b"), handlers("B.a", "A.b"));

        assertThat(ChangeCases.of(renamed, false).cases()).noneMatch(result -> result.outcome() == Outcome.FAILED);
        assertThat(ChangeCases.of(renamed, true).cases())
                .filteredOn(result -> result.outcome() == Outcome.FAILED)
                .hasSize(1);
    }
}
