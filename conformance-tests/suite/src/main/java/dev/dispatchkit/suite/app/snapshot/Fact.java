package dev.dispatchkit.suite.app.snapshot;

import java.util.List;

/**
 * What one line of an entry tells of.
 *
 * @param name the exception's, or the variant's, such as {@code at /orders/new}; otherwise empty
 * @param caller who sends the request, where the line is one of a {@link CallerTable}
 */
public record Fact(Kind kind, String name, Caller caller) implements Comparable<Fact> {
    public static final Fact ASKED = new Fact(Kind.ASKED, "");
    public static final Fact CALLERS = new Fact(Kind.CALLERS, "");
    public static final Fact ROLES = new Fact(Kind.ROLES, "");
    public static final Fact EXCEPTIONS = new Fact(Kind.EXCEPTIONS, "");
    public static final Fact LIKE = new Fact(Kind.LIKE, "");
    public static final Fact PLAIN = new Fact(Kind.PLAIN, "");
    public static final Fact BROWSER = new Fact(Kind.BROWSER, "");
    public static final Fact INSIDE = new Fact(Kind.INSIDE, "");
    public static final Fact INSIDE_BROWSER = new Fact(Kind.INSIDE_BROWSER, "");
    public static final Fact NO_CSRF = new Fact(Kind.NO_CSRF, "");
    public static final Fact HEADERS = new Fact(Kind.HEADERS, "");
    public static final Fact CACHING = new Fact(Kind.CACHING, "");
    public static final Fact FETCHED = new Fact(Kind.FETCHED, "");
    public static final Fact FOREIGN_ORIGIN = new Fact(Kind.ORIGIN, "a foreign origin");
    public static final Fact FOREIGN_PREFLIGHT = new Fact(Kind.PREFLIGHT, FOREIGN_ORIGIN.name);
    /** One that no handler names. */
    public static final Fact UNFORESEEN = thrown("anything else");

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

    /** Those that list what a request passes. */
    public static final List<Fact> CHAINS = List.of(FILTERS, SECURITY, INTERCEPTORS);

    /** Those of the way to the handler, which a variant of the request may not share. */
    public static final List<Fact> BEFORE_HANDLER = List.of(ACCESS, FILTERS, SECURITY, INTERCEPTORS, CORS);

    /** In the order in which they are shown. */
    public enum Kind {
        CONTEXT_PATH("context path"),
        CHOICES("choices"),
        BUGS("known bugs"),
        /** The options that the lock was written with. This and the next three say how to ask again. */
        ASKED("asked with"),
        CALLERS("callers"),
        ROLES("roles"),
        EXCEPTIONS("exceptions"),
        /** Only in the file: the route has the lines of an earlier one. */
        LIKE("answers like"),
        TAKEN_BY("taken by"),
        UNKNOWN("unknown"),
        /** The route's plainest request. It has a line for each caller, and none of its own. */
        PLAIN(""),
        BROWSER("anonymous in a browser"),
        /** Another spelling of the path, which gets past a login that its plain one does not. */
        RESPELT("anonymous with "),
        /** A missing path, for whoever gets past the login. */
        INSIDE("past the login"),
        INSIDE_BROWSER("past it in a browser"),
        NO_CSRF("with no CSRF token"),
        FETCHED("fetched"),
        FILE("a file in "),
        ACCESS("access"),
        ANNOTATIONS("annotations"),
        FILTERS("filters"),
        SECURITY("security"),
        INTERCEPTORS("interceptors"),
        /** Those that filters and interceptors add. */
        HEADERS("headers"),
        /** The same for Cache-Control, which a handler may replace. */
        CACHING("default caching"),
        CORS("cors"),
        ORIGIN("from "),
        PREFLIGHT("preflight from "),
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

    public Fact(Kind kind, String name) {
        this(kind, name, Caller.NONE);
    }

    public Fact of(Caller other) {
        return new Fact(kind, name, other);
    }

    public boolean isOfCaller() {
        return !caller.equals(Caller.NONE);
    }

    /** Whether it tells of the lock itself, and not of the application. */
    public boolean isOfLock() {
        return kind.compareTo(Kind.ASKED) >= 0 && kind.compareTo(Kind.EXCEPTIONS) <= 0;
    }

    /** Whether a dry run or a real request tells it, in an entry that has such. */
    public boolean isOfAnswer() {
        return isOfCaller()
                || isNearMiss()
                || switch (kind) {
                    case BROWSER,
                            RESPELT,
                            INSIDE,
                            INSIDE_BROWSER,
                            NO_CSRF,
                            FETCHED,
                            FILE,
                            HEADERS,
                            CACHING,
                            ORIGIN,
                            PREFLIGHT,
                            THROWS -> true;
                    default -> false;
                };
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
        int order = kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
        return order == 0 ? caller.compareTo(other.caller) : order;
    }

    @Override
    public String toString() {
        return isOfCaller() ? (kind.label + name + " for " + caller).stripLeading() : kind.label + name;
    }
}
