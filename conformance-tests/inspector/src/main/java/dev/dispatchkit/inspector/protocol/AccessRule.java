package dev.dispatchkit.inspector.protocol;

import java.util.List;

/**
 * What Spring Security's rules ask of a caller. Version 1 of the protocol has a phrase in its place.
 *
 * @param anyOf for {@link Level#NEEDS}, the authorities or expressions of which the caller must satisfy one
 * @param reason for {@link Level#UNKNOWN}, why the rule could not be read
 */
public record AccessRule(Level level, List<String> anyOf, String reason) {
    public static final AccessRule OPEN = new AccessRule(Level.OPEN, List.of(), "");
    public static final AccessRule LOGIN = new AccessRule(Level.LOGIN, List.of(), "");
    public static final AccessRule DENIED = new AccessRule(Level.DENIED, List.of(), "");

    /** In JSON each constant is written in lower case. */
    public enum Level {
        /** An anonymous caller is admitted. */
        OPEN,
        /** Any logged-in user is admitted. */
        LOGIN,
        /** A user with no role is refused, and the rule does not tell what it wants. */
        DENIED,
        NEEDS,
        UNKNOWN
    }

    public static AccessRule needsAnyOf(List<String> authorities) {
        return new AccessRule(Level.NEEDS, List.copyOf(authorities), "");
    }

    /** For a security expression. One that is a plain chain of {@code or} is split into its alternatives. */
    public static AccessRule needs(String expression) {
        return needsAnyOf(expression.contains("(") ? List.of(expression) : List.of(expression.split(" or ", -1)));
    }

    public static AccessRule unknown(String reason) {
        return new AccessRule(Level.UNKNOWN, List.of(), reason);
    }

    /** Reads the phrase that version 1 of the protocol and locks of formats 1 and 2 have in place of a rule. */
    public static AccessRule fromPhrase(String phrase) {
        return switch (phrase) {
            case "open" -> OPEN;
            case "login" -> LOGIN;
            case "denied" -> DENIED;
            default ->
                phrase.startsWith("needs ")
                        ? needs(phrase.substring("needs ".length()))
                        : unknown(phrase.replaceFirst("^unknown: ", ""));
        };
    }

    /** The rule in a few words, for people and for version 1 of the protocol. */
    public String phrase() {
        return switch (level) {
            case OPEN -> "open";
            case LOGIN -> "login";
            case DENIED -> "denied";
            case NEEDS -> "needs " + String.join(" or ", anyOf);
            case UNKNOWN -> "unknown: " + reason;
        };
    }
}
