package dev.dispatchkit.inspector.core.reflect;

/** A release lacks a member that the inspector reads. What rests on that is told as unknown. */
public final class UnreadableException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public UnreadableException(Class<?> type, String member) {
        super(Names.of(type) + " has no " + member);
    }

    /** What a failure to read says, in words that are the same in every run. */
    public static String why(Throwable failure) {
        return failure instanceof UnreadableException
                ? "since " + failure.getMessage()
                : "with " + Names.of(failure.getClass());
    }
}
