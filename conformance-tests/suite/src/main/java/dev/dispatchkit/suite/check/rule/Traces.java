package dev.dispatchkit.suite.check.rule;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Checks on the fixture's trace. Events are written as the contract spells them, with spaces between. */
public final class Traces {
    private static final String NOTHING = "(nothing)";
    private static final Predicate<CaseAnswer.Event> FILTER =
            event -> event.name().matches("(enter|leave):.*");
    private static final Predicate<CaseAnswer.Event> FIRST_PASS =
            event -> event.dispatch().equals("request") || event.dispatch().equals("forward");

    private Traces() {}

    /** What interceptors and handlers did, before any error dispatch. */
    public static Check chain(String expected) {
        return matching("", expected, FIRST_PASS.and(FILTER.negate()));
    }

    /** As {@link #chain}, with the filters around it. */
    public static Check filteredChain(String expected) {
        return matching("", expected, FIRST_PASS);
    }

    /** Where the application's own handler has answered, it is for that to say whether an error dispatch follows. */
    public static Check errorChain(String expected) {
        Check.Single check =
                matching("error", expected, event -> event.dispatch().equals("error"));
        return new Check.Single(check.expected(), check.holds().or(Traces::isResolved), check.actual(), check.part());
    }

    private static boolean isResolved(CaseAnswer seen) {
        return Resolution.of(seen.response()).isPresent();
    }

    /** What happened in the dispatch that brings an asynchronous result, filters included. */
    public static Check asyncChain(String expected) {
        return matching("async", expected, event -> event.dispatch().equals("async"));
    }

    /** The hooks before and after a handler, which every framework with interceptors has, and the handler. */
    public static Check hooks(String expected) {
        return events(expected, "pre", "handler", "post");
    }

    /** Only the events of the given kinds, such as {@code pre}, before any error dispatch. */
    public static Check events(String expected, String... kinds) {
        return matching(
                "",
                expected,
                FIRST_PASS.and(event -> List.of(kinds).contains(event.name().split(":", 2)[0])));
    }

    /** An exception that the application's own handler resolves is shown to no interceptor, so its mark is not expected. */
    private static Check.Single matching(String dispatch, String expected, Predicate<CaseAnswer.Event> relevant) {
        String label = dispatch.isEmpty() ? "" : "on the " + dispatch + " dispatch: ";
        Function<CaseAnswer, String> actual = seen -> seen.trace().stream()
                .filter(relevant)
                .map(CaseAnswer.Event::name)
                .collect(joining(" "));
        return new Check.Single(
                label + orNothing(expected),
                seen -> actual.apply(seen).equals(expected)
                        || (isResolved(seen) && actual.apply(seen).equals(expected.replace("!", ""))),
                seen -> new Check.Seen(
                        label + orNothing(actual.apply(seen)),
                        new Aspect.Trace(dispatch, split(expected), split(actual.apply(seen)))),
                Check.Part.TRACE);
    }

    private static String orNothing(String events) {
        return events.isEmpty() ? NOTHING : events;
    }

    private static List<String> split(String events) {
        return events.isEmpty() ? List.of() : List.of(events.split(" "));
    }
}
