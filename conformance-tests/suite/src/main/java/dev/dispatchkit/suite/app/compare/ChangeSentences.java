package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Puts changes into words. Each method takes the changes of one case, which all have arguments of one sort. */
final class ChangeSentences {
    private static final int MAX_NAMED = 3;
    private static final String NO_ROUTE = "no such route";

    private ChangeSentences() {}

    /** What follows the route's title in a sentence, such as "is gone; it went to Orders.show". */
    static String predicate(List<Change> changes, RouteKey key) {
        Change first = changes.get(0);
        if (first.arguments() instanceof Change.OfShape shape) {
            return ShapeSentences.predicate(first.kind(), shape);
        }
        if (first.arguments() instanceof Change.OfRoute route) {
            return ofRoute(first.kind(), route, key);
        }
        if (first.arguments() instanceof Change.OfDeclaration declaration) {
            return ofDeclaration(first.kind(), declaration);
        }
        if (first.arguments() instanceof Change.OfDetail) {
            return "differs from the lock only in a detail that no client sees";
        }
        if (first.kind() == ChangeKind.PATTERN_RESPELLED && first.arguments() instanceof Change.OfMapping mapping) {
            return "is the new spelling of " + mapping.before().title();
        }
        if (first.kind() == ChangeKind.HANDLER_RENAMED && first.arguments() instanceof Change.OfDestination moved) {
            return "has a handler that was renamed from " + handlerIn(moved.before()) + " to "
                    + handlerIn(moved.after());
        }
        if (first.arguments() instanceof Change.OfMapping mapping) {
            return "is now the mapping of " + mapping.handler() + ", and "
                    + mapping.before().title() + " no longer is";
        }
        if (first.arguments() instanceof Change.OfAnswer) {
            return AnswerSentences.predicate(first.kind(), argumentsOf(changes, Change.OfAnswer.class), key);
        }
        if (first.arguments() instanceof Change.OfDestination) {
            return ofDestination(argumentsOf(changes, Change.OfDestination.class));
        }
        return opening(((Change.OfPart) first.arguments()).scenario())
                + changes.stream()
                        .map(change -> ofPart(change.kind(), (Change.OfPart) change.arguments()))
                        .collect(joining(", and "));
    }

    private static String handlerIn(Optional<Destination> destination) {
        return ((Destination.Handler) destination.orElseThrow()).goesTo();
    }

    /** The value before and after. Routes that have changed alike get equal results, and reports group them by that. */
    static Mismatch beforeAndAfter(List<Change> changes, RouteKey key) {
        Change first = changes.get(0);
        if (first.arguments() instanceof Change.OfShape shape) {
            return ShapeSentences.beforeAndAfter(shape);
        }
        if (first.arguments() instanceof Change.OfDetail) {
            return new Mismatch("the block of the lock", "a block that differs in a detail");
        }
        if (first.arguments() instanceof Change.OfRoute route) {
            String shown = key.title() + " " + route.handler();
            return first.kind() == ChangeKind.ROUTE_REMOVED
                    ? new Mismatch(shown, NO_ROUTE)
                    : new Mismatch(NO_ROUTE, shown);
        }
        if (first.arguments() instanceof Change.OfDeclaration declaration) {
            return labelled(
                    Phrases.of(declaration.kind(), declaration.name()),
                    Optional.of(Phrases.ofSettings(declaration.before())),
                    Optional.of(Phrases.ofSettings(declaration.after())));
        }
        if (first.arguments() instanceof Change.OfMapping mapping) {
            return new Mismatch(mapping.before().title(), mapping.after().title());
        }
        if (first.arguments() instanceof Change.OfAnswer answer) {
            return first.kind() == ChangeKind.ANSWER_FLAKY || first.kind() == ChangeKind.ANSWER_LOST
                    ? new Mismatch(
                            "a steady response", Phrases.of(answer.after().orElseThrow()))
                    : labelled(
                            label(answer),
                            answer.before().map(Phrases::of),
                            answer.after().map(Phrases::of));
        }
        if (first.arguments() instanceof Change.OfDestination moved) {
            return labelled(
                    moved.scenario().label(),
                    moved.before().map(Phrases::of),
                    moved.after().map(Phrases::of));
        }
        List<Mismatch> parts = argumentsOf(changes, Change.OfPart.class).stream()
                .map(ChangeSentences::beforeAndAfter)
                .toList();
        return new Mismatch(
                parts.stream().map(Mismatch::expected).collect(joining("; ")),
                parts.stream().map(Mismatch::actual).collect(joining("; ")));
    }

