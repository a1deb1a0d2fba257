package dev.dispatchkit.inspector.core.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes JSON without a library, so that the application's converters and advice cannot affect what the suite reads.
 */
public final class JsonWriter {
    private static final Map<Class<?>, RecordComponent[]> COMPONENTS = new ConcurrentHashMap<>();

    private JsonWriter() {}

    /**
     * Sends a value as a response that must not be cached. A record becomes an object with one field for each
     * component, an empty {@link Optional} becomes null, and an enum constant is written in lower case. Maps,
     * collections, numbers, booleans and strings are written as usual.
     */
    public static void send(HttpServletResponse response, int status, Object value) throws IOException {
        StringBuilder out = new StringBuilder();
        append(value, out);
        byte[] bytes = out.toString().getBytes(UTF_8);
        response.setStatus(status);
        response.setHeader("Cache-Control", "no-store");
        response.setContentType("application/json");
        response.setContentLength(bytes.length);
        response.getOutputStream().write(bytes);
    }

    /** Returns the components of a public record by name, in a map that the caller may change. */
    public static Map<String, Object> fieldsOf(Record record) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (RecordComponent component : COMPONENTS.computeIfAbsent(record.getClass(), Class::getRecordComponents)) {
            try {
                fields.put(component.getName(), component.getAccessor().invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot read " + component, e);
            }
        }
        return fields;
    }

    private static void append(Object value, StringBuilder out) {
        String separator = "";
        if (value instanceof Record record) {
            append(fieldsOf(record), out);
        } else if (value instanceof Optional<?> optional) {
            optional.ifPresentOrElse(present -> append(present, out), () -> out.append("null"));
        } else if (value instanceof Enum<?> constant) {
            quote(constant.name().toLowerCase(Locale.ROOT), out);
        } else if (value instanceof Map<?, ?> map) {
            out.append('{');
            for (Map.Entry<?, ?> field : map.entrySet()) {
                Object key = field.getKey();
                append(key instanceof Enum<?> ? key : key.toString(), out.append(separator));
                append(field.getValue(), out.append(':'));
                separator = ",";
            }
            out.append('}');
        } else if (value instanceof Collection<?> items) {
            out.append('[');
            for (Object item : items) {
                append(item, out.append(separator));
                separator = ",";
            }
            out.append(']');
        } else if (value instanceof Number || value instanceof Boolean) {
            out.append(value);
        } else {
            quote(value.toString(), out);
        }
    }

    /** Returns the text as a JSON string. */
    public static String quoted(String text) {
        StringBuilder out = new StringBuilder();
        quote(text, out);
        return out.toString();
    }

    private static void quote(String text, StringBuilder out) {
        out.append('"');
        int copied = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                out.append(text, copied, i).append(String.format("\\u%04x", (int) c));
                copied = i + 1;
            }
        }
        out.append(text.substring(copied)).append('"');
    }
}
