package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Finds the handler for a request. Annotated methods are asked first, then the application's own, then static files. */
public interface HandlerMapping {
    /** Null passes the request to the next mapping. */
    @Nullable
    HandlerChain getHandler(HttpServletRequest request, RequestPath path);
}
