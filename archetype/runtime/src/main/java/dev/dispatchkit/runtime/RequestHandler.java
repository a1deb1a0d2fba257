package dev.dispatchkit.runtime;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A handler that writes its own answer, and needs no adapter of its own. */
public interface RequestHandler {
    void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException;
}
