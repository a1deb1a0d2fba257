package dev.dispatchkit.inspector.protocol;

import java.util.List;

/**
 * One pattern of one handler, with the conditions that a request must meet. Conditions are in Spring's notation.
 *
 * @param id the handler's number, which tells apart handlers that share a name
 * @param handler the handler's name, with as much of its package and parameter types as tells it from the others
 * @param shortHandler the name without package and parameter types, which therefore depends on no other handler
 * @param own whether the application's authors wrote the handler
 * @param methods empty if the mapping takes every method
 * @param version the API version, or empty
 * @param custom the name of a condition that this notation cannot express, or empty
 * @param errorPage whether the handler is the application's error controller
 */
public record MappingDescriptor(
        Kind kind,
        int id,
        String handler,
        String shortHandler,
        boolean own,
        String pattern,
        List<String> methods,
        List<String> params,
        List<String> headers,
        List<String> consumes,
        List<String> produces,
        String version,
        String custom,
        boolean errorPage) {
    /** What sort of handler a mapping leads to. In JSON each constant is written in lower case. */
    public enum Kind {
        /** A method with a mapping annotation. */
        ANNOTATED,
        /** A router function. */
        FUNCTIONAL,
        /** A handler that is registered for a URL, such as a view controller. */
        URL,
        /** A resource method of Jakarta REST. */
        RESOURCE,
        /** A JSP. */
        PAGE,
        /** A handler of static files. */
        STATIC,
        /** A plain servlet, whose pattern is a URL pattern of the Servlet API. */
        SERVLET
    }
}
