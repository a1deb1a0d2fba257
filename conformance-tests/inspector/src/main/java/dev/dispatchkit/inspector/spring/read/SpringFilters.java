package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.ScratchResponse;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.SpringVersion;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.filter.DelegatingFilterProxy;

/** Reads the servlet filters of Spring and Spring Security. */
public final class SpringFilters implements FilterReader {
    private final SecurityChains security = new SecurityChains();
    private final IdentityHashMap<Filter, Filter> delegates = new IdentityHashMap<>();

    @Override
    public Class<?> typeOf(Filter filter) {
        return filter instanceof DelegatingFilterProxy ? DelegatingFilterProxy.class : Handlers.typeOf(filter);
    }

    @Override
    public void list(Filter filter, ListingBuilder listing, HttpServletRequest any) {
        List<Filter> all = new ArrayList<>(List.of(target(filter)));
        all.addAll(security.list(target(filter), listing, any));
        for (Filter one : all) {
            if (one instanceof CorsFilter) {
                CorsReader.list(new Reflected(one).field("configSource").value(), "", listing);
            }
        }
    }

    @Override
    public void declare(Filter filter, ListingBuilder listing, BiFunction<String, String, HttpServletRequest> samples) {
        new SecurityDeclarations(target(filter), listing, samples).declare();
        new DeclaredRules(listing)
                .declare(target(filter), samples.apply("GET", "/").getServletContext());
    }

    @Override
    public HttpServletRequest filter(List<Filter> filters, HttpServletRequest sample, DispatchBuilder dispatch) {
        HttpServletRequest request = sample;
        for (Filter filter : filters) {
            Filter target = target(filter);
            List<Filter> within = security.lookUp(target, request, dispatch);
            for (Filter one : within.isEmpty() ? List.of(target) : within) {
                request = pass(one, request, dispatch);
            }
        }
        security.conclude(dispatch);
        return request;
    }

    private static HttpServletRequest pass(Filter filter, HttpServletRequest request, DispatchBuilder dispatch) {
        if (filter instanceof CorsFilter) {
            CorsConfigurationSource source =
                    new Reflected(filter).field("configSource").as(CorsConfigurationSource.class);
            // Spring Security may reuse the handler mappings' CORS settings, which are read with the handler.
            if (!new Reflected(source).is("HandlerMappingIntrospector")) {
                CorsReader.note(source.getCorsConfiguration(request), dispatch);
            }
        }
        return filter.getClass().getName().equals("org.springframework.web.filter.UrlHandlerFilter")
                ? rewritten(filter, request, dispatch)
                : request;
    }

    /**
     * Runs Spring's UrlHandlerFilter, which is the only way to learn what it does with a trailing slash. It contains no
     * application code.
     */
    static HttpServletRequest rewritten(Filter filter, HttpServletRequest request, DispatchBuilder dispatch) {
        AtomicReference<@Nullable ServletRequest> passed = new AtomicReference<>();
        ScratchResponse response = new ScratchResponse();
        try {
            filter.doFilter(request, response, (on, back) -> passed.set(on));
        } catch (IOException | ServletException e) {
            throw new IllegalStateException(e);
        }
        if (passed.get() instanceof HttpServletRequest other) {
            return other;
        }
        dispatch.refused(response.getStatus(), "");
        return request;
    }

    @Override
    public List<Filter> within(Filter filter) {
        return SecurityChains.members(target(filter));
    }

    @Override
    public void readChoices(
            List<Filter> all, List<Filter> met, Function<String, HttpServletRequest> samples, Choices choices) {
        choices.version("spring", String.valueOf(SpringVersion.getVersion()));
        List<Filter> reached = new ArrayList<>();
        for (Filter filter : met) {
            reached.add(target(filter));
            reached.addAll(SecurityChains.chainFor(target(filter), samples.apply("GET /about")));
        }
        FilterChoices.note(
                all.stream()
                        .flatMap(filter -> Stream.concat(Stream.of(target(filter)), within(filter).stream()))
                        .toList(),
                reached,
                samples,
                choices);
    }

    /** Resolves the delegate of a DelegatingFilterProxy, which may not have looked it up yet. */
    @Override
    public synchronized Filter target(Filter filter) {
        return delegates.computeIfAbsent(filter, any -> {
            Reflected target = new Reflected(filter);
            if (filter instanceof DelegatingFilterProxy) {
                target = target.field("delegate").isPresent()
                        ? target.field("delegate")
                        : target.call(
                                "initDelegate",
                                target.call("findWebApplicationContext").value());
            }
            return (target.is("DebugFilter") ? target.call("getFilterChainProxy") : target).as(Filter.class);
        });
    }
}
