package dev.dispatchkit.inspector.core.read;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Function;

/** Reads the filters that one framework knows. */
public interface FilterReader {
    /** The class that does a filter's work. */
    Class<?> typeOf(Filter filter);

    /** The filter behind any proxies. */
    Filter target(Filter filter);

    /** The filters that a filter hands its requests to. */
    List<Filter> within(Filter filter);

    /** Adds the patterns that a filter holds within itself. The request is a sample, for what must be asked about one first. */
    void list(Filter filter, ListingBuilder listing, HttpServletRequest any);

    /** Notes what they would decide, and gives the request as it would leave them. */
    HttpServletRequest filter(List<Filter> filters, HttpServletRequest request, DispatchBuilder dispatch);

    /**
     * Notes the versions, and what the filters show.
     *
     * @param met the filters that the fixture's requests pass
     * @param samples makes a request from a method and a path below the fixture's root, such as {@code GET /cors/open}
     */
    void readChoices(List<Filter> all, List<Filter> met, Function<String, HttpServletRequest> samples, Choices choices);
}
