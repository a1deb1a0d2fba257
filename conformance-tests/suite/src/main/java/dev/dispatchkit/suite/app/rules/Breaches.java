package dev.dispatchkit.suite.app.rules;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.List;
import java.util.Optional;

/** The sentences and the cases of one rule. */
public record Breaches(RouteRule rule) {
    /** What is wrong with one route or request, if anything is. */
    public CaseResult result(Object subject, Optional<String> wrong) {
        String id = OwnRoutes.RULE.id() + "/" + Title.slug(rule.text().replace(":", ""))
                + (subject.equals("") ? "" : "/" + Title.slug(subject));
        return new CaseResult(
                id,
                OwnRoutes.RULE,
                List.of(),
                wrong.map(what -> Reason.Kind.MISTAKE.with(
                                (subject.equals("") ? "The rule" : subject) + " " + what + " (" + rule.place() + ")"))
                        .orElse(Reason.NONE),
                List.of());
    }

    /** For a rule that has nothing to be judged on. */
    public List<CaseResult> orElse(List<CaseResult> cases, String why) {
        return cases.isEmpty() ? List.of(result("", Optional.of("'" + rule.text() + "' " + why))) : cases;
    }

    public Optional<String> broken(Object request, String what) {
        return Optional.of("breaks '" + rule.text() + "': " + request + " " + what);
    }

    public Optional<String> unjudged(String why) {
        return Optional.of("cannot be judged by '" + rule.text() + "': " + why);
    }

    /** The request has got what it should not, or what cannot tell. */
    public Optional<String> by(Object request, Value answer) {
        if (!(answer instanceof Answer known)) {
            return unjudged("the answer to " + request + " is " + answer);
        }
        return known.end() == Answer.End.UNDECIDED
                ? unjudged(request + " " + known.head() + ", which a dry run does not run")
                : broken(request, (known.end() == Answer.End.ANSWERED ? known.end().present : "") + known.head());
    }

    /** An answer with no body has no type to be wrong. */
    public Optional<String> ofError(Object request, Value answer, String type) {
        boolean fine = answer instanceof Answer known
                && (known.status() < 400
                        || known.type().isEmpty()
                        || known.type().equals(type));
        return fine || answer.isNone() ? Optional.empty() : by(request, answer);
    }

    public Optional<String> ofValidators(Object request, Value answer) {
        if (answer instanceof Answer known && known.status() == 200) {
            return known.revalidates() && !Answer.IGNORED.equals(known.marks().get(Answer.Mark.ETAG))
                    ? Optional.empty()
                    : broken(
                            request,
                            known.marks().containsValue(Answer.IGNORED)
                                    ? "gives no 304 for its own validator"
                                    : "has no ETag and no Last-Modified");
        }
        return unjudged(
                answer instanceof Answer known
                        ? request + " gives " + known.head() + ", and no 200 to revalidate"
                        : "the answer to " + request + " is " + answer);
    }
}
