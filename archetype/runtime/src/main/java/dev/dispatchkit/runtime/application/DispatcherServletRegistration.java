package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.runtime.server.WebServerFactory;
import jakarta.servlet.MultipartConfigElement;

/** How the application's DispatcherServlet is registered. One that is added as a component replaces the default. */
public final class DispatcherServletRegistration {
    private static final long MAX_FILE_BYTES = 1L << 20;
    private static final long MAX_UPLOAD_BYTES = 10L << 20;

    private final String path;
    private String name = "dispatcherServlet";
    private int loadOnStartup = 1;
    private MultipartConfigElement multipart = new MultipartConfigElement("", MAX_FILE_BYTES, MAX_UPLOAD_BYTES, 0);

    /** Empty or {@code /} takes every path, and {@code /x} those below it. {@code server.servlet.path} overrides it. */
    public DispatcherServletRegistration(String path) {
        this.path = path;
    }

    public DispatcherServletRegistration name(String value) {
        name = value;
        return this;
    }

    public DispatcherServletRegistration loadOnStartup(int value) {
        loadOnStartup = value;
        return this;
    }

    /** 1 MiB a file and 10 MiB a request, unless given. */
    public DispatcherServletRegistration multipart(MultipartConfigElement settings) {
        multipart = settings;
        return this;
    }

    String path() {
        return path;
    }

    /** It is also mapped to the error path, so that errors anywhere in the context reach it. */
    ServletInitializer register(DispatcherServlet servlet, String mapping) {
        return new ServletInitializer(servlet, mapping, WebServerFactory.ERROR_PATH)
                .name(name)
                .loadOnStartup(loadOnStartup)
                .multipart(multipart)
                .order(Integer.MIN_VALUE);
    }
}
