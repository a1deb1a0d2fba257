package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.WireType;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the limits that the container puts on uploads to a servlet. The Servlet API can set them, but not read them. */
final class UploadLimits {
    private UploadLimits() {}

    /** Adds the limits of the servlet that has this request to an input, if the input is an upload. */
    static void addTo(InputBuilder input, HttpServletRequest request) {
        if (input.type() == WireType.FILE) {
            configOf(request).ifPresent(config -> {
                if (config.getMaxFileSize() >= 0) {
                    input.limit(Limit.MAX_FILE_BYTES, config.getMaxFileSize());
                }
                if (config.getMaxRequestSize() >= 0) {
                    input.limit(Limit.MAX_REQUEST_BYTES, config.getMaxRequestSize());
                }
            });
        }
    }

    private static Optional<MultipartConfigElement> configOf(HttpServletRequest request) {
        Reflected registration = new Reflected(request.getServletContext()
                .getServletRegistration(request.getHttpServletMapping().getServletName()));
        // Jetty's registration has the settings itself. Tomcat's and Undertow's each have them in one field.
        return Stream.of(registration, registration.fieldIfAny("wrapper"), registration.fieldIfAny("servletInfo"))
                .flatMap(holder -> Stream.of("getMultipartConfigElement", "getMultipartConfig")
                        .filter(holder::has)
                        .map(holder::call))
                .filter(Reflected::isPresent)
                .map(config -> config.as(MultipartConfigElement.class))
                .findFirst();
    }
}
