package dev.dispatchkit.inspector.spring.instrument;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.instrument.Bypass;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.spring.read.ApiVersions;
import dev.dispatchkit.inspector.spring.read.Interceptors;
import dev.dispatchkit.inspector.spring.read.SpringDispatcherReader;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Instruments one DispatcherServlet. */
public final class SpringInstrumenter implements Instrumenter {
    private final DispatcherServlet servlet;
    private final SpringDispatcherReader reader;

    private SpringInstrumenter(DispatcherServlet servlet, SpringDispatcherReader reader) {
        this.servlet = servlet;
        this.reader = reader;
    }

    /**
     * Creates the instrumenter. If the application uses API versions, this also adds the inspector's version resolver.
     * If the application is large, this also speeds up Spring Security's look-ups.
     */
    public static SpringInstrumenter attachTo(DispatcherServlet servlet, SpringDispatcherReader reader) {
        if (reader.versions().strategy().isPresent()) {
            addResolver(reader.versions());
        }
        IndexedIntrospector.install(
                requireNonNull(servlet.getWebApplicationContext()), requireNonNull(servlet.getHandlerMappings()));
        return new SpringInstrumenter(servlet, reader);
    }

    /** Adds the resolver through which samples and the fixture's requests supply their API version. */
    private static void addResolver(ApiVersions versions) {
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.web.accept.ApiVersionResolver", SpringInstrumenter.class.getClassLoader());
        List<Object> resolvers = new ArrayList<>(List.of(Proxies.of(type, (proxy, method, arguments) -> {
            if (!method.getName().equals("resolveVersion")) {
                return method.invoke(versions, arguments);
            }
            HttpServletRequest request = (HttpServletRequest) arguments[0];
            return Bypass.of(request).isPresent() ? versions.lowest() : ApiVersions.of(request);
        })));
        versions.strategy()
                .field("versionResolvers")
                .items()
                .forEach(resolver -> resolvers.add(resolver.as(Object.class)));
        versions.strategy().set("versionResolvers", resolvers);
    }

    /**
     * Puts an {@link ApplicationHandlerGuard} first in each mapping, and wraps each of the application's interceptors
     * in a {@link BypassableInterceptor}.
     */
    @Override
    public void installBypass(Bypass bypass) {
        ApplicationHandlerGuard guard =
                new ApplicationHandlerGuard(reader.handlers(), reader::nameOf, SpringStack.mapping(servlet));
        for (AbstractHandlerMapping mapping : reader.interceptors().mappings()) {
            List<HandlerInterceptor> admitted = new ArrayList<>(List.of(guard));
            for (HandlerInterceptor interceptor : Interceptors.held(mapping)) {
                if (interceptor instanceof MappedInterceptor mapped) {
                    new Reflected(mapped).set("interceptor", bypassable(mapped.getInterceptor(), bypass));
                }
                admitted.add(interceptor instanceof MappedInterceptor ? interceptor : bypassable(interceptor, bypass));
            }
            new Reflected(mapping).set("adaptedInterceptors", admitted);
        }
        guard.install(servlet);
    }

    private HandlerInterceptor bypassable(HandlerInterceptor interceptor, Bypass bypass) {
        Object core = Interceptors.core(interceptor);
        // It may be wrapped already, because servlets can share a mapping and mappings can share an interceptor.
        return interceptor instanceof BypassableInterceptor || !Interceptors.counts(core)
                ? interceptor
                : new BypassableInterceptor(
                        interceptor,
                        reader.interceptors().nameOf(core),
                        bypass.interceptorBypass(core, reader.interceptors().nameOf(core)));
    }

    @Override
    public void prepareDryRuns() {
        TelemetryExclusion.install(requireNonNull(servlet.getWebApplicationContext()));
    }

    @Override
    public void reportExceptionHandlers() {
        BooleanSupplier hasAnnotated = ReportingResolver.scan(
                requireNonNull(servlet.getWebApplicationContext()),
                reader.handlers().controllers());
        new Reflected(servlet)
                .set(
                        "handlerExceptionResolvers",
                        reader.exceptions().resolvers().stream()
                                .map(resolver -> new ReportingResolver(resolver, reader.exceptions(), hasAnnotated))
                                .toList());
    }
}
