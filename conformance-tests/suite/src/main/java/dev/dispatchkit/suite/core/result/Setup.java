package dev.dispatchkit.suite.core.result;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a fixture has read from its application's configuration.
 *
 * @param asides what steps aside for the fixture, such as {@code login by ApiKeyFilter}
 * @param versions the exact release of each component, such as {@code spring} and {@code tomcat}
 */
public record Setup(List<String> choices, List<String> asides, Map<String, String> versions) {
    /** Where no fixture was asked. */
    public static final Setup UNKNOWN = new Setup(List.of(), List.of(), Map.of());

    private static final int MAX_NAMES = 50;

    /** A fixture that lists no versions may have them in its name. */
    private static final Pattern NAMED =
            Pattern.compile("(?i)\\b(boot|spring|tomcat|jetty|undertow)[ /-]+(\\d+(\\.\\d+)+)");

    public static Setup from(JsonNode node) {
        return new Setup(
                names(node.path("choices")),
                names(node.path("asides")),
                node.has("versions")
                        ? node.path("versions").properties().stream()
                                .collect(toMap(Map.Entry::getKey, version -> name(version.getValue())))
                        : NAMED.matcher(node.path("implementation").asText())
                                .results()
                                .collect(toMap(
                                        found -> found.group(1).toLowerCase(Locale.ROOT),
                                        found -> found.group(2),
                                        (first, again) -> first)));
    }

    /** The choices, with a login as one. */
    public List<String> inWords() {
        return Stream.concat(choices.stream(), asides.stream()).toList();
    }

    private static List<String> names(JsonNode array) {
        return Json.elements(array).limit(MAX_NAMES).map(Setup::name).sorted().toList();
    }

    private static String name(JsonNode node) {
        return Text.visible(Text.clip(node.asText().replaceAll("\\s+", " ").strip(), 80));
    }
}
