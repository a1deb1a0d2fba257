package dev.dispatchkit.runtime;

import java.lang.reflect.Method;
import java.util.Map;

/** The handler that interceptors are given for an annotated method. */
public interface HandlerMethod {
    /** The controller. */
    Object getBean();

    Method getMethod();

    /** The pattern that matched. Unlike the path, it suits a label of a metric. */
    String getPattern();

    Map<String, String> getPathVariables();
}
