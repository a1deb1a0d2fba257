package dev.dispatchkit.suite.app.send;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.suite.core.io.RecordDefaults;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The adapter for version 1 of the protocol, which fixtures up to release 0.2.0 speak. That version leaves empty fields
 * out, has a phrase for an access rule, and answers a batch with an array in the order of the questions.
 */
final class Version1Replies implements InspectorReplies {
    private final ObjectMapper mapper =
            InspectorReplies.mapper().addModule(new RecordDefaults(List.of())).build();

    @Override
    public RouteListing listing(JsonNode reply) {
        ObjectNode listing = object(reply).put("protocol", 1);
        listing.putIfAbsent("fixture", listing.booleanNode(true));
        for (JsonNode entry : listing.path("mappings")) {
            ObjectNode mapping = object(entry);
            mapping.putIfAbsent("kind", mapping.textNode("annotated"));
            mapping.put("shortHandler", mapping.path("handler").asText());
        }
        return InspectorReplies.bind(mapper, listing, RouteListing.class);
    }

    @Override
    public Map<String, DispatchDescriptor> dispatches(JsonNode reply, List<String> lines) {
        Map<String, DispatchDescriptor> dispatches = new HashMap<>();
        byQuestion(reply, lines).forEach((line, dispatch) -> {
            dispatch.putIfAbsent("id", dispatch.numberNode(-1));
            String access = dispatch.path("access").asText();
            dispatch.set("access", access.isEmpty() ? null : mapper.valueToTree(AccessRule.fromPhrase(access)));
            dispatches.put(line, InspectorReplies.bind(mapper, dispatch, DispatchDescriptor.class));
        });
        return dispatches;
    }

    @Override
    public DryRunSetup dryRunSetup(JsonNode reply) {
        ObjectNode setup = object(reply).put("protocol", 1).put("binds", false).put("launched", false);
        return InspectorReplies.bind(mapper, setup, DryRunSetup.class);
    }

    @Override
    public Map<String, RequestTrace> traces(JsonNode reply, List<String> ids) {
        Map<String, RequestTrace> traces = new HashMap<>();
        byQuestion(reply, ids).forEach((id, trace) -> {
            if (!trace.isEmpty()) {
                traces.put(id, InspectorReplies.bind(mapper, trace, RequestTrace.class));
            }
        });
        return traces;
    }

    private static Map<String, ObjectNode> byQuestion(JsonNode reply, List<String> questions) {
        if (!reply.isArray() || reply.size() != questions.size()) {
            throw InspectorReplies.unreadable(
                    "it does not have one item for each of " + questions.size() + " requests");
        }
        Map<String, ObjectNode> answers = new HashMap<>();
        for (int i = 0; i < questions.size(); i++) {
            answers.put(questions.get(i), object(reply.get(i)));
        }
        return answers;
    }

    private static ObjectNode object(JsonNode node) {
        if (node instanceof ObjectNode object) {
            return object;
        }
        throw InspectorReplies.unreadable("it has something else where a JSON object belongs");
    }
}
