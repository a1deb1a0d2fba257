package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Maps requests to the fixture's handlers. It uses the application's path matching settings and interceptors, as if the
 * handlers were the application's own.
 */
final class AddedMapping implements HandlerMapping {
    /** Later versions of Spring lack some of these fields. */
    private static final List<String> PATH_SETTINGS = List.of("pathMatcher", "urlPathHelper");

    /** Suffix pattern matching is left off, because it would cut the fixture's path variables short at a dot. */
    private static final List<String> PATTERN_SETTINGS = List.of("useTrailingSlashMatch");

    private final List<HandlerMapping> theirs;
    private final List<HandlerInterceptor> onErrorPage;
    private final RequestMappingHandlerMapping applications;
    private final RequestMappingHandlerMapping annotated = new RequestMappingHandlerMapping();
    private final List<AbstractHandlerMapping> own = new ArrayList<>();

    /** The mappings in {@link #own} to which Spring would have added the application's interceptors. */
    private final List<AbstractHandlerMapping> intercepted = new ArrayList<>();

    AddedMapping(DispatcherServlet servlet, List<HandlerInterceptor> onErrorPage) {
        this.onErrorPage = onErrorPage;
        theirs = List.copyOf(requireNonNull(servlet.getHandlerMappings()));
        applications = SpringStack.mapping(servlet).orElseGet(() -> {
            RequestMappingHandlerMapping none = new RequestMappingHandlerMapping();
            none.setPatternParser(null);
            return none;
        });
        matchAlike(annotated);
        copy(PATTERN_SETTINGS, annotated);
    }

    /** Returns the mapping for the application's controllers. */
    RequestMappingHandlerMapping applications() {
        return applications;
    }

    /** Returns the mapping for the fixture's controllers, which must be registered in the fixture's context. */
    RequestMappingHandlerMapping annotated() {
        return annotated;
    }

    private void matchAlike(AbstractHandlerMapping mapping) {
        mapping.setPatternParser(applications.getPatternParser());
        copy(PATH_SETTINGS, mapping);
    }

    private void copy(List<String> settings, AbstractHandlerMapping mapping) {
        settings.forEach(name -> Optional.ofNullable(
                        new Reflected(applications).fieldIfAny(name).value())
                .ifPresent(value -> new Reflected(mapping).set(name, value)));
    }

    /**
     * Adds the fixture's interceptors and resource handlers. Call this after the fixture's context has been refreshed.
     */
    void fill(WebApplicationContext context) {
        InterceptorRegistry interceptors = new InterceptorRegistry();
        ResourceHandlerRegistry resources =
                new ResourceHandlerRegistry(context, requireNonNull(context.getServletContext()));
        for (WebMvcConfigurer configurer :
                context.getBeansOfType(WebMvcConfigurer.class).values()) {
            configurer.addInterceptors(interceptors);
            configurer.addResourceHandlers(resources);
        }
        AbstractHandlerMapping files =
                new Reflected(resources).call("getHandlerMapping").as(AbstractHandlerMapping.class);
        matchAlike(files);
        files.setApplicationContext(context);
        intercepted.addAll(List.of(annotated, files));
        for (AbstractHandlerMapping mapping : intercepted) {
            new Reflected(mapping)
                    .set(
                            "adaptedInterceptors",
                            new Reflected(interceptors).call("getInterceptors").as(List.class));
        }
        own.add(annotated);
        own.addAll(context.getBeansOfType(SimpleUrlHandlerMapping.class).values());
        own.add(files);
    }

    @Override
    public @Nullable HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
        if (!FixtureRequests.isOne(request)) {
            return null;
        }
        for (AbstractHandlerMapping mapping : own) {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain != null) {
                return intercepted.contains(mapping) ? withApplications(chain, request) : chain;
            }
        }

        for (HandlerMapping mapping :
                request.getDispatcherType() == DispatcherType.ERROR ? theirs : List.<HandlerMapping>of()) {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain != null) {
                chain.addInterceptor(new ErrorPageReporter());
                onErrorPage.forEach(chain::addInterceptor);
                return chain;
            }
        }
        return null;
    }

    /** Inserts the application's interceptors after Spring's built-in ones and before the fixture's. */
    private HandlerExecutionChain withApplications(HandlerExecutionChain chain, HttpServletRequest request) {
        int place = (int) chain.getInterceptorList().stream()
                .takeWhile(interceptor -> !Names.isFixture(interceptor.getClass()))
                .count();
        for (HandlerInterceptor one :
                intercept(applications, chain.getHandler(), request).getInterceptorList()) {
            chain.addInterceptor(place++, one);
        }
        return chain;
    }

    private static HandlerExecutionChain intercept(
            AbstractHandlerMapping by, Object handler, HttpServletRequest request) {
        new Reflected(by).call("initLookupPath", request);
        return new Reflected(by)
                .call("getHandlerExecutionChain", handler, request)
                .as(HandlerExecutionChain.class);
    }
}
