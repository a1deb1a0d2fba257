package dev.dispatchkit.suite.app.collect;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Asks the inspector about many samples at once. */
final class Lookups {
    private final InspectorClient inspector;
    private final Map<Pipeline, Pipeline> pipelines = new HashMap<>();
    private final Map<List<DispatchDescriptor.ExceptionMapping>, Map<Scenario, Destination>> exceptions =
            new HashMap<>();

    Lookups(InspectorClient inspector) {
        this.inspector = inspector;
    }

    /** The result gives the dispatch of each of these samples, and of no other. */
    Function<Sample, Dispatch> of(SampleQuery.Depth depth, Stream<Sample> samples) {
        Map<Sample, SampleQuery> queries = new LinkedHashMap<>();
        samples.forEach(sample -> queries.put(
                sample,
                new SampleQuery(
                        depth,
                        sample.method(),
                        sample.target(),
                        sample.headerLines().toList())));
        Map<SampleQuery, DispatchDescriptor> replies = inspector.lookUp(queries.values());
        Map<Sample, Dispatch> dispatches = new HashMap<>();
        queries.forEach((sample, query) -> dispatches.put(sample, read(sample, requireNonNull(replies.get(query)))));
        return sample -> requireNonNull(dispatches.get(sample));
    }

    /** Thousands of routes have the same pipeline and exception handlers, so one copy of each is kept. */
    private Dispatch read(Sample sample, DispatchDescriptor reply) {
        return new Dispatch(
                sample,
                reply,
                pipelines.computeIfAbsent(Dispatch.pipelineOf(reply), Function.identity()),
                exceptions.computeIfAbsent(reply.exceptions(), any -> Dispatch.exceptionsOf(reply)));
    }
}
