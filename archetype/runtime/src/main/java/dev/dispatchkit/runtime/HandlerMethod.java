package dev.dispatchkit.runtime;

import java.lang.reflect.Method;
import java.util.Map;

/** The handler that interceptors are given for an annotated method. A handler can take it as an argument. */
public interface HandlerMethod {
    /** The controller. */
    Object getBean();

    Method getMethod();

    /** The pattern that matched. Unlike the path, it suits a label of a metric. */
    String getPattern();

    /** The decoded path from the pattern's first wildcard or variable on, with no outer or doubled slash. */
    String getPathWithinPattern();

    Map<String, String> getPathVariables();
}
