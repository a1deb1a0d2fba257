package dev.dispatchkit.runtime.annotation;

import dev.dispatchkit.runtime.http.HttpStatus;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The status of a method's answer, or of the answer to an exception. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ResponseStatus {
    /** The same as {@link #code}. */
    HttpStatus value() default HttpStatus.INTERNAL_SERVER_ERROR;

    HttpStatus code() default HttpStatus.INTERNAL_SERVER_ERROR;

    /** If given, the answer is the error page with this detail. */
    String reason() default "";
}
