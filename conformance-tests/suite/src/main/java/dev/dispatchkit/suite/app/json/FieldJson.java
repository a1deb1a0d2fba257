package dev.dispatchkit.suite.app.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Field;
import java.io.IOException;
import java.util.List;

/** Reads and writes the fields of a response. A field that has only a type is written as that one word. */
final class FieldJson {
    private record Detailed(WireType type, String like, List<String> oneOf) {}

    private FieldJson() {}

    static void addTo(SimpleModule module) {
        module.addSerializer(Field.class, new JsonSerializer<>() {
            @Override
            public void serialize(Field field, JsonGenerator out, SerializerProvider provider) throws IOException {
                if (field.equals(Field.of(field.type()))) {
                    provider.defaultSerializeValue(field.type(), out);
                    return;
                }
                out.writeStartObject(field);
                provider.defaultSerializeField("type", field.type(), out);
                if (!field.like().isEmpty()) {
                    out.writeStringField("like", field.like());
                }
                if (!field.oneOf().isEmpty()) {
                    provider.defaultSerializeField("oneOf", field.oneOf(), out);
                }
                out.writeEndObject();
            }
        });
        module.addDeserializer(Field.class, new JsonDeserializer<>() {
            @Override
            public Field deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                if (parser.currentToken().isScalarValue()) {
                    return Field.of(context.readValue(parser, WireType.class));
                }
                Detailed read = context.readValue(parser, Detailed.class);
                return new Field(read.type(), read.like(), read.oneOf());
            }
        });
    }
}
