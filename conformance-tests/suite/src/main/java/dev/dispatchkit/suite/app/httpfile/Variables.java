package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code {{name}}}: the application's URL, {@code --param}, the file's own variables, dynamic ones, and values from earlier answers. */
final class Variables {
    private static final Pattern USE = Pattern.compile("\\{\\{\\s*([^{}]*?)\\s*}}");
    private static final Pattern OF_ANSWER = Pattern.compile("([\\w-]+)\\.response\\.(body|headers)\\.(.+)");
    private static final Pattern DYNAMIC = Pattern.compile("\\$([\\w.]+)[\\s(]*([^)]*)\\)?");
    private static final int MAX_DEPTH = 10;

    private final Map<String, String> known;
    private final String url;
    private final Map<String, Optional<Response>> answers = new HashMap<>();

    Variables(HttpFile file, Map<String, List<String>> params, String url) {
        known = new HashMap<>(file.variables);
        params.forEach((name, values) -> known.put(name, String.join(",", values)));
        this.url = url;
    }

    /** The response is empty before anything is sent, and where none came. */
    void answered(String request, Optional<Response> response) {
        answers.put(request, response);
    }

    String fill(String text, String place) {
        return fill(text, place, 0);
    }

    private String fill(String text, String place, int depth) {
        if (depth > MAX_DEPTH) {
            throw new NoVerdictException(place + ": a variable here is defined by itself.");
        }
        return USE.matcher(text).replaceAll(use -> Matcher.quoteReplacement(value(use.group(1), place, depth)));
    }

    private String value(String name, String place, int depth) {
        Matcher ofAnswer = OF_ANSWER.matcher(name);
        Matcher dynamic = DYNAMIC.matcher(name);
        if (name.equals("url")) {
            return url;
        }
        if (known.containsKey(name)) {
            return fill(requireNonNull(known.get(name)), place, depth + 1);
        }
        if (name.startsWith("%")) {
            return URLEncoder.encode(value(name.substring(1), place, depth), UTF_8);
        }
        if (ofAnswer.matches() && answers.containsKey(ofAnswer.group(1))) {
            return requireNonNull(answers.get(ofAnswer.group(1)))
                    .map(answer -> part(answer, ofAnswer.group(2), ofAnswer.group(3)))
                    .orElse("");
        }
        return Optional.of(dynamic)
                .filter(Matcher::matches)
                .flatMap(found -> dynamic(found.group(1), found.group(2)))
                .orElseThrow(
                        () -> new NoVerdictException(
                                place + ": {{" + Text.clip(name, 60) + "}} is not defined. "
                                        + (ofAnswer.matches()
                                                ? "No earlier request has '# @name " + ofAnswer.group(1) + "'."
                                                : "Write '@name = value' in the file, or give --param name=value. The application is {{url}}.")));
    }

    /** Empty where the answer lacks it, so that the request is still sent, and shows that something has changed. */
    private static String part(Response answer, String where, String path) {
        if (where.equals("headers")) {
            return answer.headers().all(path).stream().findFirst().orElse("");
        }
        if (path.equals("*")) {
            return answer.text();
        }
        JsonNode node = Json.parse(answer.text());
        for (String step : path.replaceFirst("^\\$", "").split("[.\\[\\]'\"]+", -1)) {
            node = step.isEmpty()
                    ? node
                    : node.isArray() && step.matches("\\d{1,9}") ? node.path(Integer.parseInt(step)) : node.path(step);
        }
        return node.isContainerNode() ? node.toString() : node.asText();
    }

    private static Optional<String> dynamic(String name, String arguments) {
        List<Long> bounds = Pattern.compile("-?\\d{1,9}")
                .matcher(arguments)
                .results()
                .map(number -> Long.valueOf(number.group()))
                .toList();
        return switch (name) {
            case "uuid", "guid", "random.uuid" -> Optional.of(UUID.randomUUID().toString());
            case "timestamp" -> Optional.of(String.valueOf(Instant.now().getEpochSecond()));
            case "isoTimestamp" -> Optional.of(Instant.now().toString());
            case "randomInt", "random.integer" ->
                Optional.of(String.valueOf(
                        bounds.size() == 2 && bounds.get(0) < bounds.get(1)
                                ? ThreadLocalRandom.current().nextLong(bounds.get(0), bounds.get(1))
                                : ThreadLocalRandom.current().nextLong(1000)));
            case "processEnv" -> Optional.ofNullable(System.getenv(arguments.strip()));
            default ->
                name.startsWith("env.")
                        ? Optional.ofNullable(System.getenv(name.substring("env.".length())))
                        : Optional.empty();
        };
    }
}
