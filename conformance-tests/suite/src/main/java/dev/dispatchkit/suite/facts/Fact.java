package dev.dispatchkit.suite.facts;

import java.util.List;

/**
 * What one line of an entry tells of.
 *
 * @param name the exception's, or the variant's, such as {@code at /orders/new}; otherwise empty
 */
public record Fact(Kind kind, String name) implements Comparable<Fact> {
    public static final Fact CONTEXT_PATH = new Fact(Kind.CONTEXT_PATH, "");
    public static final Fact CHOICES = new Fact(Kind.CHOICES, "");
    public static final Fact BUGS = new Fact(Kind.BUGS, "");
    public static final Fact TAKEN_BY = new Fact(Kind.TAKEN_BY, "");
    public static final Fact UNKNOWN = new Fact(Kind.UNKNOWN, "");
    public static final Fact ACCESS = new Fact(Kind.ACCESS, "");
    public static final Fact ANNOTATIONS = new Fact(Kind.ANNOTATIONS, "");
    public static final Fact FILTERS = new Fact(Kind.FILTERS, "");
    public static final Fact SECURITY = new Fact(Kind.SECURITY, "");
    public static final Fact INTERCEPTORS = new Fact(Kind.INTERCEPTORS, "");
    public static final Fact CORS = new Fact(Kind.CORS, "");
    public static final Fact SLASH = new Fact(Kind.SLASH, "");
    public static final Fact CASE = new Fact(Kind.CASE, "");
    public static final Fact METHOD = new Fact(Kind.METHOD, "");

    /** Those of the way to the handler, which a variant of the request may not share. */
    public static final List<Fact> BEFORE_HANDLER = List.of(ACCESS, FILTERS, SECURITY, INTERCEPTORS, CORS);

    /** In the order in which they are shown. */
    public enum Kind {
        CONTEXT_PATH("context path"),
        CHOICES("choices"),
        BUGS("known bugs"),
        TAKEN_BY("taken by"),
        UNKNOWN("unknown"),
        ACCESS("access"),
        ANNOTATIONS("annotations"),
        FILTERS("filters"),
        SECURITY("security"),
        INTERCEPTORS("interceptors"),
        CORS("cors"),
        THROWS("throws "),
        SLASH("with a trailing slash"),
        CASE("in another case"),
        METHOD("by another method"),
        /** A request within the route that differs from its plainest. */
        VARIANT("");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    public static Fact thrown(String exception) {
        return new Fact(Kind.THROWS, exception);
    }

    public static Fact variant(String name) {
        return new Fact(Kind.VARIANT, name);
    }

    public boolean isThrown() {
        return kind == Kind.THROWS;
    }

    public boolean isNearMiss() {
        return kind == Kind.SLASH || kind == Kind.CASE || kind == Kind.METHOD;
    }

    @Override
    public int compareTo(Fact other) {
        return kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
    }

    @Override
    public String toString() {
        return kind.label + name;
    }
}
