package dev.dispatchkit.suite.app.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ResolvableSerializer;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads and writes a sealed interface of records without a type tag. The commonest values are written as one word, such
 * as {@code allowed}. Any other is written as its record, and the name of its first field tells which record that is.
 */
final class OneOf<T> extends JsonDeserializer<T> {
    private final Class<T> type;
    private final Map<String, T> valuesByWord;
    private final Map<T, String> wordsByValue = new HashMap<>();
    private final Map<String, Class<?>> recordsByField = new TreeMap<>();

    OneOf(Class<T> type, Map<String, T> valuesByWord) {
        this.type = type;
        this.valuesByWord = new TreeMap<>(valuesByWord);
        valuesByWord.forEach((word, value) -> wordsByValue.put(value, word));
        for (Class<?> variant : type.getPermittedSubclasses()) {
            for (RecordComponent component : variant.getRecordComponents()) {
                if (recordsByField.put(component.getName(), variant) != null) {
                    throw new IllegalStateException("Two variants of " + type + " have a " + component.getName());
                }
            }
        }
    }

    /** A module that makes a mapper read and write the interface in this way. */
    SimpleModule module() {
        SimpleModule module = new SimpleModule(type.getName());
        module.addDeserializer(type, this);
        module.setSerializerModifier(new BeanSerializerModifier() {
            @Override
            public JsonSerializer<?> modifySerializer(
                    SerializationConfig config, BeanDescription bean, JsonSerializer<?> asRecord) {
                return type.isAssignableFrom(bean.getBeanClass()) ? new WordOrRecord(asRecord) : asRecord;
            }
        });
        return module;
    }

    @Override
    public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (parser.currentToken() == JsonToken.VALUE_STRING && valuesByWord.containsKey(parser.getText())) {
            return requireNonNull(valuesByWord.get(parser.getText()));
        }
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return context.reportInputMismatch(
                    type,
                    "'%s' is not a response. Write a mapping, or one of the words %s",
                    Text.clip(parser.getText(), 80),
                    valuesByWord.keySet());
        }
        String field = parser.nextFieldName();
        Class<?> variant = field == null ? null : recordsByField.get(field);
        if (variant == null) {
            return field == null
                    ? context.reportInputMismatch(type, "a response cannot be empty")
                    : context.reportInputMismatch(type, "'%s' is not a key of a response", Text.clip(field, 80));
        }
        return type.cast(context.readValue(parser, variant));
    }

    private final class WordOrRecord extends JsonSerializer<Object> implements ResolvableSerializer {
        private final JsonSerializer<Object> asRecord;

        @SuppressWarnings("unchecked") // Jackson made it for the very class whose values it is given.
        WordOrRecord(JsonSerializer<?> asRecord) {
            this.asRecord = (JsonSerializer<Object>) asRecord;
        }

        @Override
        public void resolve(SerializerProvider provider) throws JsonMappingException {
            if (asRecord instanceof ResolvableSerializer resolvable) {
                resolvable.resolve(provider);
            }
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            String word = wordsByValue.get(type.cast(value));
            if (word == null) {
                asRecord.serialize(value, out, provider);
            } else {
                out.writeString(word);
            }
        }
    }
}
