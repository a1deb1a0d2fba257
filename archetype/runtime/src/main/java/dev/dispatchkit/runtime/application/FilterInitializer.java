package dev.dispatchkit.runtime.application;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.EnumSet;
import java.util.List;

/** Registers a filter. With no URL pattern, it runs on every path. */
public final class FilterInitializer extends Registration<FilterInitializer> {
    private final Filter filter;
    private final List<String> patterns;
    private EnumSet<DispatcherType> dispatches = EnumSet.of(DispatcherType.REQUEST);

    public FilterInitializer(Filter filter, String... urlPatterns) {
        super(filter);
        this.filter = filter;
        patterns = urlPatterns.length == 0 ? List.of("/*") : List.of(urlPatterns);
    }

    /** Requests from clients alone, unless given. */
    public FilterInitializer dispatcherTypes(DispatcherType first, DispatcherType... more) {
        dispatches = EnumSet.of(first, more);
        return this;
    }

    @Override
    FilterInitializer self() {
        return this;
    }

    @Override
    void register(ServletContext context) {
        String name = freeName("filter", context.getFilterRegistrations().keySet());
        FilterRegistration.Dynamic registration = context.addFilter(name, filter);
        registration.addMappingForUrlPatterns(dispatches, true, checked(patterns, name));
        registration.setInitParameters(parameters);
        registration.setAsyncSupported(true);
    }
}
