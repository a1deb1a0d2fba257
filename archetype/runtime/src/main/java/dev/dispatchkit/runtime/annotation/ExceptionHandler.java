package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method that answers for an exception, in a controller or an advice. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ExceptionHandler {
    /** None means the types of the method's exception parameters. */
    Class<? extends Throwable>[] value() default {};

    /** Limits it to requests that accept one of these types, in which it then answers. */
    String[] produces() default {};
}
