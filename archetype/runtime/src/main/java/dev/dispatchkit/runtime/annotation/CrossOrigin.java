package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Lets pages of other origins call a mapping. A method's lists add to its class's, and its single values replace them. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface CrossOrigin {
    /** The same as {@link #origins}. */
    String[] value() default {};

    /** Every origin, if neither these nor patterns are given. */
    String[] origins() default {};

    /** Origins in which {@code *} stands for any text. */
    String[] originPatterns() default {};

    /** Every header, unless given. */
    String[] allowedHeaders() default {};

    String[] exposedHeaders() default {};

    /** The mapping's own, unless given; GET, HEAD and POST if it names none. */
    RequestMethod[] methods() default {};

    /** With {@code "true"}, origins must be named. */
    String allowCredentials() default "";

    /** Seconds for which a preflight may be kept; 1800 unless given. */
    long maxAge() default -1;
}
