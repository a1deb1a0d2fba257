package dev.dispatchkit.suite.probe.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.dispatchkit.suite.app.pattern.Examples;
import dev.dispatchkit.suite.core.io.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a value for a parameter: one that the document gives, or else one that its schema allows. */
final class Values {

    private static final int MAX_DEPTH = 6;
    private static final int MAX_PARTS = 16;
    private static final int LONGEST = 512;
    private static final Map<String, String> BY_FORMAT = Map.ofEntries(
            Map.entry("uuid", "00000000-0000-4000-8000-000000000001"),
            Map.entry("date", "2024-01-15"),
            Map.entry("date-time", "2024-01-15T10:00:00Z"),
            Map.entry("time", "10:00:00Z"),
            Map.entry("duration", "P1D"),
            Map.entry("email", "name@example.com"),
            Map.entry("uri", "https://example.com/"),
            Map.entry("url", "https://example.com/"),
            Map.entry("hostname", "example.com"),
            Map.entry("ipv4", "192.0.2.1"),
            Map.entry("ipv6", "2001:db8::1"),
            Map.entry("byte", "YWJj"));

    private final Documents documents;
    private int steps;

    Values(Documents documents) {
        this.documents = documents;
    }

    /** A scalar, an array or an object. In Swagger 2 a parameter is its own schema. */
    JsonNode of(JsonNode parameter) {
        steps = 0;
        JsonNode holder = Json.elements(parameter.path("content")).findFirst().orElse(parameter);
        JsonNode named = documents.resolve(
                Json.elements(holder.path("examples")).findFirst().orElse(MissingNode.getInstance()));
        return Stream.of(holder.path("example"), holder.path("x-example"), named.path("value"))
                .filter(Values::isUsable)
                .findFirst()
                .orElseGet(() -> value(
                        holder.has("schema") ? holder.path("schema") : holder,
                        parameter.path("name").asText(),
                        0));
    }

    private JsonNode value(JsonNode given, String name, int depth) {
        ObjectNode schema = Json.MAPPER.createObjectNode();
        merge(given, schema, depth);
        return Stream.concat(
                        Stream.of(
                                schema.path("example"),
                                schema.path("examples").path(0),
                                schema.path("default"),
                                schema.path("const")),
                        Json.elements(schema.path("enum")))
                .filter(Values::isUsable)
                .findFirst()
                .orElseGet(() -> made(schema, name, depth));
    }

    /** Joins the parts of {@code allOf}, and the first alternative of a choice that is not null. */
    private void merge(JsonNode given, ObjectNode into, int depth) {
        if (depth > MAX_DEPTH || steps++ > MAX_PARTS * MAX_PARTS) {
            throw new Unusable("a parameter's schema nests too deeply for a value to be made");
        }
        JsonNode schema = documents.resolve(given);
        Stream.of(given, schema)
                .flatMap(node -> node.properties().stream())
                .forEach(field -> into.putIfAbsent(field.getKey(), field.getValue()));
        Stream<JsonNode> chosen = Stream.of("oneOf", "anyOf")
                .flatMap(key -> Json.elements(schema.path(key)))
                .filter(one -> !one.path("type").asText().equals("null"))
                .limit(1);
        Stream.concat(Json.elements(schema.path("allOf")), chosen).forEach(part -> merge(part, into, depth + 1));
    }

    private JsonNode made(ObjectNode schema, String name, int depth) {
        String type = Stream.concat(Stream.of(schema.path("type")), Json.elements(schema.path("type")))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .filter(one -> !one.equals("null"))
                .findFirst()
                .orElse(schema.has("items") ? "array" : schema.has("properties") ? "object" : "string");
        return switch (type) {
            case "integer", "number" ->
                TextNode.valueOf(number(schema, type.equals("integer"))
                        .stripTrailingZeros()
                        .toPlainString());
            case "boolean" -> TextNode.valueOf("false");
            case "array" ->
                Json.MAPPER
                        .createArrayNode()
                        .addAll(Collections.nCopies(
                                Math.max(
                                        1,
                                        Math.min(
                                                MAX_PARTS,
                                                schema.path("minItems").asInt())),
                                value(schema.path("items"), name, depth + 1)));
            case "object" -> {
                ObjectNode object = Json.MAPPER.createObjectNode();
                Stream<String> required = Json.elements(schema.path("required")).map(JsonNode::asText);
                (schema.path("required").isEmpty()
                                ? schema.path("properties").properties().stream()
                                        .map(Map.Entry::getKey)
                                        .limit(1)
                                : required)
                        .forEach(key ->
                                object.set(key, value(schema.path("properties").path(key), key, depth + 1)));
                yield object;
            }
            default -> TextNode.valueOf(text(schema, name));
        };
    }

    /** In OpenAPI 3.1 the exclusive bound is a number. In 3.0 it is a flag that makes the plain bound exclusive. */
    private static Optional<BigDecimal> exclusiveBound(JsonNode schema, String exclusive, String plain) {
        boolean flagged = schema.path(exclusive).asText().equals("true");
        return decimal(schema, flagged ? plain : exclusive);
    }

    /** One, or the nearest to it that the bounds allow. */
    private static BigDecimal number(JsonNode schema, boolean whole) {
        Optional<BigDecimal> above = exclusiveBound(schema, "exclusiveMinimum", "minimum");
        Optional<BigDecimal> below = exclusiveBound(schema, "exclusiveMaximum", "maximum");
        BigDecimal step = decimal(schema, "multipleOf")
                .filter(one -> one.signum() > 0)
                .orElse(whole ? BigDecimal.ONE : new BigDecimal("0.001"));
        BigDecimal least = above.map(
                        bound -> bound.divide(step, 0, RoundingMode.FLOOR).add(BigDecimal.ONE))
                .or(() -> decimal(schema, "minimum").map(bound -> bound.divide(step, 0, RoundingMode.CEILING)))
                .orElse(BigDecimal.ZERO);
        BigDecimal steps = least.max(BigDecimal.ONE.divide(step, 0, RoundingMode.CEILING));
        return below.map(bound -> bound.divide(step, 0, RoundingMode.CEILING).subtract(BigDecimal.ONE))
                .or(() -> decimal(schema, "maximum").map(bound -> bound.divide(step, 0, RoundingMode.FLOOR)))
                .map(steps::min)
                .orElse(steps)
                .multiply(step);
    }

    private static Optional<BigDecimal> decimal(JsonNode schema, String key) {
        return Optional.of(schema.path(key).asText())
                .filter(text -> text.matches("-?\\d{1,30}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?"))
                .map(BigDecimal::new);
    }

    private static String text(JsonNode schema, String name) {
        int least = Math.max(1, Math.min(LONGEST, schema.path("minLength").asInt()));
        int most = Math.max(least, Math.min(LONGEST, schema.path("maxLength").asInt(LONGEST)));
        String plain = BY_FORMAT.getOrDefault(
                schema.path("format").asText(),
                name.matches("(?i).*(ids?|number|version|page|year)") ? "1" : "example");
        String sized = (plain + plain.substring(plain.length() - 1).repeat(least))
                .substring(0, Math.max(least, Math.min(most, plain.length())));
        return schema.path("pattern").isTextual()
                ? Examples.matching(schema.path("pattern").asText(), sized, least, most)
                        .orElse(sized)
                : sized;
    }

    private static boolean isUsable(JsonNode value) {
        return value.isContainerNode()
                ? !value.isEmpty()
                : value.isValueNode() && !value.isNull() && !value.asText().isEmpty();
    }
}
