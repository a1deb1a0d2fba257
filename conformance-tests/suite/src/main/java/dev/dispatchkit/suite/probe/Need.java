package dev.dispatchkit.suite.probe;

import dev.dispatchkit.suite.check.rule.Answers;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** What a resource must have for a rule to say anything of it. */
interface Need {

    /** Any answer but a login's, a redirect or a refusal; and those too where the status is listed. */
    Need STATUS = resource -> {
        int status = resource.plain.status();
        boolean telling = resource.target.status() != 0
                || status / 100 == 2
                || ((status == 404 || status == 410) && !resource.refusesGuess());
        return telling ? Optional.empty() : Optional.of(resource.obstacle());
    };

    /** A 200, of whose body nothing need be known. */
    Need HEADERS = resource -> Optional.of(resource.obstacle()).filter(why -> !why.isEmpty());

    Need ANSWER = resource -> resource.plain.status() >= 500 && resource.plain.status() != resource.target.status()
            ? Optional.empty()
            : HEADERS.lackIn(resource);

    Need CONTENT = HEADERS.and("it is a stream that does not end", resource -> !resource.plain.isEndless())
            .and(Resource.CHANGES, resource -> resource.keeps(Resource.Steadiness.STATUS));
    Need VALIDATORS = CONTENT.and(
            "its validators change from one request to the next",
            resource -> resource.keeps(Resource.Steadiness.VALIDATORS));
    Need BODY = VALIDATORS.withSteadyBody();

    Need REFUSAL = resource -> resource.plain.status() == 405
            ? Optional.empty()
            : CONTENT.and(
                            "no safe method is answered with 405",
                            same -> same.refusedMethod().isPresent())
                    .lackIn(resource);
    Need TAG = VALIDATORS.with("ETag");
    Need PROPER_TAG = TAG.and(
            "the resource has no ETag in quotes", resource -> resource.tag().matches(Resource.TAG_SYNTAX));
    Need STRONG_TAG = PROPER_TAG.and(
            "the resource has no strong ETag", resource -> !resource.tag().startsWith("W/"));
    Need DATE = VALIDATORS.and(
            "the resource has no readable Last-Modified",
            resource -> resource.modified().isPresent());
    Need BOTH = DATE.with("ETag");
    Need NOT_MODIFIED = VALIDATORS.and(
            "the resource never answers 304",
            resource -> resource.revalidation().isPresent());
    Need HEAD = CONTENT.and(
            "the resource does not answer HEAD", resource -> resource.to("HEAD").status() == 200);
    Need NO_TRACE = CONTENT.and(
            "the resource itself shows what looks like a stack trace",
            resource -> !Answers.hasStackTrace(resource.plain));

    /** Why the rule is skipped, if it is. */
    Optional<String> lackIn(Resource resource);

    default Need and(String lack, Predicate<Resource> met) {
        return resource -> lackIn(resource).or(() -> met.test(resource) ? Optional.empty() : Optional.of(lack));
    }

    default Need and(Need other) {
        return resource -> lackIn(resource).or(() -> other.lackIn(resource));
    }

    default Need with(String header) {
        return and(
                "the resource has no " + header,
                resource -> resource.plain.headers().has(header));
    }

    default Need withSteadyBody() {
        return and(
                "its body changes from one request to the next", resource -> resource.keeps(Resource.Steadiness.BODY));
    }

    /** The resource is listed with such a status, and has it. */
    static Need listed(String what, IntPredicate status) {
        return resource -> status.test(resource.target.status()) && resource.plain.status() == resource.target.status()
                ? Optional.empty()
                : Optional.of("it is not listed as " + what);
    }
}
