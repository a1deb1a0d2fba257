package dev.dispatchkit.inspector.protocol;

/**
 * A path pattern that cuts across routes, such as an interceptor's. Requests inside and outside the pattern may be
 * treated differently, even where they go to the same handler.
 *
 * @param name the name of the filter or interceptor that has the pattern
 * @param own whether the application's authors wrote it
 */
public record ScopeDescriptor(Kind kind, String name, String pattern, boolean own) {
    /** What the pattern belongs to. In JSON each constant is written in lower case. */
    public enum Kind {
        /** A filter, whose pattern is a URL pattern of the Servlet API. */
        FILTER,
        INTERCEPTOR,
        CORS,
        /** A pattern that need not match any route, such as an exclusion or a security rule. */
        EDGE,
        /** As {@link #EDGE}, for a pattern whose effect only a dry run can show. */
        GUARD
    }
}
