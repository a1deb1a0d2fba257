package dev.dispatchkit.suite.app.shape;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.RealBody;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The fields of a real JSON answer. Whatever may depend on the data is recorded as not declared: a null, an empty list, a
 * map whose keys are data, and a field that only some elements of a list have.
 *
 * @param emptyNames the properties that the mapper may have left out, in a spelling that ignores case and separators;
 *     absent if the inspector has not seen the handler's return value
 * @param writesNulls whether the answer has a null anywhere
 */
public record RealFields(Map<String, Field> fields, Optional<Set<String>> emptyNames, boolean writesNulls) {
    public static final RealFields NONE = new RealFields(Map.of(), Optional.empty(), false);
    private static final int MAX_DEPTH = 10;
    private static final Pattern NAME = Pattern.compile("[_@$]?[A-Za-z][A-Za-z_-]{0,60}\\d{0,3}");

    /** The fields of a successful JSON answer, and {@link #NONE} for any other. */
    public static RealFields of(Response response, Optional<RealBody> inspected) {
        JsonNode body = response.status() / 100 == 2 && response.mediaType().endsWith("json") && !response.isCut()
                ? Json.parse(response.text())
                : JsonNodeFactory.instance.missingNode();
        if (!body.isContainerNode()) {
            return NONE;
        }
        Map<String, Field> fields = new TreeMap<>();
        add(FieldPaths.ROOT, List.of(body), inspected.map(known -> Set.copyOf(known.dataKeys())), fields);
        return new RealFields(
                fields,
                inspected.map(known ->
                        known.emptyNames().stream().map(RealFields::plain).collect(toSet())),
                hasNull(body));
    }

    private static boolean hasNull(JsonNode value) {
        return value.isNull() || value.valueStream().anyMatch(RealFields::hasNull);
    }

    /** Jackson writes the property {@code isActive} as {@code active}, and a naming strategy changes the rest. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "").replaceFirst("^is", "");
    }

    /** @param values every value that stands at this path, which are several within a list */
    private static void add(
            String path, List<JsonNode> values, Optional<Set<String>> dataKeys, Map<String, Field> fields) {
        List<JsonNode> given = values.stream().filter(value -> !value.isNull()).toList();
        Field field = common(given);
        boolean tooDeep = FieldPaths.ancestors(path).count() >= MAX_DEPTH;
        boolean keyedByData =
                field.type() == WireType.OBJECT && given.stream().anyMatch(object -> isKeyedByData(object, dataKeys));
        fields.put(path, tooDeep || keyedByData ? Field.NOT_DECLARED : field);
        if (field.type() == WireType.ARRAY && !tooDeep) {
            add(
                    FieldPaths.within(path, InputDescriptor.ELEMENT),
                    given.stream().flatMap(JsonNode::valueStream).toList(),
                    dataKeys,
                    fields);
        } else if (field.type() == WireType.OBJECT && !tooDeep && !keyedByData) {
            given.stream()
                    .flatMap(JsonNode::propertyStream)
                    .map(Map.Entry::getKey)
                    .distinct()
                    .forEach(name -> {
                        boolean inAll = given.stream().allMatch(object -> object.has(name));
                        add(
                                FieldPaths.field(path, name),
                                inAll
                                        ? given.stream()
                                                .map(object -> object.path(name))
                                                .toList()
                                        : List.of(),
                                dataKeys,
                                fields);
                    });
        }
    }

    /** With no word from the inspector, several values of one type are taken for a map, unless they are texts. */
    private static boolean isKeyedByData(JsonNode object, Optional<Set<String>> dataKeys) {
        List<String> keys = object.propertyStream().map(Map.Entry::getKey).toList();
        if (keys.isEmpty() || !keys.stream().allMatch(NAME.asMatchPredicate())) {
            return true;
        }
        return dataKeys.map(known -> known.containsAll(keys)).orElseGet(() -> {
            WireType type = common(object.valueStream().toList()).type();
            return keys.size() > 1 && type != WireType.NOT_DECLARED && type != WireType.STRING;
        });
    }

    private static Field common(List<JsonNode> values) {
        Set<Field> all = values.stream().map(RealFields::fieldOf).collect(toSet());
        if (all.size() == 1) {
            return all.iterator().next();
        }
        return !all.isEmpty() && values.stream().allMatch(JsonNode::isTextual)
                ? Field.of(WireType.STRING)
                : Field.NOT_DECLARED;
    }

    /** Whether a number is whole depends on the data, so every number has the same type. */
    private static Field fieldOf(JsonNode value) {
        return switch (value.getNodeType()) {
            case STRING ->
                DateTexts.isoExample(value.asText())
                        .map(like -> new Field(WireType.STRING, like, List.of()))
                        .orElse(Field.of(WireType.STRING));
            case NUMBER -> Field.of(WireType.NUMBER);
            case BOOLEAN -> Field.of(WireType.BOOLEAN);
            case ARRAY -> Field.of(WireType.ARRAY);
            case OBJECT -> Field.of(WireType.OBJECT);
            default -> Field.NOT_DECLARED;
        };
    }

    /**
     * The fields that go into a snapshot.
     *
     * @param declared the fields of the route's return type, which need no real answer
     * @param locked the fields that the lock has from an earlier answer; one that the mapper may have left out this time
     *     is kept as not declared
     */
    public Map<String, Field> beyond(Map<String, Field> declared, Map<String, Field> locked) {
        Map<String, Field> all = new TreeMap<>(fields);
        locked.keySet().stream()
                .filter(path -> !fields.containsKey(path)
                        && fields.containsKey(FieldPaths.parent(path))
                        && mayBeLeftOut(path, locked))
                .forEach(path -> all.put(path, Field.NOT_DECLARED));
        Set<String> kept = new HashSet<>();
        all.keySet().stream().filter(path -> !isGivenBy(declared, path)).forEach(path -> {
            kept.add(path);
            FieldPaths.ancestors(path).forEach(kept::add);
        });
        all.keySet().removeIf(path -> !kept.contains(path) && !locked.containsKey(path));
        return all;
    }

    /** A real answer adds something only where the declared type says nothing, or has a map of texts. */
    private static boolean isGivenBy(Map<String, Field> declared, String path) {
        if (declared.isEmpty() || declared.containsKey(path)) {
            return !declared.isEmpty()
                    && declared.getOrDefault(path, Field.NOT_DECLARED).isDeclared();
        }
        String nearest = FieldPaths.ancestors(path)
                .filter(declared::containsKey)
                .findFirst()
                .orElse(FieldPaths.ROOT);
        return declared.getOrDefault(nearest, Field.of(WireType.OBJECT)).isDeclared()
                && !Field.of(WireType.STRING).equals(declared.get(FieldPaths.field(nearest, InputDescriptor.ANY_NAME)));
    }

    /** With no word from the inspector, a field counts as gone only if nulls are written, or another field has taken its place. */
    private boolean mayBeLeftOut(String path, Map<String, Field> locked) {
        return emptyNames
                .map(names -> names.contains(plain(FieldPaths.leaf(path))))
                .orElseGet(() -> !writesNulls
                        && fields.keySet().stream()
                                .noneMatch(other -> !locked.containsKey(other)
                                        && FieldPaths.parent(other).equals(FieldPaths.parent(path))));
    }
}
