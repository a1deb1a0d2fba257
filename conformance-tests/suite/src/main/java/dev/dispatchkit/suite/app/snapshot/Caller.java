package dev.dispatchkit.suite.app.snapshot;

/**
 * Who sends a request.
 *
 * @param name the user's own for a caller with credentials, or a made-up user's authority; otherwise empty
 */
public record Caller(Kind kind, String name) implements Comparable<Caller> {
    /** For a fact that is about no caller. */
    public static final Caller NONE = new Caller(Kind.NONE, "");

    public static final Caller ANONYMOUS = new Caller(Kind.ANONYMOUS, "");
    public static final Caller ANY_USER = new Caller(Kind.ANY_USER, "");
    public static final Caller EVERY_ROLE = new Caller(Kind.EVERY_ROLE, "");
    public static final Caller ONE_FACTOR = new Caller(Kind.ONE_FACTOR, "");

    /** In the order in which they are asked and shown. From {@code ANY_USER} on they are made up. */
    public enum Kind {
        NONE(""),
        ANONYMOUS("anonymous"),
        NAMED(""),
        ANY_USER("any user"),
        ROLE("authority "),
        EVERY_ROLE("every role at once"),
        /** With every role, and a password alone where a login has several factors. */
        ONE_FACTOR("one factor");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    public static Caller named(String name) {
        return new Caller(Kind.NAMED, name);
    }

    public static Caller role(String authority) {
        return new Caller(Kind.ROLE, authority);
    }

    /** Whether the name shows by itself that it is an authority. */
    public static boolean isRoleName(String name) {
        return name.startsWith("ROLE_") || name.startsWith("SCOPE_");
    }

    public boolean isMadeUp() {
        return kind.compareTo(Kind.ANY_USER) >= 0;
    }

    @Override
    public int compareTo(Caller other) {
        return kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
    }

    @Override
    public String toString() {
        return isRoleName(name) ? name : kind.label + name;
    }
}
