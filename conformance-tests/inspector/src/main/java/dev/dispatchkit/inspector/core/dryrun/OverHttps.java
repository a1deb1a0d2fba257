package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;

/** Makes a dry run look as if it had come over HTTPS, for an application that redirects every other request. */
final class OverHttps extends HttpServletRequestWrapper {
    OverHttps(HttpServletRequest request) {
        super(request);
    }

    /** Tomcat checks a CONFIDENTIAL constraint before any filter runs, so its own request has to be marked. */
    static void markInContainer(ServletRequest request) {
        Reflected own = new Reflected(request).fieldIfAny("request");
        if (own.has("getConnector")) {
            own.set("secure", true);
        }
    }

    @Override
    public boolean isSecure() {
        return true;
    }

    @Override
    public String getScheme() {
        return "https";
    }
}
