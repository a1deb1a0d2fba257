package dev.dispatchkit.inspector.core.dryrun;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Hides the headers that were meant for a proxy, so that the application sees an anonymous caller as anonymous. */
final class WithoutHeaders extends HttpServletRequestWrapper {
    private final Set<String> hidden = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    WithoutHeaders(HttpServletRequest request, List<String> names) {
        super(request);
        hidden.addAll(names);
    }

    @Override
    public @Nullable String getHeader(String name) {
        return hidden.contains(name) ? null : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return hidden.contains(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        return Collections.enumeration(Collections.list(super.getHeaderNames()).stream()
                .filter(name -> !hidden.contains(name))
                .toList());
    }

    @Override
    public Cookie @Nullable [] getCookies() {
        return hidden.contains("Cookie") ? null : super.getCookies();
    }
}
