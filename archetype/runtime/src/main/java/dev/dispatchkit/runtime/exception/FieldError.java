package dev.dispatchkit.runtime.exception;

import java.io.Serializable;

/** What is wrong with one field or parameter. It does not hold the value, which may be a secret. */
public final class FieldError implements Serializable {
    private static final long serialVersionUID = 1;

    private final String field;
    private final String message;

    public FieldError(String field, String message) {
        this.field = field;
        this.message = message;
    }

    /** Its path in the body or the form, as in {@code lines[0].count}; or the name of the parameter. */
    public String getField() {
        return field;
    }

    public String getDefaultMessage() {
        return message;
    }

    @Override
    public String toString() {
        return field + " " + message;
    }
}
