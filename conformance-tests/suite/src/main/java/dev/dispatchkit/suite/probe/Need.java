package dev.dispatchkit.suite.probe;

import dev.dispatchkit.suite.rule.Answers;
import java.util.Optional;
import java.util.function.Predicate;

/** What a resource must have for a rule to say anything of it. */
enum Need {
    ANSWER("", resource -> true),
    REFUSAL(
            "no safe method is answered with 405",
            resource -> !resource.refusedMethod().isEmpty()),
    CONTENT("", resource -> true),
    TAG("the resource has no ETag", resource -> resource.plain().headers().has("ETag")),
    PROPER_TAG("the resource has no ETag in quotes", resource -> resource.tag().matches(Resource.TAG_SYNTAX)),
    DATE(
            "the resource has no readable Last-Modified",
            resource -> resource.modified().isPresent()),
    BOTH(
            "the resource does not have both an ETag and a Last-Modified",
            resource -> resource.plain().headers().has("ETag")
                    && resource.modified().isPresent()),
    COMPRESSED_TAG("the resource is not sent compressed with an ETag", Resource::hasCompressedTag),
    NOT_MODIFIED(
            "the resource never answers 304",
            resource -> resource.revalidation().isPresent()),
    HEAD("the resource does not answer HEAD", Resource::answersHead),
    NO_TRACE(
            "the resource itself shows what looks like a stack trace",
            resource -> !Answers.hasStackTrace(resource.plain()));

    private final String lack;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda without state.
    private final Predicate<Resource> met;

    Need(String lack, Predicate<Resource> met) {
        this.lack = lack;
        this.met = met;
    }

    /** Why the rule is skipped, if it is. Only a fault of the plain GET itself can be told without a 200. */
    Optional<String> lackIn(Resource resource) {
        int status = resource.plain().status();
        boolean judged = (this == ANSWER && status >= 500) || (this == REFUSAL && status == 405);
        if (!resource.obstacle().isEmpty() && !judged) {
            return Optional.of(resource.obstacle());
        }
        return met.test(resource) ? Optional.empty() : Optional.of(lack);
    }
}
