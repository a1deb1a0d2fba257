package dev.dispatchkit.suite.app.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.core.io.Json;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a JSON body that is valid by its declaration, or that has one mistake. */
final class SampleJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final String WRONG_TEXT = "not valid!";
    private static final Pattern IN_TEXT_VALUE = Pattern.compile(":\"[^\"]");

    private SampleJson() {}

    static String valid(InputDescriptor body) {
        // A body whose fields are not declared may be plain text, which this also is.
        return value(body, List.of(), Mistake.MISSING)
                .orElseGet(NODES::objectNode)
                .toString();
    }

    /** The mistakes that can be made in an input of a JSON body. */
    static List<Mistake> mistakes(InputPath target) {
        InputDescriptor input = target.input();
        boolean sent = target.chain().stream()
                .allMatch(one -> value(one, List.of(), Mistake.MISSING).isPresent());
        if (target.isOutermost()) {
            return !sent
                    ? List.of(Mistake.MISSING)
                    : input.type() == WireType.OBJECT
                            ? List.of(Mistake.MISSING, Mistake.CUT_SHORT, Mistake.UNKNOWN_FIELD)
                            : List.of(Mistake.MISSING, Mistake.CUT_SHORT);
        }
        if (!sent || input.type() == WireType.SUBTYPE || input.name().equals(InputDescriptor.ANY_NAME)) {
            return List.of();
        }
        return input.name().equals(InputDescriptor.ELEMENT)
                ? List.of(Mistake.WRONG_TYPE)
                : List.of(Mistake.MISSING, Mistake.EMPTY, Mistake.WRONG_TYPE);
    }

    static String with(InputPath target, Mistake mistake) {
        InputDescriptor body = target.chain().get(0);
        if (mistake == Mistake.CUT_SHORT) {
            String whole = valid(body);
            Matcher inValue = IN_TEXT_VALUE.matcher(whole);
            return whole.substring(0, inValue.find() ? inValue.end() : Math.max(1, whole.length() - 1));
        }
        return value(body, target.chain(), mistake).map(JsonNode::toString).orElse("");
    }

    /** @param way from this input down to the one that gets the mistake; empty if the mistake lies elsewhere */
    private static Optional<JsonNode> value(InputDescriptor input, List<InputDescriptor> way, Mistake mistake) {
        if (way.size() == 1) {
            return mistaken(input, mistake);
        }
        Function<InputDescriptor, Optional<JsonNode>> ofChild = child -> value(
                child,
                !way.isEmpty() && way.get(1).name().equals(child.name()) ? way.subList(1, way.size()) : List.of(),
                mistake);
        if (input.type() == WireType.ARRAY) {
            ArrayNode array = NODES.arrayNode();
            ofChild.apply(input.children().get(0))
                    .ifPresent(element -> array.addAll(Collections.nCopies(SampleValues.size(input), element)));
            return Optional.of(array);
        }
        if (input.type() != WireType.OBJECT && input.type() != WireType.SUBTYPE) {
            return scalar(input);
        }
        if (input.children().stream().anyMatch(child -> child.type() == WireType.SUBTYPE)) {
            return ofChild.apply(way.isEmpty() ? input.children().get(0) : way.get(1));
        }
        ObjectNode object = NODES.objectNode();
        input.children().forEach(child -> ofChild.apply(child).ifPresent(value -> object.set(child.name(), value)));
        return Optional.of(object);
    }

    private static Optional<JsonNode> scalar(InputDescriptor input) {
        return switch (input.type()) {
            case CUSTOM -> input.examples().stream().findFirst().map(Json::parse);
            case INTEGER, LONG, NUMBER, BOOLEAN -> SampleValues.of(input).map(Json::parse);
            default -> SampleValues.of(input).map(NODES::textNode);
        };
    }

    private static Optional<JsonNode> mistaken(InputDescriptor input, Mistake mistake) {
        boolean freeText = input.type() == WireType.STRING && input.constants().isEmpty();
        return switch (mistake) {
            case EMPTY ->
                Optional.of(
                        freeText
                                ? NODES.textNode("")
                                : input.type() == WireType.ARRAY ? NODES.arrayNode() : NODES.nullNode());
            case WRONG_TYPE -> Optional.of(freeText ? NODES.objectNode() : NODES.textNode(WRONG_TEXT));
            case UNKNOWN_FIELD ->
                value(input, List.of(), mistake).map(object -> ((ObjectNode) object).put("dispatchkitUnknownField", 1));
            default -> Optional.empty();
        };
    }
}
