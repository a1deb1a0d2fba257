package dev.dispatchkit.runtime.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.time.format.DateTimeFormatter;

/** How a date or a time is written. Without it, ISO 8601 and HTTP's own dates are read. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.RECORD_COMPONENT})
public @interface DateTimeFormat {
    /** As for {@link DateTimeFormatter}. It counts in place of {@link #iso}. */
    String pattern() default "";

    ISO iso() default ISO.NONE;

    /** The forms of ISO 8601. */
    enum ISO {
        DATE,
        TIME,
        DATE_TIME,
        NONE
    }
}
