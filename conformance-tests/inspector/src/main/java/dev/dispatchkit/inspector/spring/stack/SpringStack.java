package dev.dispatchkit.inspector.spring.stack;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContext;
import org.springframework.core.SpringVersion;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Tells which version of Spring an application runs on, and finds its main beans. */
public final class SpringStack {
    private static final List<String> SERVLET_PATH_TYPES = List.of(
            "org.springframework.boot.webmvc.autoconfigure.DispatcherServletPath",
            "org.springframework.boot.autoconfigure.web.servlet.DispatcherServletPath");

    private SpringStack() {}

    public static String name() {
        return isPresent("org.springframework.boot.SpringBootVersion")
                ? "Spring Boot " + SpringBootVersion.getVersion() + " (Spring " + version() + ")"
                : "Spring " + version();
    }

    public static boolean isEmbedded(ApplicationContext context) {
        return context.containsBean("webServerStartStop");
    }

    /**
     * Returns the mapping for the application's controllers. XML configuration gives that bean another name, and
     * Actuator adds more beans of its type.
     */
    public static RequestMappingHandlerMapping mapping(ApplicationContext context) {
        String name = Stream.of("requestMappingHandlerMapping", RequestMappingHandlerMapping.class.getName())
                .filter(context::containsBean)
                .findFirst()
                .orElseGet(() -> context.getBeanNamesForType(RequestMappingHandlerMapping.class)[0]);
        return context.getBean(name, RequestMappingHandlerMapping.class);
    }

    /** Returns the same mapping from a servlet, which may have created its default mappings itself. */
    public static Optional<RequestMappingHandlerMapping> mapping(DispatcherServlet servlet) {
        return requireNonNull(servlet.getHandlerMappings()).stream()
                .filter(RequestMappingHandlerMapping.class::isInstance)
                .map(RequestMappingHandlerMapping.class::cast)
                .min(Comparator.comparing(mapping -> mapping.getClass() != RequestMappingHandlerMapping.class
                        && !"requestMappingHandlerMapping"
                                .equals(new Reflected(mapping)
                                        .fieldIfAny("beanName")
                                        .value())));
    }

    /**
     * Returns the fixture's path below the context path, including the servlet path of Spring Boot's DispatcherServlet.
     */
    public static String root(ApplicationContext context) {
        String path = SERVLET_PATH_TYPES.stream()
                .filter(SpringStack::isPresent)
                .map(name ->
                        context.getBeanProvider(ClassUtils.resolveClassName(name, SpringStack.class.getClassLoader())))
                .flatMap(provider -> provider.orderedStream())
                .map(bean -> new Reflected(bean).call("getPath").text())
                .findFirst()
                .orElseGet(() -> context.getEnvironment().getProperty("spring.mvc.servlet.path", ""));
        return path.replaceFirst("/?\\*?$", "") + "/conformance";
    }

    public static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, SpringStack.class.getClassLoader());
    }

    public static boolean isAtLeast(int major, int minor) {
        return part(0) > major || (part(0) == major && part(1) >= minor);
    }

    public static int part(int index) {
        return Integer.parseInt(version().split("\\.", -1)[index]);
    }

    public static String version() {
        return requireNonNull(SpringVersion.getVersion(), "Spring's jar names no version");
    }
}
