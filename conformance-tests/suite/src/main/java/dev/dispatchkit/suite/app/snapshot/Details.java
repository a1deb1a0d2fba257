package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The parts of an answer beyond its status, media type and redirect. Each list is in the order of the alphabet.
 *
 * @param challenge the schemes that {@code WWW-Authenticate} offers
 * @param headers the names of the headers that no other component describes
 * @param errorFields the names at the top level of an error's JSON body
 */
public record Details(
        Optional<Validator> etag,
        Optional<Validator> lastModified,
        List<String> cacheControl,
        List<String> vary,
        List<String> challenge,
        Optional<CorsGrant> cors,
        List<String> headers,
        List<String> errorFields) {
    public static final Details NONE = new Details(
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            List.of(),
            Optional.empty(),
            List.of(),
            List.of());

    /** What happens when a validator is sent back in a conditional request. */
    public enum Validator {
        /** The server answers 304. */
        REVALIDATES,
        IGNORED
    }

    public Details {
        cacheControl = List.copyOf(cacheControl);
        vary = List.copyOf(vary);
        challenge = List.copyOf(challenge);
        headers = List.copyOf(headers);
        errorFields = List.copyOf(errorFields);
    }

    public Details withValidators(Optional<Validator> tag, Optional<Validator> date) {
        return new Details(tag, date, cacheControl, vary, challenge, cors, headers, errorFields);
    }

    public Details withCacheControl(List<String> directives) {
        return new Details(etag, lastModified, directives, vary, challenge, cors, headers, errorFields);
    }

    public Details withChallenge(List<String> schemes) {
        return new Details(etag, lastModified, cacheControl, vary, schemes, cors, headers, errorFields);
    }

    public Details withCors(Optional<CorsGrant> grant) {
        return new Details(etag, lastModified, cacheControl, vary, challenge, grant, headers, errorFields);
    }

    /** The same details, with the function applied to each text that the server chose. */
    public Details mapText(UnaryOperator<String> change) {
        if (equals(NONE)) {
            return this;
        }
        UnaryOperator<List<String>> each = texts -> texts.stream().map(change).toList();
        return new Details(
                etag,
                lastModified,
                each.apply(cacheControl),
                each.apply(vary),
                each.apply(challenge),
                cors.map(grant -> new CorsGrant(
                        change.apply(grant.origin()),
                        each.apply(grant.methods()),
                        each.apply(grant.headers()),
                        each.apply(grant.exposed()),
                        grant.credentials())),
                each.apply(headers),
                each.apply(errorFields));
    }
}
