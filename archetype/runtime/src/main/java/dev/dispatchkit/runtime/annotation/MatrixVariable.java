package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Optional;

/** Binds a parameter of any segment of the path, as {@code colour} in {@code /cars;colour=red,blue}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface MatrixVariable {
    /** The same as {@link #name}. */
    String value() default "";

    /** The parameter's own name, unless given. */
    String name() default "";

    /** An {@link Optional} is never required. */
    boolean required() default true;

    /** Stands for a value that is missing or empty. */
    String defaultValue() default RequestParam.NO_DEFAULT;
}
