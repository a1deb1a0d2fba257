package dev.dispatchkit.suite.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.io.Json;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The GET operations of an OpenAPI 3 document, filled in with its examples. No other document is ever fetched. */
final class OpenApi {
    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]*)}");
    private static final int MAX_REFERENCES = 32;

    /** One operation cannot be asked for. */
    private static final class Unusable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unusable(String why) {
            super(why, null, false, false);
        }
    }

    private final JsonNode root;
    private final String name;

    OpenApi(JsonNode root, String name) {
        this.root = root;
        this.name = name;
        if (!root.path("openapi").asText().startsWith("3")) {
            throw new NoVerdictException(name + " is not an OpenAPI 3 document: "
                    + (root.has("swagger") ? "it is Swagger 2." : "it has no field 'openapi' with a version 3."));
        }
    }

    /** The path of the first server. Its host is never used. */
    String serverPath() {
        JsonNode server = root.path("servers").path(0);
        String url = VARIABLE.matcher(server.path("url").asText())
                .replaceAll(variable -> Matcher.quoteReplacement(server.path("variables")
                        .path(variable.group(1))
                        .path("default")
                        .asText()));
        String path = url.replaceFirst("^(\\w*:)?//[^/]*", "").replaceFirst("/+$", "");
        return path.startsWith("/") ? Escapes.target(path) : "";
    }

    List<Target> targets(String prefix) {
        List<Target> targets = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : root.path("paths").properties()) {
            String path = entry.getKey();
            if (!path.startsWith("/") && !path.startsWith("x-")) {
                throw new NoVerdictException(
                        name + ": the path '" + Text.clip(path, 80) + "' does not start with a slash.");
            }
            try {
                JsonNode item = resolve(entry.getValue());
                if (path.startsWith("/") && item.has("get")) {
                    targets.add(new Target(request(prefix, path, item), ""));
                }
            } catch (Unusable e) {
                targets.add(new Target(Request.get(prefix + Escapes.target(path)), String.valueOf(e.getMessage())));
            }
        }
        if (targets.isEmpty()) {
            throw new NoVerdictException(name + " has no GET operation.");
        }
        return targets;
    }

    private Request request(String prefix, String template, JsonNode item) {
        Map<String, JsonNode> parameters = new LinkedHashMap<>();
        Stream.of(item, item.path("get"))
                .flatMap(owner -> Json.elements(owner.path("parameters")))
                .map(this::resolve)
                .forEach(parameter -> parameters.put(
                        parameter.path("in").asText() + " "
                                + parameter.path("name").asText(),
                        parameter));
        String path = VARIABLE.matcher(template).replaceAll(variable -> {
            JsonNode parameter = parameters.getOrDefault(
                    "path " + variable.group(1), Json.MAPPER.createObjectNode().put("name", variable.group(1)));
            return example(parameter).stream().map(Escapes::value).collect(joining(","));
        });
        List<String> query = new ArrayList<>();
        Headers headers = Headers.NONE;
        for (JsonNode parameter : parameters.values()) {
            String key = parameter.path("name").asText();
            switch (parameter.path("required").asBoolean()
                    ? parameter.path("in").asText()
                    : "optional") {
                case "query" ->
                    query.add(example(parameter).stream()
                            .map(Escapes::value)
                            .collect(joining(
                                    parameter.path("explode").asBoolean(true) ? "&" + Escapes.value(key) + "=" : ",",
                                    Escapes.value(key) + "=",
                                    "")));
                case "header" -> headers = with(headers, key, String.join(",", example(parameter)));
                case "cookie" -> headers = with(headers, "Cookie", key + "=" + String.join(",", example(parameter)));
                default -> {
                    // Path parameters are filled in already, and optional ones are left out.
                }
            }
        }
        return new Request(
                "GET",
                prefix + Escapes.target(path) + (query.isEmpty() ? "" : "?" + String.join("&", query)),
                headers,
                "");
    }

    private static Headers with(Headers headers, String name, String value) {
        if (!name.matches("[\\w.-]+")
                || name.matches("(?i)host|content-length|transfer-encoding")
                || !value.matches("[ -~]*")) {
            throw new Unusable("the document asks for a header '" + Text.clip(name, 60) + "' that cannot be sent");
        }
        return headers.with(name, value);
    }

    /** The parameter's value, or values if it is a list. */
    private List<String> example(JsonNode parameter) {
        JsonNode schema = resolve(parameter.path("schema"));
        JsonNode named =
                resolve(Json.elements(parameter.path("examples")).findFirst().orElse(MissingNode.getInstance()));
        return Stream.of(
                        parameter.path("example"),
                        named.path("value"),
                        schema.path("example"),
                        schema.path("examples").path(0),
                        schema.path("default"),
                        schema.path("const"),
                        schema.path("enum").path(0))
                .map(value -> value.isArray() ? Json.elements(value).toList() : List.of(value))
                .filter(values ->
                        !values.isEmpty() && values.stream().allMatch(value -> value.isValueNode() && !value.isNull()))
                .findFirst()
                .orElseThrow(() -> new Unusable("the document has no example for the parameter '"
                        + Text.clip(parameter.path("name").asText(), 60) + "'"))
                .stream()
                .map(JsonNode::asText)
                .toList();
    }

    private JsonNode resolve(JsonNode node) {
        JsonNode found = node;
        for (int hops = 0; found.has("$ref"); hops++) {
            String reference = found.path("$ref").asText();
            if (!reference.startsWith("#/")) {
                throw new Unusable("the document refers to another file, which is not read");
            }
            found = root.at(URLDecoder.decode(
                    reference.substring(1).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8));
            if (found.isMissingNode() || hops == MAX_REFERENCES) {
                throw new NoVerdictException(name + ": the reference '" + Text.clip(reference, 120) + "' leads "
                        + (found.isMissingNode() ? "nowhere." : "in a circle."));
            }
        }
        return found;
    }
}