    private static Mismatch beforeAndAfter(Change.OfPart change) {
        String label = opening(change.scenario()) + change.part().label();
        if (change instanceof Change.OfAccess access) {
            return labelled(
                    label,
                    access.before().map(AccessRule::phrase),
                    access.after().map(AccessRule::phrase));
        }
        if (change instanceof Change.OfNames names) {
            return labelled(
                    label,
                    Optional.of(String.join(", ", names.before())),
                    Optional.of(String.join(", ", names.after())));
        }
        if (change instanceof Change.OfAnnotations both) {
            return labelled(
                    label,
                    Optional.of(both.before().text()),
                    Optional.of(both.after().text()));
        }
        Change.OfText text = (Change.OfText) change;
        return labelled(label, Optional.of(text.before()), Optional.of(text.after()));
    }

    private static Mismatch labelled(String label, Optional<String> before, Optional<String> after) {
        String prefix = label.isEmpty() ? "" : label + ": ";
        return new Mismatch(
                prefix + before.filter(text -> !text.isEmpty()).orElse("none"),
                prefix + after.filter(text -> !text.isEmpty()).orElse("none"));
    }

    static String label(Change.OfAnswer answer) {
        return answer.caller()
                .map(answer.scenario()::labelFor)
                .orElse(answer.scenario().label());
    }

    private static <T> List<T> argumentsOf(List<Change> changes, Class<T> type) {
        return changes.stream().map(change -> type.cast(change.arguments())).toList();
    }

    private static String opening(Scenario scenario) {
        return scenario.equals(Scenario.PLAIN) ? "" : scenario.label() + " ";
    }

    private static String ofRoute(ChangeKind kind, Change.OfRoute route, RouteKey key) {
        if (kind == ChangeKind.ROUTE_REMOVED) {
            return key.isRoute() ? "is gone; it went to " + route.handler() : "is in the lock, and is no longer sent";
        }
        String open = kind == ChangeKind.OPEN_ROUTE_ADDED ? "; it is open to anyone" : "";
        return key.isRoute() ? "is new, and goes to " + route.handler() + open : "is not in the lock";
    }

    private static String ofDeclaration(ChangeKind kind, Change.OfDeclaration change) {
        String part = Phrases.of(change.kind(), change.name());
        if (kind == ChangeKind.DECLARATION_REMOVED) {
            return "no longer has the " + part;
        }
        String before = Phrases.ofSettings(change.before());
        String after = Phrases.ofSettings(change.after());
        if (kind == ChangeKind.DECLARATION_ADDED) {
            return "has a new " + part + (after.isEmpty() ? "" : " (" + after + ")");
        }
        if (after.isEmpty()) {
            return "has changed the " + part + ", which no longer has (" + before + ")";
        }
        return "has changed the " + part + ", which now has (" + after + ")"
                + (before.isEmpty() ? "" : ", and not (" + before + ")");
    }

    private static String ofDestination(List<Change.OfDestination> changes) {
        Change.OfDestination first = changes.get(0);
        Optional<Destination> before = first.before();
        Optional<Destination> after = first.after();
        if (first.scenario().isException()) {
            String thrown =
                    few(changes.stream().map(one -> one.scenario().name()).toList());
            return after.isEmpty()
                    ? "no longer sends " + thrown + " to " + exceptionHandler(before.orElseThrow())
                    : "now sends " + thrown + " to " + exceptionHandler(after.get())
                            + before.map(was -> ", and not to " + exceptionHandler(was))
                                    .orElse("");
        }
        if (before.isEmpty() || after.isEmpty()) {
            return unpaired(first.scenario(), after.map(Phrases::present));
        }
        String earlier =
                before.get() instanceof Destination.Handler handler && after.get() instanceof Destination.Handler
                        ? "not to " + handler.goesTo()
                        : "no longer " + Phrases.present(before.get());
        return opening(first.scenario()) + "now " + Phrases.present(after.get()) + ", and " + earlier;
    }

    /** For a near miss that only one side has. The argument is what it gets now, if it is still sent. */
    static String unpaired(Scenario nearMiss, Optional<String> now) {
        return nearMiss.label()
                + now.map(verb -> " is not in the lock, and " + verb)
                        .orElse(" is in the lock, and no such request is made");
    }

    private static String exceptionHandler(Destination destination) {
        return destination instanceof Destination.Resolved resolved
                        && resolved.resolvedBy().isEmpty()
                ? "no handler (" + resolved.resolvedAs() + ")"
                : Phrases.of(destination);
    }

