package dev.dispatchkit.runtime.application;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.protocol.Preconditions;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** The liveness and readiness routes. No controller or interceptor has a part in them. */
final class Probes extends HttpServlet {
    private static final long serialVersionUID = 1;
    private static final String LIVENESS = "/actuator/health/liveness";
    private static final String READINESS = "/actuator/health/readiness";

    private volatile boolean ready;

    void setReady(boolean value) {
        ready = value;
    }

    Initializer registration() {
        return new ServletInitializer(this, LIVENESS, READINESS).name("healthProbes");
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!Fields.isRead(request)) {
            response.setHeader("Allow", "GET, HEAD, OPTIONS");
            if (!request.getMethod().equals("OPTIONS")) {
                response.sendError(HttpServletResponse.SC_METHOD_NOT_ALLOWED);
            }
            return;
        }
        boolean up = ready || request.getServletPath().equals(LIVENESS);
        byte[] body = ("{\"status\":\"" + (up ? "UP" : "OUT_OF_SERVICE") + "\"}").getBytes(UTF_8);
        response.setHeader("Cache-Control", "no-store");
        if (!up || !new Preconditions(true, null, -1).settle(request, response)) {
            response.setStatus(up ? HttpServletResponse.SC_OK : HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            response.setContentType("application/json");
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
        }
    }
}
