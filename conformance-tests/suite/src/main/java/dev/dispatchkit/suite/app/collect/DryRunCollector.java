package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Sends the dry runs of an application's routes. */
final class DryRunCollector {
    private final RouteLookup lookup;
    private final DryRunSetup setup;
    private final DryRunPlan plan;

    DryRunCollector(RouteLookup lookup, DryRunSetup setup, DryRunPlan plan) {
        this.lookup = lookup;
        this.setup = setup;
        this.plan = plan;
    }

    DryRunPlan plan() {
        return plan;
    }

    /** One attempt for the unknown path and for each of the wanted routes that some request reaches. */
    Map<RouteKey, Observed> observe(Predicate<RouteKey> wanted, Optional<ShapeCollector> shapes) {
        plan.runs().forget();
        Map<RouteKey, RouteRequests> requests = new LinkedHashMap<>();
        requests.put(RouteKey.UNKNOWN_PATH, RouteRequests.of(plan, Optional.empty(), lookup.unknownPath()));
        for (MappedRoute route : lookup.routes()) {
            if (wanted.test(route.key())) {
                route.reach()
                        .plainest()
                        .ifPresent(
                                plain -> requests.put(route.key(), RouteRequests.of(plan, Optional.of(route), plain)));
            }
        }
        List<BindingRuns> reachable = new ArrayList<>();
        Map<RouteKey, Observed> observed = ScenarioRuns.observe(requests, reachable::add);
        observed.replaceAll((key, answers) -> withFiles(answers, requireNonNull(requests.get(key))));
        shapes.ifPresent(collector -> collector.collect(reachable));
        return observed;
    }

    private Observed withFiles(Observed answers, RouteRequests requests) {
        Mapping mapping = requests.route().map(MappedRoute::mapping).orElse(null);
        if (mapping == null || !mapping.isStatic()) {
            return answers;
        }
        Observed all = StaticFileRun.withGroups(
                answers, requests, mapping, setup.fileGroups().getOrDefault(mapping.id(), Map.of()));
        for (Map.Entry<String, List<String>> location :
                setup.files().getOrDefault(mapping.id(), Map.of()).entrySet()) {
            Optional<Observation> file = StaticFileRun.fetch(requests, mapping, location.getValue());
            if (file.isPresent()) {
                all = all.with(new Scenario(Scenario.Kind.FILE_IN, Text.visible(location.getKey())), file.get());
            }
        }
        return all;
    }

    /**
     * The route with the answers of its dry runs. Of what the framework declares, only that stays which no request can
     * show.
     */
    Route merge(MappedRoute mapped, Observed observed, boolean binding) {
        Route declared = mapped.declared();
        Optional<AccessRule> access = declared.pipeline()
                .access()
                .flatMap(rule -> byAddress(rule, observed.callers().forRealClient()));
        Annotations annotations = mapped.reach()
                .won()
                .map(won -> won.annotations(plan.callers().edition(), binding))
                .orElse(Annotations.NONE);
        List<String> plumbing = Names.clean(setup.plumbing());
        Route route = declared.mapPipelines((scenario, pipeline) -> new Pipeline(
                access,
                annotations,
                pipeline.filters().stream()
                        .filter(name -> !plumbing.contains(name))
                        .toList(),
                pipeline.securityFilters(),
                pipeline.interceptors(),
                ""));
        route = route.withLookups(route.lookups()
                .filter((scenario, destination) ->
                        scenario.kind() == Scenario.Kind.VARIANT && !destination.equals(Destination.SAME_WAY)));
        if (mapped.mapping().is(MappingDescriptor.Kind.SERVLET)
                && route.unknown().isEmpty()) {
            route = route.withUnknown("what lies inside it");
        }
        return observed.addTo(route);
    }

    /** Every dry run comes from one address, so it cannot tell a rule that goes by the address from an open route. */
    private static Optional<AccessRule> byAddress(AccessRule rule, CallerTable callers) {
        if (callers.answers().values().stream().noneMatch(Observation::reachesHandler)) {
            return Optional.empty();
        }
        if (rule.anyOf().stream().anyMatch(expression -> expression.contains("hasIpAddress"))) {
            return Optional.of(rule);
        }
        boolean admitsOnlyThisAddress = rule.equals(AccessRule.DENIED)
                && callers.admits(Caller.ANONYMOUS)
                && callers.answerFor(Caller.ANY_USER).equals(callers.answerFor(Caller.ANONYMOUS));
        return admitsOnlyThisAddress
                ? Optional.of(AccessRule.needsAnyOf(List.of("what a caller from elsewhere lacks")))
                : Optional.empty();
    }
}
