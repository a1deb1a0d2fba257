package dev.dispatchkit.suite.check.rule;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of the fixture that a server can claim. A case needs every feature that owns the path it asks for. Two features are
 * only a name for their parts, which a framework that lacks one of them claims one by one.
 */
public enum Feature {
    CONDITIONAL_ENTITY("/conditional/entity"),
    CONDITIONAL_CHECK("/conditional/checked"),
    ETAG_FILTER("/conditional/filtered"),
    EARLY_NOT_MODIFIED,
    STATIC_FILES("/files", "/interceptors/files"),
    INTERCEPTORS("/interceptors"),
    INTERCEPTORS_BY_METHOD("/interceptors/by-method"),
    ASYNC("/interceptors/async", "/annex/async"),
    ERROR_DISPATCH,
    MATCHING,
    PATH_ROUTES("/matching"),
    REGEX_ROUTES("/matching/patterns/(regex|braces|file)/", "/not-found/digits"),
    METHOD_ROUTES("/matching/methods", "/matching/specific/(head|typed)"),
    MEDIA_ROUTES("/matching/media", "/matching/specific/typed"),
    WILDCARDS(
            "/matching/patterns/(char|star|middle|suffix|prefix|deep)",
            "/matching/specific/([acdegjw]|abc)/",
            "/matching/rank/.*pattern",
            "/matching/dense"),
    CAPTURE_REST("/matching/patterns/rest", "/matching/specific/h/"),
    REQUEST_CONDITIONS(
            "/matching/(conditions|rank|dense|combined|joined|bodiless)",
            "/matching/specific/(tie|abc|first)",
            "/matching/media/(not-plain|by-header|suffix|versioned|ranges)",
            "/matching/methods/(any|narrow|typed)",
            "/not-found/(strict|needs-)",
            "/cors/(several|rivals)"),
    CUSTOM_CONDITION("/annex/(tier|method-custom)"),
    MATCH_DETAILS("/matching/details"),
    QUERY_METHOD("/matching/query"),
    SEVERAL_CONTROLLERS("/matching/across"),
    NOT_FOUND,
    UNKNOWN_PATHS("/not-found"),
    WRONG_METHODS("/not-found/(post-only|several|items/special|split)"),
    WRONG_TYPES("/not-found/(json|split|strict)"),
    ANNEX("/annex"),
    EXCEPTION_HANDLERS("/exceptions/(local|heir|ladder)"),
    ADVICE("/exceptions/bare"),
    SCOPED_ADVICE("/exceptions/(typed|marked|packaged)"),
    RESOURCE_ADVICE,
    NEGOTIATED_ERRORS("/exceptions/negotiated"),
    REGISTRATION("/registration"),
    CUSTOM_HANDLER("/conditional/early"),
    BINDING("/binding"),
    MATRIX_VARIABLES("/binding/matrix"),
    VALIDATION("/binding/valid"),
    MULTIPART("/binding/upload", "/annex/upload"),
    RETURN_VALUES("/views/(object|text|bytes|null|entity|no-content|accepted)"),
    VIEWS(
            "/views/(name|model|default|redirect|forward|include)",
            "/interceptors/view",
            "/interceptors/async/(view|forward)",
            "/conditional/checked-view",
            "/registration/forward",
            "/binding/upload-forwarded",
            "/exceptions/.*viewed"),
    CORS("/cors", "/interceptors/shared"),
    LIFECYCLE("/lifecycle"),
    EMBEDDED_SERVER,
    ROUTES,
    INHERITED_MAPPINGS,
    COMPOSED_ANNOTATIONS,
    PROXIED_CONTROLLERS,
    FUNCTIONAL_ROUTES("/wing/(streaming/functional|mappings/functions)"),
    EXPLICIT_MAPPINGS,
    FUTURE_RESULTS,
    DEFERRED_RESULTS,
    FILE_SYSTEM,
    INITIALIZERS,
    WEB_ANNOTATIONS,
    PLAIN_SERVLET("/wing/container"),
    SERVLET_AND_FILTER("/registration/both"),
    FAILED_IO("/exceptions/io/"),
    DATA_ACCESS("/exceptions/io/data-"),
    STANDARD_STATUSES("/wing/exceptions"),
    FORM_OBJECTS("/wing/binding"),
    METHOD_VALIDATION("/wing/binding/constrained"),
    URL_MAPPINGS("/wing/mappings"),
    NESTED_FUNCTIONS("/wing/mappings/nested"),
    OWN_STRATEGIES("/wing/strategies"),
    TABLE_CHANGES,
    PREFLIGHT_FILTER("/wing/mappings/preflight"),
    RESOURCE_CHAIN("/wing/resources"),
    WEBJARS("/wing/resources/(link\\?to=)?webjars"),
    CHECKED_LOCATIONS,
    FILE_TAGS("/wing/resources/tagged"),
    FRAMEWORK_FILTERS("/wing/filters"),
    FORWARDED_HEADERS("/wing/filters/forwarded"),
    OWN_ENCODING("/wing/filters/latin"),
    URL_HANDLER_FILTER("/wing/filters/slash"),
    COMMON_USES("/wing/uses"),
    STREAMING("/wing/streaming"),
    FLASH("/wing/flash"),
    LOCALES("/wing/locales"),
    API_VERSIONS("/wing/versions"),
    PROBLEMS("/wing/problems"),
    WELCOME_PAGE,
    PROBLEM_DETAILS,
    FILTER_SETTINGS,
    DETAIL_SETTINGS("/settings/date"),
    COMPRESSION("/settings/long"),
    CACHE_SETTINGS("/settings/static");

