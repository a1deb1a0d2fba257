package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a component whose exception handlers serve other controllers: all of them, unless a scope is given. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Inherited
public @interface ControllerAdvice {
    /** Serves controllers in these packages and below them. */
    String[] basePackages() default {};

    /** As {@link #basePackages}, by a class of each package. */
    Class<?>[] basePackageClasses() default {};

    /** Serves controllers of these types. */
    Class<?>[] assignableTypes() default {};

    /** Serves controllers with one of these annotations. */
    Class<? extends Annotation>[] annotations() default {};
}
