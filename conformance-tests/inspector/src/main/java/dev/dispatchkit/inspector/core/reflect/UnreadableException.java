package dev.dispatchkit.inspector.core.reflect;

/**
 * Thrown if a library's version lacks a member that the inspector reads. Whatever depends on the member is reported as
 * unknown.
 */
public final class UnreadableException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public UnreadableException(Class<?> type, String member) {
        super(Names.of(type) + " has no " + member);
    }

    /** Describes a failure in words that are the same in every run. */
    public static String why(Throwable failure) {
        return failure instanceof UnreadableException
                ? "since " + failure.getMessage()
                : "with " + Names.of(failure.getClass());
    }
}
