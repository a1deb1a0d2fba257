package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/**
 * Who sends a request.
 *
 * @param name the name that the team gave a caller with credentials, or a test user's authority; otherwise empty
 */
public record Caller(Kind kind, String name) implements Comparable<Caller> {
    public static final Caller ANONYMOUS = new Caller(Kind.ANONYMOUS, "");
    public static final Caller ANY_USER = new Caller(Kind.ANY_USER, "");
    public static final Caller EVERY_ROLE = new Caller(Kind.EVERY_ROLE, "");
    public static final Caller ONE_FACTOR = new Caller(Kind.ONE_FACTOR, "");

    private static final String AUTHORITY = "authority ";

    /** The kinds in the order in which they are asked and shown. Those from {@code ANY_USER} on are test users. */
    public enum Kind {
        ANONYMOUS,
        /** A caller from {@code --as} or {@code --login}. */
        NAMED,
        /** A logged-in user with no role. */
        ANY_USER,
        /** A user with one authority. */
        ROLE,
        EVERY_ROLE,
        /** A user with every role who has given only a password, where the login has several factors. */
        ONE_FACTOR
    }

    public static Caller named(String name) {
        return new Caller(Kind.NAMED, name);
    }

    public static Caller role(String authority) {
        return new Caller(Kind.ROLE, authority);
    }

    /** Reads a caller as {@link #label} writes it. */
    public static Caller parse(String label) {
        for (Caller fixed : List.of(ANONYMOUS, ANY_USER, EVERY_ROLE, ONE_FACTOR)) {
            if (fixed.label().equals(label)) {
                return fixed;
            }
        }
        if (label.startsWith(AUTHORITY)) {
            return role(label.substring(AUTHORITY.length()));
        }
        return isRoleName(label) ? role(label) : named(label);
    }

    /** Whether the name shows by itself that it is an authority. */
    public static boolean isRoleName(String name) {
        return name.startsWith("ROLE_") || name.startsWith("SCOPE_");
    }

    /** Whether the inspector logs this caller in, so that it needs no credentials. */
    public boolean isTestUser() {
        return kind != Kind.ANONYMOUS && kind != Kind.NAMED;
    }

    /** The caller's key in a lock, and its name in rules and reports. */
    public String label() {
        return switch (kind) {
            case ANONYMOUS -> "anonymous";
            case NAMED -> name;
            case ANY_USER -> "any user";
            case ROLE -> isRoleName(name) ? name : AUTHORITY + name;
            case EVERY_ROLE -> "every role at once";
            case ONE_FACTOR -> "one factor";
        };
    }

    @Override
    public int compareTo(Caller other) {
        return kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
    }
}
