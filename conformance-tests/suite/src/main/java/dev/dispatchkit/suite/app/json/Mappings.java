package dev.dispatchkit.suite.app.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import java.io.IOException;
import java.util.Map;

/** Walks through a mapping of JSON or YAML while it is being parsed, so that an error still has its line. */
public final class Mappings {
    /** Reads the value of one field, at whose first token the parser stands. */
    public interface FieldReader {
        void read(String name) throws IOException;
    }

    private Mappings() {}

    public static void forEachField(JsonParser parser, DeserializationContext context, FieldReader reader)
            throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            context.reportInputMismatch(Map.class, "a mapping is expected here");
        }
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            reader.read(name);
        }
    }
}
