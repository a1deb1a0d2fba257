package dev.dispatchkit.suite.check.rule;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A wrong answer that the newest release of a Spring line, or of a common server, still gives. Its profile takes it with a warning. */
public enum Deviation {
    // Those of preconditions come in the order in which they act, which decides the one that a warning names.
    IF_MATCH_IGNORED_ON_READ(In.SPRING, "Spring ignores If-Match on GET and HEAD"),
    IF_MATCH_IGNORED_ON_WRITE(In.SPRING_5, "Spring 5 ignores If-Match, and If-None-Match: *, on writes"),
    FIRST_PRECONDITION_DECIDES(
            In.SPRING, "Spring skips the other preconditions once If-Match or If-Unmodified-Since has passed"),
    STAR_IGNORED_ON_READ(In.SPRING, "Spring ignores If-None-Match: * on GET and HEAD"),
    MODIFIED_SINCE_ON_WRITE(In.SPRING, "Spring applies If-Modified-Since to methods other than GET and HEAD"),
    DATE_DESPITE_TAG(
            In.SPRING_5, "Spring 5 evaluates If-Modified-Since despite If-None-Match, if the resource has no ETag"),
    ZERO_QUALITY_ACCEPTED(In.SPRING, "Spring treats a media type with q=0 as acceptable"),
    STAR_NEEDS_TAG(In.SPRING, "Spring lets * match only a resource that has an ETag"),
    IF_RANGE_IGNORED(In.SPRING_5_AND_6, "Spring 5 and 6 ignore If-Range"),
    FILE_304_WITHOUT_CACHE_CONTROL(In.SPRING_5, "Spring 5 sends a static file's 304 without its Cache-Control"),
    UNSENT_BODY_KEPT(In.SPRING_5, "Spring 5 keeps what a failed method wrote"),
    LARGE_UPLOAD_IS_500(In.SPRING_5, "Spring 5 has no status for an upload that is too large"),
    PREFLIGHT_AFTER_INTERCEPTORS(
            In.SPRING_5, "Spring 5 lets interceptors stop a preflight before its CORS headers are set"),
    BOTH_MUST_BE_CURRENT(
            In.PROBE, "A current ETag gives 304 only if the date is current too, which costs only bandwidth"),
    VARY_LEFT_TO_COMPRESSION(
            In.PROBE, "Vary: Accept-Encoding is sent only with a body that could be compressed, as on most servers"),
    PAGE_FOR_EVERY_PATH(In.PROBE, "Every path gives the same page, as in a single-page application"),
    NO_STORE_LEFT_OFF(In.PROBE, "Spring Security leaves its no-store off a 304, so that caches keep their copy"),
    NO_PRECONDITION_ON_READ(
            In.PROBE, "If-Match, If-Unmodified-Since or * is ignored on a read, which is common and harmless"),
    ODD_CONDITION_REFUSED(
            In.PROBE, "A range or a precondition is rejected although it should be ignored, which misleads no client"),
    TAG_WEAKENED_BY_COMPRESSION(
            In.PROBE, "The ETag is weak only if the body is compressed, and a cache accepts either form"),
    EXPIRES_AS_NUMBER(In.PROBE, "Expires is 0 or -1 in place of a date in the past, which every cache must understand"),
    SAID_TWICE(In.PROBE, "A header is sent twice with the same value, as by a server and its proxy"),

    TYPE_PARAMETERS_IGNORED(In.SPRING_5, "Spring 5 ignores the parameters of a consumed media type"),
    FAILED_TYPE_KEPT(
            In.SPRING_5_AND_6,
            "Spring 5 and 6 may keep the Content-Type of a failed method, and then cannot write the error in it"),
    FAILED_DISPOSITION_KEPT(In.SPRING_5_AND_6, "Spring 5 and 6 keep the Content-Disposition of a failed method"),
    MALFORMED_ORIGIN_IS_500(In.SPRING_5, "Spring 5 fails on an Origin that it cannot parse"),
    ERROR_PAGE_ECHOES_TRACE(In.SPRING_5, "Spring 5 echoes a rejected TRACE request from the error dispatch"),
    SERVLET_ROOT_MISSED(In.SPRING_5, "Spring 5 does not strip the servlet path from a request for exactly that path"),
    FIRST_LINE_ONLY(
            In.SPRING,
            "Spring reads only the first line of Accept for the welcome page, and of Accept-Encoding for a precompressed file"),
    QUOTES_COMPARED(In.SPRING, "Spring treats the quotes around a media type's parameter as part of its value"),
    ENCODED_NAME_MISSED(
            In.SPRING,
            "Spring does not decode a parameter's name for a flash attribute's target, or for an API version"),
    ENCODED_SERVLET_PATH_FAILS(In.SPRING, "Spring fails where a letter of the servlet's own path is percent-encoded"),
    BROKEN_FORM_IS_500(
            In.SPRING,
            "Spring fails on a multipart body with no boundary, and on broken percent-encoding in the form of a PUT"),
    BROKEN_UPLOAD_IS_500(In.SPRING, "Spring fails on an upload whose body does not arrive whole"),
    FORWARD_LOST_BEHIND_TAGS(In.SPRING_7, "Spring Boot 4 on Tomcat loses the body of a forward behind the ETag filter"),
    HEAD_OF_FILE_UNTAGGED(In.SPRING, "Spring's ETag filter generates no ETag for a HEAD request to a file"),
    FUNCTION_FAILS_ON_JUNK_TYPE(
            In.SPRING, "Spring fails if a router function gets a malformed Content-Type, or over 50 accepted types"),
    FORM_TYPE_IN_CAPITALS(
            In.SPRING, "Spring loses the body of a form whose type is in capitals, once a filter has read a parameter"),
    HASH_TAG_IGNORED(In.SPRING, "Spring does not give 304 for the ETag that it makes from a file's content hash"),
    TABLE_VARIABLES_LOST(
            In.SPRING,
            "Spring gives no path variables to a SimpleUrlHandlerMapping's handler below a context or servlet path, with parsed patterns"),
    HEAD_OF_STREAM_IS_EMPTY(In.SPRING_5, "Spring 5 answers HEAD to a stream with Content-Length: 0"),
    STAR_IS_DEFAULT(
            In.SPRING_5_AND_6, "Spring 5 and 6 let /* replace the default handler of a SimpleUrlHandlerMapping"),
    TWIN_FILTER_DROPPED(In.SPRING_5, "Spring Boot 2 names unnamed filters after their class, and drops the second");

    /** Who has a deviation. */
    private enum In {
        SPRING_5("spring-5"),
        SPRING_5_AND_6("spring-[56]"),
        SPRING_7("spring-7"),
        SPRING("spring-[567]"),
        PROBE("probe");

        private final String profiles;

        In(String profiles) {
            this.profiles = profiles;
        }
    }

    private static final Map<String, Set<Deviation>> BY_PROFILE = new ConcurrentHashMap<>();

    private final In in;
    private final String description;

    Deviation(In in, String description) {
        this.in = in;
        this.description = description;
    }

    static Set<Deviation> of(String profile) {
        return BY_PROFILE.computeIfAbsent(
                profile,
                name -> Stream.of(values())
                        .filter(deviation -> name.matches(deviation.in.profiles))
                        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Deviation.class))));
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return Profile.kebab(this);
    }
}
