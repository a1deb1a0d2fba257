package dev.dispatchkit.suite.probe.discovery;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes one operation's parameters into a request, each in its style. */
final class Operation {

    private static final Map<String, String> SEPARATORS =
            Map.of("ssv", "%20", "spaceDelimited", "%20", "tsv", "%09", "pipes", "%7C", "pipeDelimited", "%7C");
    private static final int MAX_MEMBERS = 100;

    private final Values made;
    private final Map<String, List<String>> values;
    private final Headers given;
    private final boolean swagger;
    private final Set<String> guessed = new LinkedHashSet<>();
    private final List<String> secrets = new ArrayList<>();
    private Headers headers = Headers.NONE;

    Operation(Values made, Map<String, List<String>> values, Headers given, boolean swagger) {
        this.made = made;
        this.values = values;
        this.given = given;
        this.swagger = swagger;
    }

    /** Some generators leave a pattern or an operator in a path's variable. */
    static String nameOf(String variable) {
        return variable.replaceAll("^[+*]|[+*]$|:.*", "");
    }

    /** A fragment only tells two operations on one path apart, and is not sent. */
    Target target(String prefix, String template, Collection<JsonNode> parameters) {
        String path = Escapes.target(OpenApi.VARIABLE
                .matcher(template.replaceFirst("(?s)#.*|\\{\\?.*", ""))
                .replaceAll(variable -> Matcher.quoteReplacement(inPath(nameOf(variable.group(1)), parameters))));
        List<String> query = new ArrayList<>();
        for (JsonNode parameter : parameters) {
            String name = parameter.path("name").asText();
            switch (parameter.path("required").asBoolean() || values.containsKey(name)
                    ? parameter.path("in").asText()
                    : "optional") {
                case "query" ->
                    query.addAll(
                            template.contains("{" + name + "}") && template.contains("?")
                                    ? List.of()
                                    : inQuery(name, parameter));
                case "header" -> {
                    if (!given.has(name)) {
                        send(name, String.join(",", members(value(name, parameter))));
                    }
                }
                case "cookie" -> {
                    if (!given.value("Cookie").orElse("").matches("(.*[; ])?" + Pattern.quote(name) + "=.*")) {
                        send("Cookie", name + "=" + String.join(",", members(value(name, parameter))));
                    }
                }
                default -> {
                    // Path parameters are filled in already, and optional ones are left out.
                }
            }
        }
        String target =
                prefix + path + (query.isEmpty() ? "" : (path.contains("?") ? "&" : "?") + String.join("&", query));
        return new Target(new Request("GET", target, headers, ""), "", 0, template, List.copyOf(guessed), secrets);
    }

    private String inPath(String name, Collection<JsonNode> parameters) {
        JsonNode parameter = parameters.stream()
                .filter(one -> one.path("name").asText().equals(name))
                .max(Comparator.comparing(one -> one.path("in").asText().equals("path")))
                .orElseGet(() -> Json.MAPPER.createObjectNode().put("name", name));
        String start = switch (parameter.path("style").asText()) {
            case "label" -> ".";
            case "matrix" -> ";" + Escapes.value(name) + "=";
            default -> "";
        };
        return start + joined(value(name, parameter), parameter);
    }

    private List<String> inQuery(String name, JsonNode parameter) {
        JsonNode value = value(name, parameter);
        String style = parameter.path("style").asText("form");
        boolean apart = swagger
                ? parameter.path("collectionFormat").asText().equals("multi")
                : parameter.path("explode").asBoolean(style.equals("form"));
        if (value.isObject() && parameter.has("content")) {
            return List.of(pair(
                    name,
                    Json.MAPPER
                            .createObjectNode()
                            .setAll(value.properties().stream()
                                    .limit(MAX_MEMBERS)
                                    .filter(field -> field.getValue().isValueNode())
                                    .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)))
                            .toString()));
        }
        if (value.isObject() && (apart || style.equals("deepObject"))) {
            return value.properties().stream()
                    .limit(MAX_MEMBERS)
                    .map(field -> pair(
                            style.equals("deepObject") ? name + "[" + field.getKey() + "]" : field.getKey(),
                            String.join(",", members(field.getValue()))))
                    .toList();
        }
        return apart
                ? members(value).stream().map(member -> pair(name, member)).toList()
                : List.of(Escapes.value(name) + "=" + joined(value, parameter));
    }

    private static String pair(String name, String value) {
        return Escapes.value(name) + "=" + Escapes.value(value);
    }

    private static String joined(JsonNode value, JsonNode parameter) {
        return members(value).stream()
                .map(Escapes::value)
                .collect(joining(SEPARATORS.getOrDefault(
                        parameter
                                .path("collectionFormat")
                                .asText(parameter.path("style").asText()),
                        ",")));
    }

    private static List<String> members(JsonNode value) {
        Stream<String> members = value.isObject()
                ? value.properties().stream()
                        .flatMap(field ->
                                Stream.of(field.getKey(), field.getValue().asText()))
                : value.isArray() ? Json.elements(value).map(JsonNode::asText) : Stream.of(value.asText());
        return members.limit(MAX_MEMBERS).toList();
    }

    private JsonNode value(String name, JsonNode parameter) {
        List<String> own = values.get(name);
        if (own == null) {
            guessed.add(name);
            return made.of(parameter);
        }
        if (QuerySecrets.isSecret(name) || parameter.path("type").asText().equals("apiKey")) {
            own.forEach(value -> secrets.addAll(List.of(value, Escapes.value(value))));
        }
        return Json.MAPPER.valueToTree(own);
    }

    private void send(String name, String value) {
        if (!name.matches("[\\w.-]+")
                || name.matches("(?i)host|content-length|transfer-encoding")
                || !value.matches("[ -~]*")) {
            throw new Unusable("the document asks for a header '" + Text.clip(name, 60) + "' that cannot be sent");
        }
        // An invented value for one of these would be taken at its word.
        if (values.containsKey(name) || !name.matches("(?i)accept.*|authorization|content-type|range|if-.*")) {
            headers = headers.with(name, value);
        } else {
            guessed.remove(name);
        }
    }
}
