package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.Dispatch;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Peek;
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
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.SpringVersion;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.filter.DelegatingFilterProxy;

/** Reads Spring's own filters, and Spring Security's. */
public final class SpringFilters implements FilterReader {
    private final Security security = new Security();
    private final IdentityHashMap<Filter, Filter> delegates = new IdentityHashMap<>();

    @Override
    public Class<?> typeOf(Filter filter) {
        return filter instanceof DelegatingFilterProxy ? DelegatingFilterProxy.class : Handlers.typeOf(filter);
    }

    @Override
    public void list(Filter filter, Listing listing, HttpServletRequest any) {
        List<Filter> all = new ArrayList<>(List.of(target(filter)));
        all.addAll(security.list(target(filter), listing, any));
        for (Filter one : all) {
            if (one instanceof CorsFilter) {
                Grants.list(new Peek(one).field("configSource").value(), "", listing);
            }
        }
    }

    @Override
    public HttpServletRequest filter(List<Filter> filters, HttpServletRequest sample, Dispatch dispatch) {
        HttpServletRequest request = sample;
        for (Filter filter : filters) {
            Filter target = target(filter);
            List<Filter> within = security.follow(target, request, dispatch);
            for (Filter one : within.isEmpty() ? List.of(target) : within) {
                request = pass(one, request, dispatch);
            }
        }
        security.conclude(dispatch);
        return request;
    }

    private static HttpServletRequest pass(Filter filter, HttpServletRequest request, Dispatch dispatch) {
        if (filter instanceof CorsFilter) {
            CorsConfigurationSource source =
                    new Peek(filter).field("configSource").as(CorsConfigurationSource.class);
            // Spring Security may borrow the mappings' own settings, which are read with the handler.
            if (!new Peek(source).is("HandlerMappingIntrospector")) {
                Grants.note(source.getCorsConfiguration(request), dispatch);
            }
        }
        return filter.getClass().getName().equals("org.springframework.web.filter.UrlHandlerFilter")
                ? rewritten(filter, request, dispatch)
                : request;
    }

    /** Spring's own filter for trailing slashes holds no code of the application, and only running it tells what it does. */
    static HttpServletRequest rewritten(Filter filter, HttpServletRequest request, Dispatch dispatch) {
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
        return Security.members(target(filter));
    }

    @Override
    public void choose(
            List<Filter> all, List<Filter> met, Function<String, HttpServletRequest> samples, Choices choices) {
        choices.version("spring", String.valueOf(SpringVersion.getVersion()));
        List<Filter> reached = new ArrayList<>();
        for (Filter filter : met) {
            reached.add(target(filter));
            reached.addAll(Security.chainFor(target(filter), samples.apply("GET /about")));
        }
        FilterChoices.note(
                all.stream()
                        .flatMap(filter -> Stream.concat(Stream.of(target(filter)), within(filter).stream()))
                        .toList(),
                reached,
                samples,
                choices);
    }

    /** A proxy may not have looked it up yet. */
    @Override
    public synchronized Filter target(Filter filter) {
        return delegates.computeIfAbsent(filter, any -> {
            Peek target = new Peek(filter);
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
