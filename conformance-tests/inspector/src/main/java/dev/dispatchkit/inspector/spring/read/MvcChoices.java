package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContext;
import org.springframework.core.SpringVersion;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/**
 * Finds the choices that a DispatcherServlet's strategies and Spring Boot's properties show. A default does not count
 * as a choice.
 */
final class MvcChoices {
    private MvcChoices() {}

    static void note(DispatcherServlet servlet, List<HandlerMapping> mappings, Choices choices) {
        ApplicationContext context = requireNonNull(servlet.getWebApplicationContext());
        SpringStack.mapping(servlet).ifPresent(mapping -> noteMatching(mapping, choices));
        for (HandlerMapping mapping : mappings) {
            choices.name(
                    "cors-mapping",
                    mapping instanceof AbstractHandlerMapping withCors
                            && withCors.getCorsConfigurationSource() != null
                            && Wrapper.unwrap(withCors.getCorsConfigurationSource())
                                    instanceof UrlBasedCorsConfigurationSource source
                            && !source.getCorsConfigurations().isEmpty());
            if (mapping.getClass().getName().contains(".data.rest.")) {
                choices.version(
                        "data-rest",
                        String.valueOf(mapping.getClass().getPackage().getImplementationVersion()));
            }
            if (mapping instanceof AbstractUrlHandlerMapping byUrl) {
                byUrl.getHandlerMap()
                        .values()
                        .forEach(handler ->
                                noteFiles(handler instanceof String name ? context.getBean(name) : handler, choices));
            }
        }
        choices.name(
                "response-advice",
                ControllerAdviceBean.findAnnotatedBeans(context).stream()
                        .map(advice -> requireNonNull(advice.getBeanType()))
                        .anyMatch(type -> ResponseBodyAdvice.class.isAssignableFrom(type) && Names.isOwn(type)));
        choices.name(
                "strict-json",
                new Reflected(servlet)
                        .field("handlerAdapters").items().stream()
                                .flatMap(adapter -> adapter.fieldIfAny("messageConverters").items().stream())
                                .filter(converter -> converter
                                        .as(Object.class)
                                        .getClass()
                                        .getName()
                                        .contains(".converter.json."))
                                .anyMatch(MvcChoices::failsOnUnknown));
        choices.both(
                "options-not-dispatched",
                !new Reflected(servlet).field("dispatchOptionsRequest").isTrue());
        choices.name("no-uploads", SpringStack.isEmbedded(context) && servlet.getMultipartResolver() == null);
        noteServer(context, choices);
    }

    private static void noteMatching(RequestMappingHandlerMapping mapping, Choices choices) {
        Reflected matcher = mapping.usesPathPatterns()
                ? new Reflected(mapping.getPatternParser())
                : new Reflected(mapping).field("pathMatcher");
        choices.name("ant-patterns", !mapping.usesPathPatterns());
        choices.both(
                "case-insensitive",
                Boolean.FALSE.equals(matcher.fieldIfAny("caseSensitive").value()));
        boolean slashes = (mapping.usesPathPatterns()
                        ? matcher.fieldIfAny("matchOptionalTrailingSeparator")
                        : new Reflected(mapping).fieldIfAny("useTrailingSlashMatch"))
                .isTrue();
        boolean byDefault = String.valueOf(SpringVersion.getVersion()).startsWith("5.");
        choices.both("trailing-slash-match", slashes && !byDefault);
        choices.both("no-trailing-slash-match", !slashes && byDefault);
        choices.name(
                "suffix-patterns",
                !mapping.usesPathPatterns()
                        && new Reflected(mapping)
                                .fieldIfAny("useSuffixPatternMatch")
                                .isTrue());
        choices.name("path-prefix", !mapping.getPathPrefixes().isEmpty());
        choices.name(
                "api-versions",
                new Reflected(mapping).fieldIfAny("versionStrategy").isPresent());
        choices.name(
                "content-negotiation",
                mapping.getContentNegotiationManager().getStrategies().stream()
                        .anyMatch(strategy -> !(Wrapper.unwrap(strategy) instanceof HeaderContentNegotiationStrategy)));
    }

    private static void noteFiles(Object handler, Choices choices) {
        choices.name("default-servlet", handler instanceof DefaultServletHttpRequestHandler);
        choices.name(
                "resource-resolver",
                handler instanceof ResourceHttpRequestHandler files
                        && files.getResourceResolvers().stream()
                                .anyMatch(resolver -> Names.isOwn(resolver.getClass())));
    }

    private static boolean failsOnUnknown(Reflected converter) {
        Reflected mapper = converter.has("getObjectMapper")
                ? converter.call("getObjectMapper")
                : converter.fieldIfAny("defaultMapper");
        if (!mapper.has("isEnabled")) {
            return false;
        }
        String features = (converter.has("getObjectMapper") ? "com.fasterxml" : "tools")
                + ".jackson.databind.DeserializationFeature";
        return Stream.of(ClassUtils.resolveClassName(features, MvcChoices.class.getClassLoader())
                        .getEnumConstants())
                .anyMatch(feature -> feature.toString().equals("FAIL_ON_UNKNOWN_PROPERTIES")
                        && mapper.call("isEnabled", feature).isTrue());
    }

    private static void noteServer(ApplicationContext context, Choices choices) {
        if (!ClassUtils.isPresent("org.springframework.boot.SpringBootVersion", MvcChoices.class.getClassLoader())) {
            return;
        }
        choices.version("boot", String.valueOf(SpringBootVersion.getVersion()));

        Environment environment = context.getEnvironment();
        String place = String.valueOf(SpringBootVersion.getVersion()).matches("[23]\\..*") ? "server" : "spring.web";
        choices.both(
                "stack-traces",
                !environment
                        .getProperty(place + ".error.include-stacktrace", "never")
                        .equalsIgnoreCase("never"));
        choices.name("compression", environment.getProperty("server.compression.enabled", Boolean.class, false));
        Reflected server = new Reflected(context).has("getWebServer")
                ? new Reflected(context).call("getWebServer")
                : new Reflected(null);
        choices.both(
                "immediate-shutdown",
                server.isPresent()
                        && server.fields().entrySet().stream()
                                .noneMatch(field -> field.getKey().getName().equals("gracefulShutdown")
                                        && field.getValue().isPresent()));
    }
}
