package dev.dispatchkit.suite.rule;

/** A wrong answer that the newest release of a Spring line, or of a common server, still gives. Its profile takes it with a warning. */
public enum Quirk {
    STAR_IGNORED_ON_READ("Spring ignores If-None-Match: * on GET and HEAD"),
    IF_MATCH_IGNORED_ON_READ("Spring ignores If-Match on GET and HEAD"),
    FIRST_PRECONDITION_DECIDES("Spring evaluates no further once If-Match or If-Unmodified-Since has passed"),
    MODIFIED_SINCE_ON_WRITE("Spring applies If-Modified-Since to methods other than GET and HEAD"),
    IF_MATCH_IGNORED_ON_WRITE("Spring 5 ignores If-Match, and If-None-Match: *, on writes"),
    DATE_DESPITE_TAG("Spring 5 uses If-Modified-Since beside If-None-Match where a resource has no tag"),
    ZERO_QUALITY_ACCEPTED("Spring takes a type with q=0 as acceptable"),
    STAR_NEEDS_TAG("Spring takes * to match only a resource that has a tag"),
    IF_RANGE_IGNORED("Spring 5 and 6 ignore If-Range"),
    FILE_304_WITHOUT_CACHE_CONTROL("Spring 5 sends a static file's 304 without its Cache-Control"),
    UNSENT_BODY_KEPT("Spring 5 keeps what a failed method wrote"),
    LARGE_UPLOAD_IS_500("Spring 5 has no status for an upload that is too large"),
    PREFLIGHT_AFTER_INTERCEPTORS("Spring 5 lets interceptors stop a preflight before its CORS headers are set"),
    BOTH_MUST_BE_CURRENT(
            "nginx and others send the whole answer unless the date is current too, which costs only bandwidth"),
    VARY_LEFT_TO_COMPRESSION(
            "nginx, Tomcat and Express add Vary: Accept-Encoding only where they could compress a body"),
    PAGE_FOR_EVERY_PATH("a single-page application answers every path with its page"),
    NO_STORE_LEFT_OFF("Spring Security leaves its no-store off a 304, where it would spoil what a cache holds"),
    TYPE_PARAMETERS_IGNORED("Spring 5 takes no notice of a consumed type's parameters"),
    FAILED_TYPE_KEPT(
            "Spring 5 and 6 may keep the Content-Type of a failed method, and then cannot write the error in it"),
    FAILED_DISPOSITION_KEPT("Spring 5 and 6 keep the Content-Disposition of a failed method"),
    MALFORMED_ORIGIN_IS_500("Spring 5 fails on an Origin that it cannot parse"),
    ERROR_PAGE_ECHOES_TRACE("Spring 5 answers the error dispatch of a refused TRACE with the echo"),
    SERVLET_ROOT_MISSED("Spring 5 does not take a servlet's path off a request for that very path"),
    TWIN_FILTER_DROPPED("Spring Boot 2 names unnamed filters after their class, and drops the second");

    private final String description;

    Quirk(String description) {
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
