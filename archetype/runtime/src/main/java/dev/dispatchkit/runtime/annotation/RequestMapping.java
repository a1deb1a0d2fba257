package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Maps requests to a method. On a class, its methods add to its paths, methods, params and headers, and replace its consumes and produces. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RequestMapping {
    /** The same as {@link #path}. */
    String[] value() default {};

    /** Patterns with {@code ?}, {@code *}, {@code **}, <code>{name}</code>, <code>{name:regex}</code> or <code>{*rest}</code>. */
    String[] path() default {};

    /** None means every method but OPTIONS and TRACE. */
    RequestMethod[] method() default {};

    /** Each is {@code name}, {@code !name}, {@code name=value} or {@code name!=value}; all must hold. */
    String[] params() default {};

    /** As {@link #params}, for headers. */
    String[] headers() default {};

    /** Types of request body, of which one must match. {@code !} negates one. */
    String[] consumes() default {};

    /** Types of answer, of which one must be acceptable. {@code !} negates one. */
    String[] produces() default {};
}
