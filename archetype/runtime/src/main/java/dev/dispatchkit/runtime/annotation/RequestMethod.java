package dev.dispatchkit.runtime.annotation;

/** The methods that a mapping can name. */
public enum RequestMethod {
    GET,
    HEAD,
    POST,
    PUT,
    PATCH,
    DELETE,
    OPTIONS,
    QUERY
}
