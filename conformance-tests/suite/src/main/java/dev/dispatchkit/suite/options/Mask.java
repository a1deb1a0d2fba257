package dev.dispatchkit.suite.options;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** How a printed command hides the secrets in an option's values. The values have been validated by then. */
enum Mask {
    /** The values hold no secret. */
    NONE,
    /** A base URL loses its user and password. */
    BASE_URL,
    /** A URL loses its user and password, and the values of query parameters that are named like a secret. */
    FILE_OR_URL,
    /** A shell command or an argument loses everything after a word such as {@code password=}. */
    SHELL_WORDS,
    /** {@code NAME=VALUE} loses its value if the name is like that of a secret. */
    PARAMETER,
    /** {@code NAME=Header: value} loses the header's value. */
    CALLER_HEADER,
    /** {@code NAME=COMMAND} loses the command. */
    CALLER_COMMAND;

    private static final String HIDDEN = QuerySecrets.MASK;
    private static final Pattern SECRET = Pattern.compile("(?is)([^=]*(password|secret|token|key|credential)[^=]*=).*");

    List<String> apply(List<String> values) {
        return switch (this) {
            case PARAMETER -> byName(values, new LinkedHashMap<>());
            case CALLER_HEADER, CALLER_COMMAND -> byName(values, new TreeMap<>());
            default -> values.stream().map(this::masked).toList();
        };
    }

    /** Puts the values of each name together. The map decides the order of the names. */
    private List<String> byName(List<String> pairs, Map<String, List<String>> groups) {
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            String name = parts[0].strip();
            String value = this == PARAMETER && (QuerySecrets.isPrivate(name) || parts[1].contains("@"))
                    ? HIDDEN
                    : masked(parts[1]);
            groups.computeIfAbsent(name, key -> new ArrayList<>()).add(name + "=" + value);
        }
        return groups.values().stream().flatMap(List::stream).toList();
    }

    private String masked(String value) {
        return switch (this) {
            case NONE, PARAMETER -> value;
            case BASE_URL -> BaseUrl.parse(value).toString();
            case FILE_OR_URL -> QuerySecrets.masked(value.replaceFirst("(?i)^(https?://)[^/?#]*@", "$1"));
            case SHELL_WORDS -> SECRET.matcher(value).replaceFirst("$1" + HIDDEN);
            case CALLER_HEADER -> Headers.Line.parse(value, "A caller").name() + ": " + HIDDEN;
            case CALLER_COMMAND -> HIDDEN;
        };
    }
}
