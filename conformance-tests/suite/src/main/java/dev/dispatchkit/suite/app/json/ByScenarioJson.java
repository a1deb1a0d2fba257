package dev.dispatchkit.suite.app.json;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes values by scenario. Each kind of scenario is one key. Below a kind whose scenarios have names, such as
 * {@code throws}, each name is a key again.
 */
final class ByScenarioJson extends JsonDeserializer<Object> implements ContextualDeserializer {
    private static final Map<String, Scenario.Kind> KINDS =
            Stream.of(Scenario.Kind.values()).collect(toMap(ByScenarioJson::keyOf, kind -> kind));

    private final Class<?> valueType;

    private ByScenarioJson(Class<?> valueType) {
        this.valueType = valueType;
    }

    @SuppressWarnings("unchecked") // A class literal has no type argument.
    static void addTo(SimpleModule module) {
        Class<Object> type = (Class<Object>) (Class<?>) ByScenario.class;
        module.addDeserializer(type, new ByScenarioJson(Object.class));
        module.addSerializer(type, new JsonSerializer<>() {
            @Override
            public void serialize(Object values, JsonGenerator out, SerializerProvider provider) throws IOException {
                write((ByScenario<?>) values, out, provider);
            }
        });
    }

    private static String keyOf(Scenario.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static void write(ByScenario<?> values, JsonGenerator out, SerializerProvider provider) throws IOException {
        Map<String, Object> byKind = new LinkedHashMap<>();
        Map<Scenario.Kind, Map<String, Object>> byName = new EnumMap<>(Scenario.Kind.class);
        values.entries().forEach((scenario, value) -> {
            if (scenario.kind().isNamed()) {
                Map<String, Object> named = byName.computeIfAbsent(scenario.kind(), any -> new LinkedHashMap<>());
                named.put(scenario.name(), value);
                byKind.put(keyOf(scenario.kind()), named);
            } else {
                byKind.put(keyOf(scenario.kind()), value);
            }
        });
        provider.defaultSerializeValue(byKind, out);
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return new ByScenarioJson(context.getContextualType().containedType(0).getRawClass());
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        Map<Scenario, Object> values = new HashMap<>();
        Mappings.forEachField(parser, context, key -> {
            Scenario.Kind kind = KINDS.get(key);
            if (kind == null) {
                context.reportInputMismatch(
                        Scenario.class, "'%s' is not a kind of request that a lock records", Text.clip(key, 80));
            } else if (kind.isNamed()) {
                Mappings.forEachField(
                        parser,
                        context,
                        name -> values.put(new Scenario(kind, name), context.readValue(parser, valueType)));
            } else {
                values.put(new Scenario(kind, ""), context.readValue(parser, valueType));
            }
        });
        return ByScenario.of(values);
    }
}
