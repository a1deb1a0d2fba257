package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One part of an answer's {@link Details}, so that all parts can be compared and shown by the same code. */
public enum Detail {
    ETAG("an ETag that ", details -> validator(details.etag())),
    LAST_MODIFIED("a Last-Modified that ", details -> validator(details.lastModified())),
    CACHE_CONTROL("Cache-Control: ", Details::cacheControl),
    VARY("Vary: ", Details::vary),
    CHALLENGE("WWW-Authenticate: ", Details::challenge),
    CORS_ORIGIN("a grant for ", ofGrant(grant -> List.of(origin(grant)))),
    CORS_METHODS("granted methods ", ofGrant(CorsGrant::methods)),
    CORS_HEADERS("granted headers ", ofGrant(CorsGrant::headers)),
    CORS_EXPOSED("exposed headers ", ofGrant(CorsGrant::exposed)),
    CORS_CREDENTIALS("granted credentials", ofGrant(grant -> grant.credentials() ? List.of("") : List.of())),
    HEADERS("headers ", Details::headers),
    ERROR_FIELDS("fields ", Details::errorFields);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final Function<Details, List<String>> values;

    Detail(String label, Function<Details, List<String>> values) {
        this.label = label;
        this.values = values;
    }

    /** The values of this part; none if the answer does not have it. */
    public List<String> in(Details details) {
        return values.apply(details);
    }

    /** The part in words, such as {@code Cache-Control: no-cache, private}. */
    public String phrase(Details details) {
        return label + String.join(", ", in(details));
    }

    private static List<String> validator(Optional<Details.Validator> validator) {
        return validator.stream()
                .map(one -> one == Details.Validator.REVALIDATES ? "revalidates with 304" : "does not revalidate")
                .toList();
    }

    private static Function<Details, List<String>> ofGrant(Function<CorsGrant, List<String>> part) {
        return details -> details.cors().map(part).orElse(List.of());
    }

    private static String origin(CorsGrant grant) {
        return switch (grant.origin()) {
            case CorsGrant.ANY_ORIGIN -> "any origin";
            case CorsGrant.REQUESTING_ORIGIN -> "that origin";
            default -> grant.origin();
        };
    }
}
