package dev.dispatchkit.suite.app.snapshot;

/**
 * One question that is put to a route, such as "what does a preflight from this origin get?".
 *
 * @param name which origin, exception, location or variant is meant; empty for a kind that has only one scenario
 */
public record Scenario(Kind kind, String name) implements Comparable<Scenario> {
    public static final Scenario PLAIN = new Scenario(Kind.PLAIN, "");
    public static final Scenario IN_BROWSER = new Scenario(Kind.IN_BROWSER, "");
    public static final Scenario PAST_LOGIN = new Scenario(Kind.PAST_LOGIN, "");
    public static final Scenario PAST_LOGIN_IN_BROWSER = new Scenario(Kind.PAST_LOGIN_IN_BROWSER, "");
    public static final Scenario WITHOUT_CSRF_TOKEN = new Scenario(Kind.WITHOUT_CSRF_TOKEN, "");
    public static final Scenario FETCHED = new Scenario(Kind.FETCHED, "");
    public static final Scenario ADDED_HEADERS = new Scenario(Kind.ADDED_HEADERS, "");
    public static final Scenario DEFAULT_CACHING = new Scenario(Kind.DEFAULT_CACHING, "");
    public static final Scenario TRAILING_SLASH = new Scenario(Kind.TRAILING_SLASH, "");
    public static final Scenario OTHER_CASE = new Scenario(Kind.OTHER_CASE, "");
    public static final Scenario FILE_EXTENSION = new Scenario(Kind.FILE_EXTENSION, "");
    public static final Scenario OTHER_METHOD = new Scenario(Kind.OTHER_METHOD, "");

    /** A request from an origin that no CORS setting names. */
    public static final Scenario FOREIGN_ORIGIN = new Scenario(Kind.FROM_ORIGIN, "a foreign origin");

    public static final Scenario FOREIGN_PREFLIGHT = new Scenario(Kind.PREFLIGHT, FOREIGN_ORIGIN.name);

    /** The handler throws an exception that no exception handler names. */
    public static final Scenario UNEXPECTED_EXCEPTION = throwing("anything else");

    /**
     * The kinds, in the order in which they are shown. A lock spells each constant in lower case with hyphens. Case ids
     * are made from the labels, and baselines hold those, so neither may change.
     */
    public enum Kind {
        /** The route's plainest request. */
        PLAIN("", false),
        /** An anonymous request with a browser's {@code Accept} header. */
        IN_BROWSER("anonymous in a browser", false),
        /** An anonymous request with the path spelt in another way. It is recorded only if it gets past the login. */
        PATH_VARIANT("anonymous with ", true),
        /** A missing path, asked for by a caller who gets past the login. */
        PAST_LOGIN("past the login", false),
        PAST_LOGIN_IN_BROWSER("past it in a browser", false),
        WITHOUT_CSRF_TOKEN("with no CSRF token", false),
        /** A real request, for which the handler ran. */
        FETCHED("fetched", false),
        /** A real request for one file of a static location. */
        FILE_IN("a file in ", true),
        /** An anonymous request for one of the static files that have the same folder and extension. */
        FILES_LIKE("for an anonymous request of ", true),
        /** The names of the headers that filters and interceptors add to every answer. */
        ADDED_HEADERS("headers", false),
        /** The {@code Cache-Control} that they add, which a handler may replace. */
        DEFAULT_CACHING("default caching", false),
        FROM_ORIGIN("from ", true),
        PREFLIGHT("preflight from ", true),
        THROWS("throws ", true),
        TRAILING_SLASH("with a trailing slash", false),
        OTHER_CASE("in another case", false),
        FILE_EXTENSION("with .json at the end", false),
        OTHER_METHOD("by another method", false),
        /** A request that the route's mapping covers, and that differs from the plainest, as in {@code as POST}. */
        VARIANT("", true);

        private final String label;
        private final boolean named;

        Kind(String label, boolean named) {
            this.label = label;
            this.named = named;
        }

        /** Whether a route can have several scenarios of this kind, each with a name. */
        public boolean isNamed() {
            return named;
        }
    }

    public static Scenario throwing(String exception) {
        return new Scenario(Kind.THROWS, exception);
    }

    public static Scenario variant(String name) {
        return new Scenario(Kind.VARIANT, name);
    }

    public boolean isException() {
        return kind == Kind.THROWS;
    }

    /** Whether the exception of this scenario can be of the class with this binary name. */
    public boolean throwsClass(String className) {
        return isException() && ("." + className.replace('$', '.')).endsWith("." + name);
    }

    /** Whether the request is meant to just miss the route. */
    public boolean isNearMiss() {
        return isNearMissByPath() || kind == Kind.OTHER_METHOD;
    }

    boolean isNearMissByPath() {
        return kind == Kind.TRAILING_SLASH || kind == Kind.OTHER_CASE || kind == Kind.FILE_EXTENSION;
    }

    public String label() {
        return kind.label + name;
    }

    /** The same request, sent past an obstacle. */
    public Scenario past(Obstacle obstacle) {
        return variant((label() + " " + obstacle.label()).stripLeading());
    }

    /** Such as {@code as POST for any user}. */
    public String labelFor(Caller caller) {
        return (label() + " for " + caller.label()).stripLeading();
    }

    @Override
    public int compareTo(Scenario other) {
        return kind == other.kind ? name.compareTo(other.name) : kind.compareTo(other.kind);
    }
}
