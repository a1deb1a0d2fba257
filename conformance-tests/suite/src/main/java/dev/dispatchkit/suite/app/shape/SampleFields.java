package dev.dispatchkit.suite.app.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.core.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Reads the fields of a response from the JSON that the application has written for the samples of its return type. */
public final class SampleFields {
    private final Map<String, Field> fields = new TreeMap<>();
    private final Map<String, Set<String>> texts = new HashMap<>();

    private SampleFields() {}

    /**
     * Lists the fields that the written samples have.
     *
     * @param variants the JSON of each variant of the sample
     * @param repeated the JSON of the first variant once more, which shows the values that change by themselves
     */
    public static Map<String, Field> of(List<JsonNode> variants, Optional<JsonNode> repeated) {
        SampleFields all = read(variants);
        Map<String, Set<String>> first = read(variants.subList(0, 1)).texts;
        Map<String, Set<String>> again = read(repeated.stream().toList()).texts;
        all.texts.forEach((path, values) -> {
            boolean steady = Objects.equals(first.get(path), again.get(path));
            if (values.size() > 1 && steady && Field.of(WireType.STRING).equals(all.fields.get(path))) {
                all.fields.put(path, new Field(WireType.STRING, "", List.copyOf(values)));
            }
        });
        all.fields.remove(FieldPaths.ROOT, Field.of(WireType.OBJECT));
        return all.fields;
    }

    private static SampleFields read(List<JsonNode> bodies) {
        SampleFields result = new SampleFields();
        bodies.forEach(body -> result.add(FieldPaths.ROOT, body));
        return result;
    }

    private void add(String path, JsonNode value) {
        Field field = fieldOf(value);
        // Two subtypes may have a field of the same name. The first that says anything stands.
        fields.merge(path, field, (earlier, later) -> earlier.isDeclared() ? earlier : later);
        if (field.type() == WireType.ARRAY) {
            String element = FieldPaths.within(path, InputDescriptor.ELEMENT);
            add(element, JsonNodeFactory.instance.nullNode());
            value.forEach(item -> add(element, item));
        } else if (field.type() == WireType.OBJECT) {
            value.properties()
                    .forEach(member -> add(FieldPaths.field(path, nameOf(member.getKey())), member.getValue()));
        } else if (field.type() == WireType.STRING && !DateTexts.mayBeDate(value.asText())) {
            texts.computeIfAbsent(path, any -> new TreeSet<>()).add(Text.visible(Text.clip(value.asText(), 100)));
        }
    }

    private static String nameOf(String key) {
        return key.equals(ReturnedSample.MAP_KEY) ? InputDescriptor.ANY_NAME : Text.visible(Text.clip(key, 100));
    }

    private static Field fieldOf(JsonNode value) {
        if (value.isTextual()) {
            return ofText(value.asText());
        }
        if (value.isNumber()) {
            String digits = value.decimalValue().toPlainString();
            return new Field(
                    value.isIntegralNumber() ? WireType.INTEGER : WireType.NUMBER,
                    DateTexts.isEpochOfSample(digits) ? digits : "",
                    List.of());
        }
        if (value.isArray()) {
            boolean date = value.size() > 1
                    && (value.get(0).asInt() == 2001 || value.get(0).asInt() == 16);
            return date ? new Field(WireType.DATE, value.toString(), List.of()) : Field.of(WireType.ARRAY);
        }
        if (value.isObject()) {
            // An empty object is a map for which no sample key is known.
            return value.isEmpty() || value.has(ReturnedSample.NOT_DECLARED_KEY)
                    ? Field.NOT_DECLARED
                    : Field.of(WireType.OBJECT);
        }
        return value.isBoolean() ? Field.of(WireType.BOOLEAN) : Field.NOT_DECLARED;
    }

    /** Newer JDKs write a narrow space in a time. That is taken as a space, so that the lock is the same on each JDK. */
    private static Field ofText(String text) {
        Optional<String> example = DateTexts.isOfSample(text) || DateTexts.isEpochOfSample(text)
                ? Optional.of(Text.visible(text.replaceAll("\\h", " ")))
                : DateTexts.isoExample(text);
        return example.map(like -> new Field(WireType.DATE, like, List.of())).orElse(Field.of(WireType.STRING));
    }
}
