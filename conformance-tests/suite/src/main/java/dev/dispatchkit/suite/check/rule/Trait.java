package dev.dispatchkit.suite.check.rule;

/** A way in which a server differs by design from stock Spring 7: by its generation, or by a choice of the application. It picks a rule's expectation. */
public enum Trait {
    TRAILING_SLASH_MATCH("A path with a trailing slash matches a mapping without one"),
    ANT_PATTERNS("Patterns are matched and ranked as Ant patterns"),
    SILENT_NOT_FOUND("A missing handler or file sends 404 and raises no exception"),
    SPECIFICITY_BEFORE_QUALITY("An accepted type's specificity counts before its q-value"),
    NO_TRAILING_SLASH_MATCH(
            "A path with a trailing slash does not match a mapping without one, whatever the profile says"),
    TRAILING_SLASH_DROPPED("A filter takes a trailing slash off the path"),
    TRAILING_SLASH_REDIRECTED("A filter redirects a path with a trailing slash"),
    OWN_REDIRECT_STATUS("A filter gives redirects another status than 302"),
    CASE_INSENSITIVE("Paths match in any letter case"),
    REFUSES_SEMICOLONS("A firewall refuses a semicolon in the path"),
    REFUSES_UNKNOWN_METHODS("A firewall refuses methods that it does not know"),
    REFUSES_TABS("A firewall refuses a tab in a header, if that is read"),
    NO_REQUEST_ENCODING("Nothing sets the encoding of requests, so forms and Ant patterns may take ISO-8859-1"),
    PREFLIGHTS_DENIED("A filter answers every preflight, and has no grant for the fixture's paths"),
    CORS_BY_FILTER("A filter has a CORS grant of its own for the fixture's paths"),
    OPTIONS_NOT_DISPATCHED("The servlet answers OPTIONS by itself"),
    STACK_TRACES("The error page is set to show stack traces"),
    IMMEDIATE_SHUTDOWN("The server is set to stop at once"),
    OWN_SESSIONS("Sessions are kept by a library, and not by the container"),
    NO_JSON("The application has no library for JSON");

    private final String description;

    Trait(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return Profile.kebab(this);
    }
}
