package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What is known of one route. The unknown path and the team's own requests are described in the same way.
 *
 * @param handler such as {@code Orders.show}; empty where there is none to name
 * @param takenBy where the route's request ends, if that is not at the route's own handler
 * @param unknown what cannot be known of the route and why, or empty
 * @param callers what each caller gets for the route's plainest request; empty if no such request was sent
 * @param pipeline what the framework says stands in front of the handler
 * @param shape what the route takes and returns
 * @param answers what other requests to the route got
 * @param callersByVariant the variants of the request for which some caller gets another answer than in {@code callers}
 * @param lookups where the framework says that a variant, a near miss or an exception would go
 * @param exceptionClasses in a lock, the classes of the application's exceptions that {@code answers} names
 */
public record Route(
        String handler,
        Optional<Destination> takenBy,
        String unknown,
        CallerTable callers,
        Pipeline pipeline,
        Shape shape,
        ByScenario<Observation> answers,
        ByScenario<CallerTable> callersByVariant,
        ByScenario<Destination> lookups,
        List<String> exceptionClasses) {
    public static final Route EMPTY = of("");

    public Route {
        exceptionClasses = List.copyOf(exceptionClasses);
    }

    /** A route of which only the handler is known so far. */
    public static Route of(String handler) {
        return new Route(
                handler,
                Optional.empty(),
                "",
                CallerTable.EMPTY,
                Pipeline.EMPTY,
                Shape.EMPTY,
                ByScenario.empty(),
                ByScenario.empty(),
                ByScenario.empty(),
                List.of());
    }

    /** Whether requests were sent as each caller, so that who gets through is observed and not only declared. */
    public boolean hasCallers() {
        return !callers.isEmpty();
    }

    /** Where the route's plainest request ends. */
    public Destination destination() {
        return takenBy.orElseGet(() -> new Destination.Handler(handler));
    }

    /** What each caller gets for a variant of the request. */
    public CallerTable callersFor(Scenario variant) {
        return callersByVariant.get(variant).orElse(callers);
    }

    /** What stands in front of the handler for a variant of the request. */
    public Pipeline pipelineFor(Scenario variant) {
        return lookups.get(variant).orElse(null) instanceof Destination.OwnHandler own
                ? own.pipeline().orElse(pipeline)
                : pipeline;
    }

    /** The same route, with the function applied to its own pipeline and to that of each variant. */
    public Route mapPipelines(BiFunction<Scenario, Pipeline, Pipeline> change) {
        Pipeline usual = change.apply(Scenario.PLAIN, pipeline);
        return withPipeline(usual)
                .withLookups(lookups.map((variant, destination) -> destination instanceof Destination.OwnHandler
                        ? Destination.OwnHandler.through(change.apply(variant, pipelineFor(variant)), usual)
                        : destination));
    }

    /** Every observation of the route, of whichever request and caller. */
    public Stream<Observation> observations() {
        Stream<CallerTable> tables = Stream.concat(Stream.of(callers), callersByVariant.values().stream());
        return Stream.concat(tables.flatMap(CallerTable::observations), answers.values().stream());
    }

    /** The same route, with the function applied to each of its observations. */
    public Route mapObservations(UnaryOperator<Observation> change) {
        return withObservations(
                callers.map(change),
                answers.map((scenario, answer) -> change.apply(answer)),
                callersByVariant.map((scenario, table) -> table.map(change)));
    }

    public Route withHandler(String name) {
        return new Route(
                name, takenBy, unknown, callers, pipeline, shape, answers, callersByVariant, lookups, exceptionClasses);
    }

    public Route withTakenBy(Optional<Destination> other) {
        return new Route(
                handler,
                other,
                unknown,
                callers,
                pipeline,
                shape,
                answers,
                callersByVariant,
                lookups,
                exceptionClasses);
    }

    public Route withUnknown(String reason) {
        return new Route(
                handler,
                takenBy,
                reason,
                callers,
                pipeline,
                shape,
                answers,
                callersByVariant,
                lookups,
                exceptionClasses);
    }

    public Route withPipeline(Pipeline other) {
        return new Route(
                handler, takenBy, unknown, callers, other, shape, answers, callersByVariant, lookups, exceptionClasses);
    }

    public Route withObservations(CallerTable table, ByScenario<Observation> others, ByScenario<CallerTable> variants) {
        return new Route(
                handler, takenBy, unknown, table, pipeline, shape, others, variants, lookups, exceptionClasses);
    }

    public Route withShape(Shape other) {
        return new Route(
                handler,
                takenBy,
                unknown,
                callers,
                pipeline,
                other,
                answers,
                callersByVariant,
                lookups,
                exceptionClasses);
    }

    public Route withCallers(CallerTable table) {
        return withObservations(table, answers, callersByVariant);
    }

    public Route withAnswers(ByScenario<Observation> others) {
        return withObservations(callers, others, callersByVariant);
    }

    public Route withLookups(ByScenario<Destination> others) {
        return new Route(
                handler,
                takenBy,
                unknown,
                callers,
                pipeline,
                shape,
                answers,
                callersByVariant,
                others,
                exceptionClasses);
    }

    public Route withExceptionClasses(List<String> classes) {
        return new Route(
                handler, takenBy, unknown, callers, pipeline, shape, answers, callersByVariant, lookups, classes);
    }
}
