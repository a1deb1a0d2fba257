package dev.dispatchkit.suite.probe.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The GET operations of an OpenAPI 3 or Swagger 2 document. */
final class OpenApi {

    static final Pattern VARIABLE = Pattern.compile("\\{([^{}]*)}");

    private static final Set<String> METHODS =
            Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");
    private static final Set<String> OTHER_FIELDS =
            Set.of("$ref", "summary", "description", "servers", "parameters", "additionalOperations", "<<");

    private final Documents documents;
    private final JsonNode root;
    private final Map<String, List<String>> values;
    private final Headers given;
    private final Set<String> known = new TreeSet<>();

    /** The user's values and headers are used in place of any that the document has. */
    OpenApi(Documents documents, Map<String, List<String>> values, Headers given) {
        this.documents = documents;
        this.root = documents.root();
        this.values = values;
        this.given = given;
        if (!root.path("openapi").asText().startsWith("3")
                && !root.path("swagger").asText().startsWith("2")) {
            throw new NoVerdictException(
                    documents.name()
                            + " is not an OpenAPI 3 document, nor one of Swagger 2: it has no field 'openapi' or 'swagger' with such a version.");
        }
    }

    /** The path of the first server. Its host is never used. */
    String serverPath() {
        JsonNode server = root.path("servers").path(0);
        String url = VARIABLE.matcher(
                        server.path("url").asText(root.path("basePath").asText()))
                .replaceAll(variable -> Matcher.quoteReplacement(server.path("variables")
                        .path(variable.group(1))
                        .path("default")
                        .asText()));
        String path = url.replaceFirst("^(\\w*:)?//[^/]*", "").replaceFirst("/+$", "");
        return path.startsWith("/") ? Escapes.target(path) : "";
    }

    List<Target> targets(String prefix) {
        root.properties().stream()
                .map(Map.Entry::getKey)
                .filter(key -> key.startsWith("/") || isMethod(key))
                .findFirst()
                .ifPresent(key -> {
                    throw misplaced("", key, "stands at the top level. Indent it, below 'paths'");
                });
        List<Target> targets = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : paths().properties()) {
            String path = entry.getKey();
            if (!path.startsWith("/") && !path.startsWith("x-")) {
                throw new NoVerdictException(
                        documents.name() + ": the path '" + Text.clip(path, 80) + "' does not start with a slash.");
            }
            try {
                JsonNode item = path.startsWith("/") ? documents.resolve(entry.getValue()) : MissingNode.getInstance();
                requireKnownFields(path, item);
                if (item.has("get")) {
                    Collection<JsonNode> parameters = parameters(item);
                    parameters.forEach(
                            parameter -> known.add(parameter.path("name").asText()));
                    VARIABLE.matcher(path)
                            .results()
                            .forEach(variable -> known.add(Operation.nameOf(variable.group(1))));
                    targets.add(new Operation(new Values(documents), values, given, root.has("swagger"))
                            .target(prefix, path, parameters));
                }
            } catch (Unusable e) {
                targets.add(new Target(
                        Request.get(prefix + Escapes.target(path)),
                        String.valueOf(e.getMessage()),
                        0,
                        path,
                        List.of(),
                        List.of()));
            }
        }
        if (targets.stream().noneMatch(target -> target.obstacle().isEmpty())) {
            throw new NoVerdictException(documents.name() + " has no GET operation"
                    + (targets.isEmpty()
                            ? "."
                            : " that can be asked for: " + targets.get(0).obstacle() + "."));
        }
        values.keySet().stream()
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new NoVerdictException(
                            "--param names '" + Text.clip(name, 60) + "', which no GET operation has. There are: "
                                    + Text.clip(String.join(", ", known), 400) + ".");
                });
        return targets;
    }

    /** An operation that is misspelt, or indented wrongly, would go unprobed in silence. */
    private void requireKnownFields(String path, JsonNode item) {
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            String key = field.getKey();
            if (!METHODS.contains(key) && !OTHER_FIELDS.contains(key) && !key.startsWith("x-")) {
                throw misplaced(
                        path,
                        key,
                        "is not a field of the path " + Text.clip(path, 80)
                                + (isMethod(key) ? ". Write it in lower case" : ". Fix its spelling or its indent"));
            }
            Optional<String> astray = field.getValue().properties().stream()
                    .map(Map.Entry::getKey)
                    .filter(name -> METHODS.contains(key) && (name.startsWith("/") || isMethod(name)))
                    .findFirst();
            if (astray.isPresent()) {
                throw misplaced(
                        path,
                        astray.get(),
                        "stands within an operation of " + Text.clip(path, 80) + ". Fix its indent");
            }
        }
    }

    private static boolean isMethod(String key) {
        return METHODS.contains(key.toLowerCase(Locale.ROOT));
    }

    private NoVerdictException misplaced(String after, String key, String problem) {
        return new NoVerdictException(
                documents.placeOf(after, key) + ": '" + Text.clip(key, 80) + "' " + problem + ".");
    }

    private JsonNode paths() {
        try {
            return documents.resolve(root.path("paths"));
        } catch (Unusable e) {
            throw new NoVerdictException(documents.name() + ": " + e.getMessage() + ".");
        }
    }

    /** An operation's own replace its path's. A key for a login is among them as one that is not required. */
    private Collection<JsonNode> parameters(JsonNode item) {
        Stream<JsonNode> keys = Stream.of(root.at("/components/securitySchemes"), root.path("securityDefinitions"))
                .flatMap(Json::elements)
                .filter(scheme -> scheme.path("type").asText().equals("apiKey"));
        Map<String, JsonNode> parameters = new LinkedHashMap<>();
        Stream.concat(
                        keys,
                        Stream.of(item, documents.resolve(item.path("get")))
                                .flatMap(owner -> Json.elements(documents.resolve(owner.path("parameters"))))
                                .map(documents::resolve))
                .forEach(parameter -> parameters.put(
                        parameter.path("in").asText() + " "
                                + parameter.path("name").asText(),
                        parameter));
        return parameters.values();
    }
}