    private static String ofPart(ChangeKind kind, Change.OfPart change) {
        if (change instanceof Change.OfAnnotations both) {
            List<String> was = both.before().all();
            List<String> is = both.after().all();
            return replaced(
                    "has",
                    String.join(" ", Change.OfNames.without(was, is)),
                    String.join(" ", Change.OfNames.without(is, was)),
                    "%s");
        }
        if (change instanceof Change.OfAccess access) {
            return "now " + access(access.after(), false) + ", where it " + access(access.before(), true);
        }
        if (change instanceof Change.OfNames names) {
            return switch (names.part()) {
                case STACK ->
                    replaced("runs on", String.join(", ", names.removed()), String.join(", ", names.added()), "%s");
                case CHOICES -> ofSet("setting", names);
                case KNOWN_BUGS -> ofSet("known bug", names);
                case FILTERS -> ofSteps(kind, "filter", names);
                case SECURITY_FILTERS -> ofSteps(kind, "security filter", names);
                default -> ofSteps(kind, "interceptor", names);
            };
        }
        Change.OfText text = (Change.OfText) change;
        return switch (text.part()) {
            case CONTEXT_PATH ->
                "now has the context path " + orRoot(text.after()) + ", and not " + orRoot(text.before());
            case CORS -> replaced("has the CORS grant", text.before(), text.after(), "(%s)");
            default -> replaced("has a part that is unknown", text.before(), text.after(), "(%s)");
        };
    }

    private static String orRoot(String contextPath) {
        return contextPath.isEmpty() ? "/" : contextPath;
    }

    private static String ofSet(String noun, Change.OfNames change) {
        List<String> clauses = lostAndGained("has", noun, change.before(), change.after());
        return clauses.isEmpty() ? "now has " + named(noun, change.after()) : String.join(", and ", clauses);
    }

    private static String ofSteps(ChangeKind kind, String noun, Change.OfNames change) {
        if (kind == ChangeKind.STEP_RENAMED) {
            return "now passes " + named(noun, change.added()) + " in the place of "
                    + String.join(", ", change.removed());
        }
        List<String> clauses = lostAndGained("passes", noun, change.before(), change.after());
        if (change.reordered()) {
            clauses.add("now passes its " + noun + "s in the order " + String.join(", ", change.after()) + ", and not "
                    + String.join(", ", change.before()));
        }
        return String.join(", and ", clauses);
    }

    /** Up to two clauses, such as "no longer passes the filter A" and "now passes the filter B". */
    static List<String> lostAndGained(String verb, String noun, List<String> before, List<String> after) {
        List<String> clauses = new ArrayList<>();
        List<String> lost = Change.OfNames.without(before, after);
        List<String> gained = Change.OfNames.without(after, before);
        if (!lost.isEmpty()) {
            clauses.add("no longer " + verb + " " + named(noun, lost));
        }
        if (!gained.isEmpty()) {
            clauses.add("now " + verb + " " + named(noun, gained));
        }
        return clauses;
    }

    static String named(String noun, List<String> names) {
        return "the " + noun + (names.size() > 1 ? "s " : " ") + String.join(", ", names);
    }

    /** A short list in full, and a long one by its first name and a count. */
    static String few(List<String> names) {
        return names.size() <= MAX_NAMED
                ? String.join(", ", names)
                : names.get(0) + " and " + (names.size() - 1) + " more";
    }

    private static String access(Optional<AccessRule> declared, boolean past) {
        if (declared.isEmpty()) {
            return (past ? "had" : "has") + " no Spring Security before it";
        }
        AccessRule rule = declared.get();
        return switch (rule.level()) {
            case OPEN -> (past ? "let" : "lets") + " anyone in";
            case LOGIN -> (past ? "needed" : "needs") + " a login";
            case DENIED -> (past ? "denied" : "denies") + " a user with no role";
            case NEEDS -> (past ? "needed " : "needs ") + String.join(" or ", rule.anyOf());
            case UNKNOWN -> (past ? "had" : "has") + " an access that is " + rule.phrase();
        };
    }

    private static String replaced(String verb, String before, String after, String form) {
        if (after.isEmpty()) {
            return "no longer " + verb + " " + form.formatted(before);
        }
        return "now " + verb + " " + form.formatted(after)
                + (before.isEmpty() ? "" : ", and not " + form.formatted(before));
    }
}
