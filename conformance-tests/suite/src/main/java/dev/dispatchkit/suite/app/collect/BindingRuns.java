package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.suite.app.send.BoundAnswer;
import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.core.http.Request;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The dry runs that go beyond one route's stub.
 *
 * @param who a caller who gets to the handler, past any obstacle
 */
record BindingRuns(RouteRequests requests, Identity who) {
    Mapping mapping() {
        return requests.route().orElseThrow().mapping();
    }

    /** The language is fixed, because the formats that a binder accepts may depend on it. */
    Request plain() {
        return requests.sample().with("Accept-Language", "en-US").request();
    }

    DryRun dryRun(Request request, BindingStep step, int variant) {
        return DryRun.of(request, mapping().handler(), who).upTo(step, variant);
    }

    /** Queues a dry run, which all routes with an equal key share. */
    Supplier<DryRunResult> ask(Object key, Supplier<DryRun> run) {
        return requests.plan().runs().ask(key, run);
    }

    /** What a dry run has shown beyond the stub, if it came to this route's own handler. */
    static Optional<BoundAnswer> boundBy(DryRunResult result) {
        return result.answer().reachesHandler() ? result.bound() : Optional.empty();
    }

    /** Why a dry run has shown nothing beyond the stub. */
    static String whyNotBound(DryRunResult result) {
        return boundBy(result)
                .map(bound -> bound.trace().unknown())
                .filter(reason -> !reason.isEmpty())
                .map(Names::clean)
                .orElseGet(() -> "a sample request "
                        + (result.answer().reachesHandler()
                                ? "fails before it is bound"
                                : Phrases.present(result.answer())));
    }
}
