package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.check.rule.Mismatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The words for a change. */
final class Sentences {

    private static final String NO_ROUTE = "no such route";

    /**
     * One change, as a case tells it.
     *
     * @param name ends the case's id
     * @param predicate follows the route's title in a sentence
     * @param lines before and after; routes that have changed alike have the same two
     */
    record Worded(String name, String predicate, Mismatch lines) {}

    private Sentences() {}

    static Worded of(Change change, Optional<RouteEntry> old, Optional<RouteEntry> now) {
        if (change instanceof Change.Added added) {
            RouteEntry route = added.route();
            return new Worded(
                    "new",
                    route.isRoute()
                            ? "is new, and goes to " + route.handler()
                                    + (added.isOpen() ? "; it is open to anyone" : "")
                            : "is not in the lock",
                    new Mismatch(NO_ROUTE, route.title() + " " + route.handler()));
        }
        if (change instanceof Change.Gone gone) {
            RouteEntry route = gone.route();
            return new Worded(
                    "gone",
                    route.isRoute()
                            ? "is gone; it went to " + route.handler()
                            : "is in the lock, and is no longer sent",
                    new Mismatch(route.title() + " " + route.handler(), NO_ROUTE));
        }
        if (change instanceof Change.Remapped remapped) {
            return new Worded(
                    "mapping",
                    "is now the mapping of " + remapped.now().handler() + ", and " + remapped.before()
                            + " no longer is",
                    new Mismatch(
                            remapped.before().toString(), remapped.now().title().toString()));
        }
        if (change instanceof Change.Diverted diverted) {
            return new Worded(
                    "handler",
                    moved(diverted.before(), diverted.after()),
                    new Mismatch(diverted.before().toString(), diverted.after().toString()));
        }
        if (change instanceof Change.Answered answered) {
            // Whatever is unknown by chance is one finding.
            return answered.after() instanceof Value.Unsteady
                    ? new Worded(
                            "unknown",
                            "has an answer that is " + answered.after(),
                            new Mismatch("a steady answer", answered.after().toString()))
                    : new Worded(
                            answered.fact().toString(),
                            AnswerSentences.predicate(
                                    answered, now.orElseThrow().title()),
                            new Mismatch(
                                    answered.fact() + ": " + answered.before(),
                                    answered.fact() + ": " + answered.after()));
        }
        Fact fact = ((Change.OfFact) change).fact();
        return new Worded(
                fact.toString(),
                predicate(change),
                new Mismatch(line(fact, old.orElseThrow()), line(fact, now.orElseThrow())));
    }

    private static String line(Fact fact, RouteEntry entry) {
        return fact + ": " + (entry.fact(fact).isNone() ? "none" : entry.fact(fact));
    }

    private static String predicate(Change change) {
        if (change instanceof Change.VariantDiverted variant) {
            return variant.fact() + " " + moved(variant.before(), variant.after());
        }
        if (change instanceof Change.VariantAltered variant) {
            return variant.fact() + " "
                    + variant.within().stream().map(Sentences::predicate).collect(joining(", and "));
        }
        if (change instanceof Change.Joined joined) {
            return altered(joined.chain());
        }
        if (change instanceof Change.Unasked miss) {
            return miss.fact()
                    + (miss.now().isNone()
                            ? " is in the lock, and no such request is made"
                            : " is not in the lock, and " + verb(miss.now()));
        }
        return change instanceof Change.Rethrown exceptions ? rethrown(exceptions) : altered((Change.Altered) change);
    }

    private static String altered(Change.Altered change) {
        Value was = change.before();
        Value is = change.after();
        return switch (change.fact().kind()) {
            case ACCESS -> "now " + access(is, false) + ", where it " + access(was, true);
            case ANNOTATIONS -> replaced("has", change, "%s");
            case CORS -> replaced("has the CORS grant", change, "(%s)");
            case CONTEXT_PATH ->
                "now has the context path " + (is.isNone() ? "/" : is) + ", and not " + (was.isNone() ? "/" : was);
            case CHOICES -> gainedAndLost("choice", change);
            case BUGS -> gainedAndLost("known bug", change);
            case FILTERS -> chain("filter", change);
            case SECURITY -> chain("security filter", change);
            case INTERCEPTORS -> chain("interceptor", change);
            default -> replaced("has a part that is unknown", change, "(%s)");
        };
    }

    private static String gainedAndLost(String noun, Change.Altered change) {
        List<String> parts = named("has", noun, change);
        return parts.isEmpty() ? "now has " + named(noun, change.after().names()) : String.join(", and ", parts);
    }

    private static String chain(String noun, Change.Altered change) {
        List<String> parts = named("passes", noun, change);
        if (change.isReordered() || parts.isEmpty()) {
            parts.add("now passes its " + noun + "s in the order " + change.after() + ", and not " + change.before());
        }
        return String.join(", and ", parts);
    }

    static List<String> named(String verb, String noun, Change.Altered change) {
        List<String> parts = new ArrayList<>();
        if (!change.dropped().isEmpty()) {
            parts.add("no longer " + verb + " " + named(noun, change.dropped()));
        }
        if (!change.added().isEmpty()) {
            parts.add("now " + verb + " " + named(noun, change.added()));
        }
        return parts;
    }

    private static String named(String noun, List<String> names) {
        return "the " + noun + (names.size() > 1 ? "s " : " ") + String.join(", ", names);
    }

    private static String moved(Value before, Value after) {
        return before instanceof Value.GoesTo earlier && after instanceof Value.GoesTo
                ? "now " + after + ", and not to " + earlier.handler()
                : "now " + verb(after) + ", and no longer " + verb(before);
    }

    private static String verb(Value end) {
        return (end instanceof Value.GoesTo || (end instanceof Answer door && door.status() == 0)
                        ? ""
                        : end instanceof Value.Refused || end instanceof Answer ? "gives " : "is ")
                + end;
    }

    private static String rethrown(Change.Rethrown change) {
        String thrown = AnswerSentences.named(
                change.exceptions().stream().map(Fact::name).toList());
        return change.after().isNone()
                ? "no longer sends " + thrown + " to " + taker(change.before())
                : "now sends " + thrown + " to " + taker(change.after())
                        + (change.before().isNone() ? "" : ", and not to " + taker(change.before()));
    }

    private static String taker(Value value) {
        return value instanceof Value.Taker taker && taker.handler().isEmpty()
                ? "no handler (" + value + ")"
                : value.toString();
    }

    private static String access(Value value, boolean past) {
        if (!(value instanceof Value.Access access)) {
            return (past ? "had" : "has") + " no Spring Security before it";
        }
        return switch (access.level()) {
            case OPEN -> (past ? "let" : "lets") + " anyone in";
            case LOGIN -> (past ? "needed" : "needs") + " a login";
            case DENIED -> (past ? "denied" : "denies") + " a user with no role";
            case NEEDS -> (past ? "needed " : "needs ") + access.detail();
            case UNKNOWN -> (past ? "had" : "has") + " an access that is " + access;
        };
    }

    private static String replaced(String verb, Change.Altered change, String form) {
        String was = form.formatted(change.before());
        return change.after().isNone()
                ? "no longer " + verb + " " + was
                : "now " + verb + " " + form.formatted(change.after())
                        + (change.before().isNone() ? "" : ", and not " + was);
    }
}
