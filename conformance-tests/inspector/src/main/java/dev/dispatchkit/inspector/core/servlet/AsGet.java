package dev.dispatchkit.inspector.core.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;

/** Shows a filter the request as a GET, whatever its method is. */
public final class AsGet extends HttpServletRequestWrapper {
    public AsGet(HttpServletRequest request) {
        super(request);
    }

    @Override
    public String getMethod() {
        return "GET";
    }
}
