package dev.dispatchkit.inspector.core.read;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Reads the servlet filters that belong to one framework. */
public interface FilterReader {
    /** Returns the class by which the filter is named. */
    Class<?> typeOf(Filter filter);

    /** Returns the filter behind any proxies. */
    Filter target(Filter filter);

    /** Returns the filters to which this filter delegates. */
    List<Filter> within(Filter filter);

    /**
     * Adds the patterns inside a filter to the listing. The sample request is for matchers that create their patterns
     * on first use.
     */
    void list(Filter filter, ListingBuilder listing, HttpServletRequest any);

    /**
     * Adds the declarations inside a filter to the listing, such as the endpoints that it answers by itself.
     *
     * @param samples creates a request from a method and a path below the context path
     */
    void declare(Filter filter, ListingBuilder listing, BiFunction<String, String, HttpServletRequest> samples);

    /** Records what the filters would decide, and returns the request as they would pass it on. */
    HttpServletRequest filter(List<Filter> filters, HttpServletRequest request, DispatchBuilder dispatch);

    /**
     * Records the framework's version, and the choices that the filters show.
     *
     * @param met the filters that apply to the fixture's requests
     * @param samples creates a request from a method and a path below the fixture's root, such as
     *     {@code GET /cors/open}
     */
    void readChoices(List<Filter> all, List<Filter> met, Function<String, HttpServletRequest> samples, Choices choices);
}
