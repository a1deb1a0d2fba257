package dev.dispatchkit.inspector.core.servlet;

import dev.dispatchkit.inspector.core.reflect.Proxies;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a real request for a trial call. Forwards and includes do nothing, and changes to attributes do not reach the
 * real request.
 */
public final class ScratchRequest extends HttpServletRequestWrapper {
    private final Map<String, Optional<Object>> changed = new HashMap<>();

    private boolean forwarded;

    public ScratchRequest(HttpServletRequest request) {
        super(request);
    }

    @Override
    public RequestDispatcher getRequestDispatcher(String path) {
        return Proxies.of(RequestDispatcher.class, (proxy, method, arguments) -> {
            forwarded |= method.getName().equals("forward");
            return null;
        });
    }

    public boolean wasForwarded() {
        return forwarded;
    }

    @Override
    public @Nullable Object getAttribute(String key) {
        return changed.getOrDefault(key, Optional.ofNullable(super.getAttribute(key)))
                .orElse(null);
    }

    @Override
    public void setAttribute(String key, @Nullable Object value) {
        changed.put(key, Optional.ofNullable(value));
    }

    @Override
    public void removeAttribute(String key) {
        changed.put(key, Optional.empty());
    }
}
