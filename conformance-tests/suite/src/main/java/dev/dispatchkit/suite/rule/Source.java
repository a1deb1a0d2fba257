package dev.dispatchkit.suite.rule;

/** Where a rule comes from. */
public record Source(String title, String url) {
    private static final String SPRING = "https://docs.spring.io/spring-framework/reference/web/";
    private static final String BOOT = "https://docs.spring.io/spring-boot/reference/web/";

    public static final Source INTERCEPTION = spring("Interception", "webmvc/mvc-servlet/handlermapping-interceptor");
    public static final Source INTERCEPTORS = spring("Interceptors", "webmvc/mvc-config/interceptors");
    public static final Source MAPPING = spring("Mapping Requests", "webmvc/mvc-controller/ann-requestmapping");
    public static final Source PATH_MATCHING = spring("Path Matching", "webmvc/mvc-servlet/handlermapping-path");
    public static final Source PROCESSING = spring("Processing", "webmvc/mvc-servlet/sequence");
    public static final Source SPECIAL_BEANS = spring("Special Bean Types", "webmvc/mvc-servlet/special-bean-types");
    public static final Source RESOLVERS =
            spring("DispatcherServlet: Exceptions", "webmvc/mvc-servlet/exceptionhandlers");
    public static final Source HANDLERS =
            spring("Annotated Controllers: Exceptions", "webmvc/mvc-controller/ann-exceptionhandler");
    public static final Source ADVICE = spring("Controller Advice", "webmvc/mvc-controller/ann-advice");
    public static final Source CACHING = spring("HTTP Caching", "webmvc/mvc-caching");
    public static final Source FILTERS = spring("Filters", "webmvc/filters");
    public static final Source STATIC = spring("Static Resources", "webmvc/mvc-config/static-resources");
    public static final Source VIEWS = spring("View Resolution", "webmvc/mvc-servlet/viewresolver");
    public static final Source ASYNC = spring("Asynchronous Requests", "webmvc/mvc-ann-async");
    public static final Source CORS = spring("CORS", "webmvc-cors");
    public static final Source BOOT_SERVLET =
            new Source("Spring Boot reference, \"Servlet Web Applications\"", BOOT + "servlet.html");
    public static final Source BOOT_SHUTDOWN =
            new Source("Spring Boot reference, \"Graceful Shutdown\"", BOOT + "graceful-shutdown.html");

    public static Source rfc9110(String section) {
        return new Source("RFC 9110, section " + section, "https://www.rfc-editor.org/rfc/rfc9110#section-" + section);
    }

    /** A section of the Servlet specification, by its heading. */
    public static Source servlet(String heading) {
        return new Source("Servlet 6.1, \"" + heading + "\"", "https://jakarta.ee/specifications/servlet/6.1/");
    }

    /** A page of Spring's reference under "Handler Methods". */
    public static Source handlerMethods(String title, String page) {
        return spring(title, "webmvc/mvc-controller/ann-methods/" + page);
    }

    /** The Javadoc of a type below {@code org.springframework.web}, for what the reference leaves to it. */
    public static Source springApi(String type) {
        return new Source(
                "Spring API, " + type.substring(type.lastIndexOf('.') + 1),
                "https://docs.spring.io/spring-framework/docs/current/javadoc-api/org/springframework/web/"
                        + type.replace('.', '/') + ".html");
    }

    private static Source spring(String title, String page) {
        return new Source("Spring reference, \"" + title + "\"", SPRING + page + ".html");
    }
}