    /** Where a fixture has what needs a dispatcher with settings of its own. */
    public static final String EXTRAS = "/conformance/wing/";

    /** The generated cases ask for the same few targets thousands of times. */
    private static final Map<String, List<Feature>> OWNERS = new ConcurrentHashMap<>();

    private final @Nullable Pattern paths;

    Feature(String... prefixes) {
        paths = prefixes.length == 0 ? null : Pattern.compile("/conformance(" + String.join("|", prefixes) + ")");
    }

    /** The feature of which this is a part, or else itself. */
    public Feature whole() {
        return switch (this) {
            case PATH_ROUTES, REGEX_ROUTES, METHOD_ROUTES, MEDIA_ROUTES -> MATCHING;
            case UNKNOWN_PATHS, WRONG_METHODS, WRONG_TYPES -> NOT_FOUND;
            default -> this;
        };
    }

    /** Whether only some releases of Spring have it, or have it in their default set-up. */
    public boolean isOfSomeReleases() {
        return switch (this) {
            case QUERY_METHOD,
                    INTERCEPTORS_BY_METHOD,
                    NEGOTIATED_ERRORS,
                    RESOURCE_ADVICE,
                    EARLY_NOT_MODIFIED,
                    CAPTURE_REST,
                    MATRIX_VARIABLES,
                    API_VERSIONS,
                    PROBLEMS,
                    URL_HANDLER_FILTER,
                    METHOD_VALIDATION,
                    CHECKED_LOCATIONS,
                    TABLE_CHANGES,
                    FILE_TAGS,
                    PREFLIGHT_FILTER,
                    NESTED_FUNCTIONS,
                    OWN_STRATEGIES -> true;
            default -> false;
        };
    }

    /** These, and the parts of each. */
    public static Set<Feature> withParts(Set<Feature> claimed) {
        return Stream.of(values())
                .filter(feature -> claimed.contains(feature) || claimed.contains(feature.whole()))
                .collect(toSet());
    }

    public static List<Feature> owning(String target) {
        return OWNERS.computeIfAbsent(
                target,
                key -> Stream.of(values())
                        .filter(feature -> feature.paths != null
                                && feature.paths.matcher(target).lookingAt())
                        .toList());
    }

    @Override
    public String toString() {
        return Profile.kebab(this);
    }
}
