package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds what each of the application's own handlers takes and returns. The samples are fixed, so each route is asked only
 * once, however often its other dry runs are repeated.
 */
final class ShapeCollector {
    private final Optional<Snapshot> lock;
    private final Map<RouteKey, Shape> shapes = new HashMap<>();
    private final Map<RouteKey, Signature> signatures = new HashMap<>();
    private final MappingMistakes mistakes;

    ShapeCollector(Optional<Snapshot> lock, MappingMistakes mistakes) {
        this.lock = lock;
        this.mistakes = mistakes;
    }

    private static boolean hasHandlerMethod(Mapping mapping) {
        return mapping.listed().own()
                && !mapping.listed().errorPage()
                && (mapping.is(MappingDescriptor.Kind.ANNOTATED) || mapping.is(MappingDescriptor.Kind.RESOURCE));
    }

    /** Asks those of the routes that have not been asked yet. Each step goes out for all of them together. */
    void collect(Collection<BindingRuns> reachable) {
        IdentityHashMap<BindingRuns, Supplier<DryRunResult>> described = new IdentityHashMap<>();
        List<BindingRuns> routes = reachable.stream()
                .filter(route -> hasHandlerMethod(route.mapping())
                        && !shapes.containsKey(route.mapping().key()))
                .toList();
        routes.forEach(route -> described.put(
                route, route.requests().plan().runs().ask(route.dryRun(route.plain(), BindingStep.DESCRIBE, 0))));
        Map<RouteKey, InputRuns> inputs = new LinkedHashMap<>();
        Map<RouteKey, OutputRuns> outputs = new LinkedHashMap<>();
        for (BindingRuns route : routes) {
            RouteKey key = route.mapping().key();
            DryRunResult result = requireNonNull(described.get(route)).get();
            shapes.put(key, Shape.unknown(BindingRuns.whyNotBound(result)));
            BindingRuns.boundBy(result).ifPresent(bound -> {
                bound.trace().signature().ifPresent(signature -> {
                    signatures.put(key, signature);
                    inputs.put(key, new InputRuns(route, signature));
                });
                bound.trace()
                        .sample()
                        .ifPresent(sample -> outputs.put(key, new OutputRuns(route, result, bound, sample)));
            });
        }
        send(inputs.values(), outputs.values());
        routes.forEach(route -> finish(
                route,
                Optional.ofNullable(inputs.get(route.mapping().key())),
                Optional.ofNullable(outputs.get(route.mapping().key()))));
    }

    private static void send(Collection<InputRuns> inputs, Collection<OutputRuns> outputs) {
        inputs.forEach(InputRuns::queueValid);
        List<OutputRuns> open = outputs.stream().filter(OutputRuns::queueMore).toList();
        Map<Object, InputRuns.Attempt> shared = new HashMap<>();
        inputs.forEach(route -> route.queueMistakes(shared));
        while (!open.isEmpty()) {
            open = open.stream().filter(OutputRuns::queueMore).toList();
        }
    }

    private void finish(BindingRuns route, Optional<InputRuns> inputs, Optional<OutputRuns> outputs) {
        RouteKey key = route.mapping().key();
        Shape locked =
                lock.map(known -> known.routes().get(key)).map(Route::shape).orElse(Shape.EMPTY);
        Shape shape = inputs.map(runs -> runs.shape(locked)).orElseGet(() -> requireNonNull(shapes.get(key)));
        shapes.put(key, shape.returning(outputs.map(OutputRuns::output).orElse(Output.notDeclared(""))));
        inputs.ifPresent(runs ->
                runs.defect().ifPresent(why -> mistakes.addUnbindable(route.mapping(), why, runs.validRequest())));
        outputs.flatMap(OutputRuns::defect)
                .ifPresent(why -> mistakes.addUnwritable(route.mapping(), why, route.plain()));
    }

    Optional<Signature> signatureOf(RouteKey key) {
        return Optional.ofNullable(signatures.get(key));
    }

    Shape shapeOf(MappedRoute route) {
        Mapping mapping = route.mapping();
        if (mapping.listed().own() && mapping.is(MappingDescriptor.Kind.FUNCTIONAL)) {
            return Shape.EMPTY.returning(Output.notDeclared(""));
        }
        boolean hasRequest = hasHandlerMethod(mapping) && route.reach().won().isPresent();
        return shapes.getOrDefault(
                mapping.key(), hasRequest ? Shape.unknown("no dry run gets to the handler") : Shape.EMPTY);
    }

    /** The cases of the two rules that need no lock. */
    List<CaseResult> findings() {
        return mistakes.cases(List.of(OwnRoutes.UNBINDABLE, OwnRoutes.UNWRITABLE));
    }
}
