package dev.dispatchkit.suite.check.rule;

/** What Spring promises in its reference and its Javadoc, and what it is only seen to do. Each binds the Spring profiles alone. */
public final class Spring {
    private static final String MAPPING = "webmvc/mvc-controller/ann-requestmapping#mvc-ann-requestmapping-";
    private static final String HANDLERS = "webmvc/mvc-controller/ann-exceptionhandler#mvc-ann-exceptionhandler";

    public static final Citation URI_PATTERNS = reference("URI patterns", MAPPING + "uri-templates");
    public static final Citation COMPARISON = reference("Pattern Comparison", MAPPING + "pattern-comparison");
    public static final Citation HEAD_AND_OPTIONS = reference("HTTP HEAD, OPTIONS", MAPPING + "head-options");
    public static final Citation PATH_MATCHING = reference("Path Matching", "webmvc/mvc-servlet/handlermapping-path");
    public static final Citation EXCEPTION_MAPPING = reference("Exception Mapping", HANDLERS + "-exc");
    public static final Citation HANDLER_RESULTS = reference("Exceptions: Return Values", HANDLERS + "-return-values");
    public static final Citation ADVICE = reference("Controller Advice", "webmvc/mvc-controller/ann-advice");
    public static final Citation RESOLVERS =
            reference("Chain of Resolvers", "webmvc/mvc-servlet/exceptionhandlers#mvc-exceptionhandlers-handling");
    public static final Citation CACHING =
            reference("HTTP Caching: Controllers", "webmvc/mvc-caching#mvc-caching-etag-lastmodified");
    public static final Citation STATIC = reference("Static Resources", "webmvc/mvc-config/static-resources");
    public static final Citation RETURN_VALUES = handlerMethods("Return Values", "return-types");
    public static final Citation STATUSES = api("servlet.mvc.support.DefaultHandlerExceptionResolver");
    public static final Citation CHECK = api("context.request.WebRequest#checkNotModified");
    public static final Citation PRE_HANDLE = api("servlet.HandlerInterceptor#preHandle");
    public static final Citation POST_HANDLE = api("servlet.HandlerInterceptor#postHandle");
    public static final Citation AFTER_COMPLETION = api("servlet.HandlerInterceptor#afterCompletion");
    public static final Citation NO_STACK_TRACE = boot(
            "spring.web.error.include-stacktrace",
            "appendix/application-properties/index#appendix.application-properties.web");

    private Spring() {}

    /** The stacks of {@code ci/matrix} on which a behaviour was seen. */
    public enum Seen {
        ALWAYS("5.3.31, 6.2.19 and 7.1.0", "v7.0.9"),
        SINCE_6("6.2.19 and 7.1.0", "v7.0.9"),
        SINCE_7("7.1.0", "v7.0.9"),
        BEFORE_7("5.3.31 and 6.2.19", "v6.2.19");

        private final String releases;
        private final String tag;

        Seen(String releases, String tag) {
            this.releases = releases;
            this.tag = tag;
        }
    }

    /** A page below the reference's {@code web}, perhaps with an anchor. */
    public static Citation reference(String title, String page) {
        return cite(
                "Spring reference, \"" + title + "\"",
                "https://docs.spring.io/spring-framework/reference/web/" + html(page));
    }

    public static Citation handlerMethods(String title, String page) {
        return reference(title, "webmvc/mvc-controller/ann-methods/" + page);
    }

    /** The Javadoc of a type below {@code org.springframework.web}, or of its member after a {@code #}. */
    public static Citation api(String name) {
        return cite(
                "Spring API, " + simple(name),
                "https://docs.spring.io/spring-framework/docs/current/javadoc-api/org/springframework/web/"
                        + folder(name) + ".html");
    }

    /** What Spring nowhere promises, with the type below {@code org.springframework.web} whose source does it. */
    public static Citation observed(String type) {
        return observed(type, Seen.ALWAYS);
    }

    public static Citation observed(String type, Seen seen) {
        return cite(
                "observed on Spring " + seen.releases + ", in " + simple(type),
                "https://github.com/spring-projects/spring-framework/blob/" + seen.tag
                        + (type.startsWith("servlet.") ? "/spring-webmvc" : "/spring-web")
                        + "/src/main/java/org/springframework/web/" + folder(type) + ".java");
    }

    /** The same for a source file of Boot, by its path without the extension. */
    public static Citation observedInBoot(String file) {
        return cite(
                "observed on Spring Boot 2.7.18, 3.5.16 and 4.2.0, in " + file.substring(file.lastIndexOf('/') + 1),
                "https://github.com/spring-projects/spring-boot/blob/v4.1.1/" + file + ".java");
    }

    public static Citation boot(String title, String page) {
        return cite("Spring Boot reference, \"" + title + "\"", "https://docs.spring.io/spring-boot/" + html(page));
    }

    /** The Javadoc of a type in {@code org.springframework.boot.web.servlet}. */
    public static Citation bootApi(String name) {
        return cite(
                "Spring Boot API, " + simple(name),
                "https://docs.spring.io/spring-boot/api/java/org/springframework/boot/web/servlet/" + folder(name)
                        + ".html");
    }

    private static Citation cite(String title, String url) {
        return Citation.binding(Authority.SPRING, title, url);
    }

    private static String html(String page) {
        return page.contains("#") ? page.replace("#", ".html#") : page + ".html";
    }

    private static String simple(String name) {
        return name.substring(name.lastIndexOf('.') + 1).replace('#', '.');
    }

    private static String folder(String name) {
        return name.split("#", 2)[0].replace('.', '/');
    }
}
