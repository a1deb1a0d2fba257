package dev.dispatchkit.runtime.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A media type or a range of them. Names are in lower case, and values have no quotes. */
public record MediaType(String type, String subtype, Map<String, String> parameters) {
    public static final MediaType ALL = new MediaType("*", "*", Map.of());
    public static final MediaType JSON = new MediaType("application", "json", Map.of());
    public static final MediaType BYTES = new MediaType("application", "octet-stream", Map.of());
    public static final MediaType TEXT = new MediaType("text", "plain", Map.of());

    /** Null if the text is no media type. A lone star, which old clients send, is every type. */
    public static @Nullable MediaType parse(String text) {
        List<String> parts = Fields.split(text, ';');
        String name = parts.isEmpty()
                ? ""
                : parts.get(0).equals("*") ? "*/*" : parts.get(0).toLowerCase(Locale.ROOT);
        int slash = name.indexOf('/');
        if (slash < 0
                || !isToken(name.substring(0, slash))
                || !isToken(name.substring(slash + 1))
                || (name.startsWith("*/") && !name.equals("*/*"))) {
            return null;
        }
        Map<String, String> parameters = new TreeMap<>();
        for (String parameter : parts.subList(1, parts.size())) {
            int equals = parameter.indexOf('=');
            if (equals > 0) {
                String value = parameter.substring(equals + 1).strip();
                parameters.put(
                        parameter.substring(0, equals).strip().toLowerCase(Locale.ROOT),
                        value.length() > 1 && value.startsWith("\"") ? value.substring(1, value.length() - 1) : value);
            }
        }
        return new MediaType(name.substring(0, slash), name.substring(slash + 1), parameters);
    }

    /** The type of the request's body: bytes if it names none, and null if it is unreadable. */
    public static @Nullable MediaType ofBody(HttpServletRequest request) {
        try {
            String type = request.getContentType();
            return type == null || type.isEmpty() ? BYTES : parse(type);
        } catch (IllegalArgumentException e) {
            // Jetty looks the charset up here.
            return null;
        }
    }

    private static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c <= ' ' || c > '~' || "\"(),/:;<=>?@[\\]{}".indexOf(c) >= 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Whether this range covers the other type. Parameters are not looked at. */
    public boolean includes(MediaType other) {
        if (type.equals("*")) {
            return true;
        }
        return type.equals(other.type)
                && (subtype.equals("*")
                        || subtype.equals(other.subtype)
                        || (subtype.startsWith("*+") && other.subtype.endsWith(subtype.substring(1))));
    }

    /** Whether either covers the other. {@code application/*+json} and {@code application/json} go together too. */
    public boolean overlaps(MediaType other) {
        return includes(other)
                || other.includes(this)
                || (type.equals(other.type)
                        && (subtype.equals("*+" + other.subtype) || other.subtype.equals("*+" + subtype)));
    }

    /** Whether no parameter has different values in the two. */
    public boolean agreesWith(MediaType other) {
        return parameters.isEmpty()
                || parameters.entrySet().stream()
                        .allMatch(own -> own.getValue()
                                .equalsIgnoreCase(other.parameters.getOrDefault(own.getKey(), own.getValue())));
    }

    public boolean hasSameName(MediaType other) {
        return type.equals(other.type) && subtype.equals(other.subtype);
    }

    /** 0 for a type, 1 for a range of subtypes, 2 for every type. */
    public int breadth() {
        return type.equals("*") ? 2 : subtype.startsWith("*") ? 1 : 0;
    }

    /** Negative if this is the more specific. Parameters count only between types of one name. */
    public int compareSpecificity(MediaType other) {
        return hasSameName(other) ? other.parameters.size() - parameters.size() : breadth() - other.breadth();
    }

    public boolean isJson() {
        return type.equals("application") && (subtype.equals("json") || subtype.endsWith("+json"));
    }

    /** UTF-8 unless another is named. Throws {@link IllegalArgumentException} for an unknown one. */
    public Charset charset() {
        String name = parameters.get("charset");
        return name == null ? UTF_8 : Charset.forName(name);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(type).append('/').append(subtype);
        parameters.forEach((name, value) ->
                text.append(';').append(name).append('=').append(isToken(value) ? value : '"' + value + '"'));
        return text.toString();
    }
}
