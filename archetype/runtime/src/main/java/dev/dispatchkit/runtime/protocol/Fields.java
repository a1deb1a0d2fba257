package dev.dispatchkit.runtime.protocol;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Headers that may come in several lines. */
public final class Fields {
    private Fields() {}

    /** All lines of the header as one value; null if there is none. */
    public static @Nullable String joined(HttpServletRequest request, String name) {
        return request.getHeader(name) == null ? null : String.join(", ", Collections.list(request.getHeaders(name)));
    }

    /** Splits at each separator that is outside quotes, and drops empty members. */
    public static List<String> split(String value, char separator) {
        List<String> members = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                members.add(value.substring(start, i).strip());
                start = i + 1;
            }
        }
        members.add(value.substring(start).strip());
        members.removeIf(String::isEmpty);
        return members;
    }

    /** Adds a name to {@code Vary}, unless it is there. */
    public static void vary(HttpServletResponse response, String name) {
        if (!response.containsHeader("Vary")
                || split(String.join(",", response.getHeaders("Vary")), ',').stream()
                        .noneMatch(name::equalsIgnoreCase)) {
            response.addHeader("Vary", name);
        }
    }

    public static boolean isRead(HttpServletRequest request) {
        return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    }
}
