package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Queues dry runs for one route, or for the unknown path.
 *
 * @param route absent for the unknown path
 * @param plain the look-up of the plainest request
 * @param group equal for the routes that are alike in all that is known so far
 */
record RouteRequests(DryRunPlan plan, Optional<MappedRoute> route, Dispatch plain, Object group) {
    static RouteRequests of(DryRunPlan plan, Optional<MappedRoute> route, Dispatch plain) {
        return new RouteRequests(plan, route, plain, plain.sample());
    }

    /** Whether the plainest request is for something that does not exist, as it is for static files. */
    boolean asksForMissingPath() {
        return route.map(one -> one.mapping().isStatic()).orElse(true);
    }

    Sample sample() {
        return asksForMissingPath() ? plain.sample().with("Accept", "application/json") : plain.sample();
    }

    DryRun dryRun(Sample sample, Identity who) {
        return DryRun.of(
                sample.request(), route.map(one -> one.mapping().handler()).orElse(""), who);
    }

    /** A dry run that is this route's alone. */
    Supplier<DryRunResult> own(Sample sample, Identity who) {
        return plan.runs().ask(dryRun(sample, who));
    }

    /** A dry run that, in a large application, the routes of one group share. */
    Supplier<DryRunResult> shared(Object purpose, Sample sample, Identity who) {
        return shared(List.of(purpose, who), () -> dryRun(sample, who));
    }

    Supplier<DryRunResult> shared(Object purpose, Supplier<DryRun> run) {
        return plan.isLarge() && !asksForMissingPath()
                ? plan.runs().ask(List.of(group, purpose), run)
                : plan.runs().ask(run.get());
    }

    /** The request as each caller, with dry runs that are this route's alone. */
    CallerRuns asEachCaller(Sample sample) {
        return CallerRuns.queue(plan.callers(), sample, who -> own(sample, who));
    }

    /** The plainest request as each real caller. These are never shared. */
    List<Supplier<DryRunResult>> asRealCallers() {
        return plan.callers().realCallers(sample()).stream()
                .map(who -> own(sample(), who))
                .toList();
    }

    /** The same route, in the group that the answers of the real callers put it in. */
    RouteRequests grouped() {
        List<Observation> answers =
                asRealCallers().stream().map(run -> run.get().answer()).toList();
        Object likeness = List.of(
                sample().method(),
                sample().headers(),
                plain.pipeline(),
                plain.exceptions(),
                plain.reply().allAnnotations(),
                answers);
        return new RouteRequests(plan, route, plain, plan.token(likeness));
    }

    /** The plainest request as each caller. */
    CallerRuns plainAsEachCaller() {
        Sample sample = sample();
        return CallerRuns.queue(
                plan.callers(),
                sample,
                who -> who.caller().isTestUser() ? shared(Scenario.PLAIN, sample, who) : own(sample, who));
    }
}
