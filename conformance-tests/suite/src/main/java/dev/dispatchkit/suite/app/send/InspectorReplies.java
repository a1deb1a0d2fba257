package dev.dispatchkit.suite.app.send;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.InspectorError;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RouteListing;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads the inspector's replies into the records of the protocol. There is one implementation for each version. */
interface InspectorReplies {
    RouteListing listing(JsonNode reply);

    /**
     * Reads how each query would be dispatched.
     *
     * @param lines the queries that were sent
     */
    Map<String, DispatchDescriptor> dispatches(JsonNode reply, List<String> lines);

    DryRunSetup dryRunSetup(JsonNode reply);

    /**
     * Reads the trace of each marked request.
     *
     * @param ids those whose traces were asked for
     */
    Map<String, RequestTrace> traces(JsonNode reply, List<String> ids);

    /** The reader for the version that the list of routes states. */
    static InspectorReplies forVersionOf(JsonNode listing) {
        if (!listing.has("protocol")) {
            return new Version1Replies();
        }
        if (listing.get("protocol").asInt() != Protocol.VERSION) {
            throw new NoVerdictException("The fixture speaks version "
                    + Text.clip(listing.get("protocol").toString(), 20)
                    + " of the inspector's protocol, and this dispatchkit reads up to " + Protocol.VERSION
                    + ". Use a newer dispatchkit.");
        }
        return new Version2Replies();
    }

    /** The message, if the reply is an {@link InspectorError}. */
    static Optional<String> error(JsonNode reply) {
        return reply.size() == 1 && reply.path("error").isTextual()
                ? Optional.of(reply.get("error").asText())
                : Optional.empty();
    }

    /** The settings that every version shares. A field that this release does not know is passed over. */
    static JsonMapper.Builder mapper() {
        return JsonMapper.builder()
                .addModule(new Jdk8Module())
                .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    static <T> T bind(ObjectMapper mapper, JsonNode reply, Class<T> type) {
        if (!reply.isObject()) {
            throw unreadable("it is not a JSON object");
        }
        try {
            return mapper.treeToValue(reply, type);
        } catch (JsonMappingException e) {
            String field = e.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .collect(joining("."));
            throw unreadable("its field '" + Text.clip(field, 200) + "' is missing, or has the wrong type");
        } catch (JsonProcessingException e) {
            throw unreadable(Text.clip(e.getOriginalMessage(), 200));
        }
    }

    static NoVerdictException unreadable(String why) {
        return new NoVerdictException("The fixture's reply about the routes cannot be read: " + why + ".");
    }
}
