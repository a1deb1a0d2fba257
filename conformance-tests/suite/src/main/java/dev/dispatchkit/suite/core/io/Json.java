package dev.dispatchkit.suite.core.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.dispatchkit.suite.core.text.Text;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The suite's one JSON mapper. */
public final class Json {
    /** The deepest that a document may nest, in JSON or YAML. */
    public static final int MAX_NESTING = 100;

    public static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    /** The missing node if the text is not JSON. */
    public static JsonNode parse(String text) {
        try {
            return MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    public static Stream<JsonNode> elements(JsonNode array) {
        return StreamSupport.stream(array.spliterator(), false);
    }

    /** Throws {@link NoVerdictException} with the file's name, the line and the cause. */
    public static JsonNode parse(String text, String name) {
        try {
            return MAPPER.readTree(text);
        } catch (StreamConstraintsException e) {
            throw new NoVerdictException(name + ": it nests more than " + MAX_NESTING
                    + " levels deep, or has a name or number of absurd length.");
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
            throw new NoVerdictException(
                    name + line + ": this is not valid JSON: " + Text.clip(e.getOriginalMessage(), 200));
        }
    }
}
