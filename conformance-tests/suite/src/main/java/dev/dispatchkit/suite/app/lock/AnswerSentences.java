package dev.dispatchkit.suite.app.lock;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The words for an answer that has changed. */
final class AnswerSentences {
    private static final int MAX_NAMED = 3;

    private AnswerSentences() {}

    /** It follows the route's title; for an exception, the exception's name. */
    static String predicate(Change.Answered change, Title title) {
        Fact fact = change.fact();
        if (fact.equals(Fact.HEADERS) || fact.equals(Fact.CACHING)) {
            return ofHeaders(change);
        }
        if (fact.isThrown()) {
            return moved(change.before(), change.after());
        }
        if (fact.kind() == Fact.Kind.RESPELT && !(change.after() instanceof Value.Unsteady)) {
            return (change.after().isNone() ? "no longer" : "now") + " lets anyone in who writes its path with "
                    + fact.name();
        }
        String request = fact.equals(Fact.FETCHED)
                ? (title.isRequest() ? "" : "when fetched ")
                : fact.kind() == Fact.Kind.PLAIN ? "" : opening(fact.of(Caller.NONE));
        if (fact.caller().equals(Caller.ANONYMOUS)
                && change.after().equals(Answer.REACHED)
                && change.before() instanceof Answer was) {
            return request + "now lets anyone in, where it " + past(was);
        }
        return request
                + (fact.isOfCaller()
                        ? "for "
                                + named(change.facts().stream()
                                        .map(one -> one.caller().toString())
                                        .toList()) + " "
                        : "")
                + moved(change.before(), change.after());
    }

    private static String opening(Fact fact) {
        return switch (fact.kind()) {
                    case BROWSER, FILE -> "for ";
                    case PREFLIGHT -> "in a ";
                    default -> "";
                }
                + fact + " ";
    }

    static String named(List<String> names) {
        return names.size() <= MAX_NAMED
                ? String.join(", ", names)
                : names.get(0) + " and " + (names.size() - 1) + " more";
    }

    private static String moved(Value before, Value after) {
        if (!(after instanceof Answer is)) {
            return (after.isNone() ? "is no longer asked" : "is " + after)
                    + (before instanceof Answer was ? ", where it " + past(was) : "");
        }
        if (before instanceof Answer was && was.hasHeadOf(is)) {
            return ofMarks(was, is);
        }
        boolean onlyWho = before instanceof Answer was && was.withBy(is.by()).hasHeadOf(is);
        String now = "now " + (is.end() == Answer.End.ANSWERED ? is.end().present : "") + is.head()
                + (onlyWho && is.by().isEmpty() ? " by the error page or the handler" : "")
                + (is.marks().containsKey(Answer.Mark.ORIGIN) ? " with " + mark(Answer.Mark.ORIGIN, is) : "");
        return now
                + (before instanceof Answer was ? ", where it " + past(was) : ", which the lock does not have")
                + (is.detail().isEmpty() ? "" : ". " + is.detail());
    }

    private static String past(Answer was) {
        return was.end().past
                + was.head()
                        .substring(
                                was.end() == Answer.End.ANSWERED
                                        ? 0
                                        : was.end().present.length());
    }

    private static String ofMarks(Answer was, Answer is) {
        return Stream.of(Answer.Mark.values())
                .filter(mark ->
                        !Objects.equals(was.marks().get(mark), is.marks().get(mark)))
                .map(mark -> !is.marks().containsKey(mark)
                        ? "no longer has " + mark(mark, was)
                        : "now has " + mark(mark, is)
                                + (was.marks().containsKey(mark) ? ", and not " + mark(mark, was) : ""))
                .collect(joining(", and "));
    }

    private static String mark(Answer.Mark mark, Answer answer) {
        return mark.label + answer.marks().get(mark);
    }

    private static String ofHeaders(Change.Answered change) {
        Value was = change.before();
        Value is = change.after();
        if (is instanceof Value.Unsteady) {
            return "now has " + change.fact() + " that are " + is;
        }
        if (change.fact().equals(Fact.HEADERS)) {
            return String.join(", and ", Sentences.named("has", "header", new Change.Altered(Fact.HEADERS, was, is)));
        }
        String label = Answer.Mark.CACHING.label;
        return (is.isNone()
                        ? "no longer has " + label + was
                        : "now has " + label + is + (was.isNone() ? "" : ", and not " + was))
                + ", unless its handler sets its own";
    }
}
