package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in {@code {{name}}}. As in IntelliJ, a value from outside the file comes first, which is {@code --param} here.
 * Then come the variables that a response script has set, and then the file's own.
 */
final class Variables {
    private static final Pattern USE = Pattern.compile("\\{\\{([^{}]*+)}}");
    private static final Pattern OF_ANSWER = Pattern.compile("([\\w-]+)\\.response\\.(body|headers)\\.(.+)");
    private static final String APPLICATION = "url";
    private static final int MAX_DEPTH = 10;
    private static final int MAX_LENGTH = 16 << 20;

    private final Map<String, String> lastDefinitions;
    private final Map<String, String> params = new HashMap<>();
    private final BaseUrl base;
    private final boolean rehearsal;
    private final Map<String, Optional<Response>> answers = new HashMap<>();
    private final Map<String, Optional<String>> globals = new HashMap<>();

    /** A variable has one value within a request, even if it is defined as a random one. */
    private final Map<String, String> inThisRequest = new HashMap<>();

    private Map<String, String> definitions = Map.of();
    private boolean leftOutValue;

    /** In a rehearsal nothing is sent, and every value from an answer is empty. */
    Variables(HttpFile file, Map<String, List<String>> given, BaseUrl base, boolean rehearsal) {
        lastDefinitions = file.variables;
        given.forEach((name, values) -> params.put(name, String.join(",", values)));
        this.base = base;
        this.rehearsal = rehearsal;
    }

    /** A request sees the nearest definition above it, as in IntelliJ. If there is none, it sees the last, as in VS Code. */
    void turnTo(HttpFileRequest request) {
        definitions = new HashMap<>(lastDefinitions);
        definitions.putAll(request.variables());
        inThisRequest.clear();
        leftOutValue = false;
    }

    /** The response is empty in a rehearsal, and where none came. */
    void answered(HttpFileRequest request, Optional<Response> response) {
        answers.put(request.name(), response);
        request.globals().forEach((name, value) -> globals.put(name, response.flatMap(value::in)));
    }

    /** Whether this is a rehearsal in which the request has needed a value from an answer. */
    boolean hasLeftOutValue() {
        return leftOutValue;
    }

    String fill(String text, String place) {
        return fill(text, place, 0);
    }

    private String fill(String text, String place, int depth) {
        if (depth > MAX_DEPTH) {
            throw new NoVerdictException(place + ": a variable here is defined by itself.");
        }
        StringBuilder filled = new StringBuilder();
        Matcher use = USE.matcher(text);
        while (use.find()) {
            use.appendReplacement(filled, "");
            filled.append(value(use.group(1).strip(), place, depth));
            if (filled.length() > MAX_LENGTH) {
                throw new NoVerdictException(place + ": with its variables, this line is longer than 16 MiB.");
            }
        }
        return use.appendTail(filled).toString();
    }

    private String value(String name, String place, int depth) {
        if (name.equals(APPLICATION)) {
            return base + prefix(place, depth);
        }
        if (!params.containsKey(name) && globals.containsKey(name)) {
            return required(requireNonNull(globals.get(name)), name);
        }
        String definition = params.getOrDefault(name, definitions.get(name));
        if (definition != null) {
            if (!inThisRequest.containsKey(name)) {
                inThisRequest.put(name, fill(definition, place, depth + 1));
            }
            return requireNonNull(inThisRequest.get(name));
        }
        if (name.matches("%[^%].*")) {
            return URLEncoder.encode(value(name.substring(1), place, depth), UTF_8)
                    .replace("+", "%20");
        }
        return name.startsWith("$") ? DynamicVariables.valueOf(name, place) : ofAnswer(name, place);
    }

    /**
     * The file may define {@code url} for its editor. The application then takes the place of the host, and the path is
     * kept. The application's URL may have the start of that path already, as its context path.
     */
    private String prefix(String place, int depth) {
        String definition = definitions.get(APPLICATION);
        if (definition == null) {
            return "";
        }
        String expanded = definition;
        for (int i = 0; i < MAX_DEPTH; i++) {
            Matcher first = USE.matcher(expanded);
            String name = first.lookingAt() ? first.group(1).strip() : APPLICATION;
            if (!name.equals(APPLICATION) && (params.containsKey(name) || definitions.containsKey(name))) {
                expanded = params.getOrDefault(name, definitions.get(name)) + expanded.substring(first.end());
            }
        }
        String path = fill(expanded.replaceFirst("^([^/]*://)?[^/]*", ""), place, depth + 1);
        return (path + "/").startsWith(base.path() + "/")
                ? path.substring(base.path().length())
                : path;
    }

    private String ofAnswer(String name, String place) {
        Matcher parts = OF_ANSWER.matcher(name);
        if (!parts.matches() || !answers.containsKey(parts.group(1))) {
            throw new NoVerdictException(
                    place + ": {{" + Text.clip(name, 60) + "}} is not defined. "
                            + (parts.matches()
                                    ? "No earlier request has '# @name " + Text.clip(parts.group(1), 60) + "'."
                                    : "Write '@name = value' in the file, or give --param name=value. The application is {{url}}."));
        }
        AnswerValue part = partOf(parts.group(2), parts.group(3), place);
        return required(requireNonNull(answers.get(parts.group(1))).flatMap(part::in), name);
    }

    private static AnswerValue partOf(String where, String path, String place) {
        if (where.equals("headers")) {
            return new AnswerValue.Header(path);
        }
        return path.equals("*") ? new AnswerValue.WholeBody() : AnswerValue.InJson.of(path, place);
    }

    private String required(Optional<String> value, String name) {
        leftOutValue = rehearsal;
        return rehearsal ? "" : value.orElseThrow(() -> new MissingValueException(name));
    }
}
