package dev.dispatchkit.suite.app.send;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.Dispatches;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RequestTraces;
import dev.dispatchkit.inspector.protocol.RouteListing;
import java.util.List;
import java.util.Map;

/** Reads version 2 of the protocol, in which a missing field is an error. */
final class Version2Replies implements InspectorReplies {
    private static final ObjectMapper MAPPER = InspectorReplies.mapper()
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .build();

    @Override
    public RouteListing listing(JsonNode reply) {
        return InspectorReplies.bind(MAPPER, reply, RouteListing.class);
    }

    @Override
    public Map<String, DispatchDescriptor> dispatches(JsonNode reply, List<String> lines) {
        return InspectorReplies.bind(MAPPER, reply, Dispatches.class).dispatches();
    }

    @Override
    public DryRunSetup dryRunSetup(JsonNode reply) {
        return InspectorReplies.bind(MAPPER, reply, DryRunSetup.class);
    }

    @Override
    public Map<String, RequestTrace> traces(JsonNode reply, List<String> ids) {
        return InspectorReplies.bind(MAPPER, reply, RequestTraces.class).traces();
    }

    /** Jackson looks at a record's class once, when a reader for it is made. */
    static void warmUp() {
        List.of(RouteListing.class, Dispatches.class, DryRunSetup.class, RequestTraces.class)
                .forEach(MAPPER::readerFor);
    }
}
