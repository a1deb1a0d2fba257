package dev.dispatchkit.inspector.spring.join;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.join.Bypass;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Stubs;
import dev.dispatchkit.inspector.spring.read.Interceptors;
import dev.dispatchkit.inspector.spring.read.SpringDispatcher;
import dev.dispatchkit.inspector.spring.read.Versions;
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

/** Joins one DispatcherServlet. */
public final class SpringJoiner implements Joiner {
    private final DispatcherServlet servlet;
    private final SpringDispatcher reader;

    public SpringJoiner(DispatcherServlet servlet, SpringDispatcher reader) {
        this.servlet = servlet;
        this.reader = reader;
        if (reader.versions().strategy().isPresent()) {
            addResolver(reader.versions());
        }
    }

    /** Samples and the fixture's requests bring their API version through it. */
    private static void addResolver(Versions versions) {
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.web.accept.ApiVersionResolver", SpringJoiner.class.getClassLoader());
        List<Object> resolvers = new ArrayList<>(List.of(Stubs.of(type, (proxy, method, arguments) -> {
            if (!method.getName().equals("resolveVersion")) {
                return method.invoke(versions, arguments);
            }
            HttpServletRequest request = (HttpServletRequest) arguments[0];
            return Bypass.of(request).isPresent() ? versions.lowest() : Versions.of(request);
        })));
        versions.strategy()
                .field("versionResolvers")
                .items()
                .forEach(resolver -> resolvers.add(resolver.as(Object.class)));
        versions.strategy().set("versionResolvers", resolvers);
    }

    /** Puts the guard first in each mapping, and a {@link BypassableInterceptor} round each of the application's interceptors. */
    @Override
    public void admit(Bypass bypass) {
        Guard guard = new Guard(reader.handlers(), reader::nameOf, SpringStack.mapping(servlet));
        for (AbstractHandlerMapping mapping : reader.interceptors().mappings()) {
            List<HandlerInterceptor> admitted = new ArrayList<>(List.of(guard));
            for (HandlerInterceptor interceptor : Interceptors.held(mapping)) {
                if (interceptor instanceof MappedInterceptor mapped) {
                    new Peek(mapped).set("interceptor", bypassable(mapped.getInterceptor(), bypass));
                }
                admitted.add(interceptor instanceof MappedInterceptor ? interceptor : bypassable(interceptor, bypass));
            }
            new Peek(mapping).set("adaptedInterceptors", admitted);
        }
        guard.join(servlet);
    }

    private HandlerInterceptor bypassable(HandlerInterceptor interceptor, Bypass bypass) {
        Object core = Interceptors.core(interceptor);
        // A mapping may be shared with a second servlet, and an interceptor with several mappings.
        return interceptor instanceof BypassableInterceptor || !Interceptors.counts(core)
                ? interceptor
                : new BypassableInterceptor(
                        interceptor,
                        bypass.interceptorBypass(core, reader.interceptors().nameOf(core)));
    }

    @Override
    public void prepareDryRuns() {
        Unobserved.in(requireNonNull(servlet.getWebApplicationContext()));
    }

    @Override
    public void observe() {
        BooleanSupplier hasAnnotated = ReportingResolver.scan(
                requireNonNull(servlet.getWebApplicationContext()),
                reader.handlers().controllers());
        new Peek(servlet)
                .set(
                        "handlerExceptionResolvers",
                        reader.exceptions().resolvers().stream()
                                .map(resolver -> new ReportingResolver(resolver, reader.exceptions(), hasAnnotated))
                                .toList());
    }
}
