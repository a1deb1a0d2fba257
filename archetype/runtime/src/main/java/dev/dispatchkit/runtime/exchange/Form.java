package dev.dispatchkit.runtime.exchange;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.protocol.Percent;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** A body of {@code application/x-www-form-urlencoded}. It is kept, so that it can be had as fields and as bytes. */
final class Form {
    private static final String ATTRIBUTE = Boundary.ATTRIBUTES + ".form";
    private static final Set<String> METHODS = Set.of("POST", "PUT", "PATCH", "DELETE");
    private static final int MAX_FIELDS = 1000;

    private final byte[] body;
    private @Nullable Map<String, List<String>> fields;

    private Form(byte[] body) {
        this.body = body;
    }

    /** Keeps the body of a request, if it is a form. */
    static void keep(HttpServletRequest request, byte[] bytes) {
        if (isIn(request) && keptIn(request) == null) {
            request.setAttribute(ATTRIBUTE, new Form(bytes));
        }
    }

    static boolean isIn(HttpServletRequest request) {
        String type = request.getHeader("Content-Type");
        String name = "application/x-www-form-urlencoded";
        return type != null
                && type.regionMatches(true, 0, name, 0, name.length())
                && METHODS.contains(request.getMethod());
    }

    static @Nullable Form keptIn(ServletRequest request) {
        return (Form) request.getAttribute(ATTRIBUTE);
    }

    InputStream bytes() {
        return new ByteArrayInputStream(body);
    }

    /** Throws {@link ResponseStatusException} for a form that is not well formed. */
    Map<String, List<String>> fields(HttpServletRequest request) {
        if (fields == null) {
            fields = parse(charsetOf(request));
        }
        return fields;
    }

    private static Charset charsetOf(HttpServletRequest request) {
        try {
            return Charset.forName(requireNonNullElse(request.getCharacterEncoding(), "UTF-8"));
        } catch (IllegalArgumentException e) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The charset of the body is unknown.", e);
        }
    }

    private Map<String, List<String>> parse(Charset charset) {
        Map<String, List<String>> found = new LinkedHashMap<>();
        StringTokenizer pairs = new StringTokenizer(new String(body, ISO_8859_1), "&");
        if (pairs.countTokens() > MAX_FIELDS) {
            throw new ResponseStatusException(
                    HttpStatus.CONTENT_TOO_LARGE, "The form has more than " + MAX_FIELDS + " fields.");
        }
        try {
            while (pairs.hasMoreTokens()) {
                String[] pair = pairs.nextToken().replace('+', ' ').split("=", 2);
                found.computeIfAbsent(Percent.decode(pair[0], charset), name -> new ArrayList<>(1))
                        .add(pair.length == 1 ? "" : Percent.decode(pair[1], charset));
            }
        } catch (IllegalArgumentException e) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "The form has a broken percent escape, or is not " + charset + " text.", e);
        }
        return found;
    }
}
