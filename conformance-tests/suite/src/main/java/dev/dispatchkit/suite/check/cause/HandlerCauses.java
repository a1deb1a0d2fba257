package dev.dispatchkit.suite.check.cause;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.Remarks;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Resolution;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The failures that come of how an application answers errors. */
public final class HandlerCauses {
    /** The first line of a catch-all that leaves alone what has a status of its own. Spring 5's base class lacks the first kind. */
    public static final String PASS_ON =
            "if (e instanceof ResponseStatusException || AnnotatedElementUtils.hasAnnotation(e.getClass(), ResponseStatus.class)) throw e;";

    private static final String NAME_OWN = "Name only your own exceptions in its @ExceptionHandler";
    private static final String ERROR_STATUS = "Give the handler's response an error status, such as 500";
    private static final int FEWEST_RULES = 3;

    /** @param wanted the error status that the rule expects; 0 for any other mismatch */
    private record Failure(CaseResult result, Optional<Resolution> resolution, int wanted, int status) {
        static Optional<Failure> of(CaseResult result) {
            int wanted = result.mismatches().stream()
                    .flatMap(mismatch -> mismatch.about(Aspect.Status.class))
                    .mapToInt(Aspect.Status::wanted)
                    .filter(status -> status >= 400)
                    .findFirst()
                    .orElse(0);
            return result.exchange()
                    .map(Exchange::response)
                    .map(answer -> new Failure(result, Resolution.of(answer), wanted, answer.status()));
        }
    }

    private HandlerCauses() {}

    /** Those of the failures that it can explain, each with its cause. */
    static List<CaseResult> of(List<CaseResult> failed, boolean onSpring) {
        List<Failure> failures =
                failed.stream().flatMap(result -> Failure.of(result).stream()).toList();
        List<CaseResult> explained = new ArrayList<>();
        BiConsumer<List<Failure>, Cause> explain =
                (some, cause) -> some.forEach(one -> explained.add(one.result().because(cause)));
        failures.stream()
                .filter(one -> one.resolution()
                        .filter(by -> by.kind() != Resolution.Kind.REFUSED)
                        .isPresent())
                .collect(groupingBy(one -> one.resolution().orElseThrow().handler()))
                .values()
                .forEach(alike -> explain.accept(alike, ofHandler(alike, onSpring)));
        List<Failure> unnamed = failures.stream()
                .filter(one -> one.resolution().isEmpty() && one.wanted() > 0)
                .filter(one -> !requireNonNull(
                                one.result().exchange().orElseThrow().response())
                        .headers()
                        .has("X-Handler"))
                .toList();
        List<Failure> as200 =
                unnamed.stream().filter(one -> one.status() == 200).toList();
        if (isWide(as200)) {
            explain.accept(
                    as200,
                    new Cause(
                            "The application answers errors with 200, in place of " + wanted(as200),
                            "Keep the error's status in the error page, or in the filter that writes the response"));
        }
        List<Failure> as500 =
                unnamed.stream().filter(one -> one.status() == 500).toList();
        if (as500.stream().anyMatch(one -> Remarks.isPlainestMiss(one.result().rule()))) {
            explain.accept(as500, new Cause(turns(as500) + ". The usual cause is a catch-all advice", NAME_OWN));
        }
        return explained;
    }

    /** One rule that gives 200 is that rule's own matter. */
    private static boolean isWide(List<Failure> failures) {
        return failures.stream().map(one -> one.result().rule()).distinct().count() >= FEWEST_RULES
                && failures.stream().map(Failure::wanted).distinct().count() > 1;
    }

    private static Cause ofHandler(List<Failure> failures, boolean onSpring) {
        String handler = failures.get(0).resolution().orElseThrow().handler();
        boolean catchAll =
                failures.stream().anyMatch(one -> one.resolution().orElseThrow().catchAll());
        List<Failure> wrongStatus =
                failures.stream().filter(one -> one.wanted() > 0).toList();
        List<Failure> successes =
                wrongStatus.stream().filter(one -> one.status() < 400).toList();
        boolean overrides = failures.stream()
                .anyMatch(one -> List.of(Resolution.Kind.FRAMEWORK, Resolution.Kind.ANNOTATED)
                        .contains(one.resolution().orElseThrow().kind()));
        boolean isMethod = handler.contains(".");
        String leaveAlone = !isMethod
                ? "Order the resolver after Spring's own resolvers"
                : !catchAll
                        ? "Remove the handler, so that the framework responds"
                        : NAME_OWN
                                + (onSpring
                                        ? ". To keep the catch-all instead, let its class extend ResponseEntityExceptionHandler, which handles Spring's own exceptions. Then declare the method with the parameter Exception e and 'throws Exception', and start it with:  "
                                                + PASS_ON
                                        : "");
        if (!successes.isEmpty()) {
            String status = handler.equals("SimpleMappingExceptionResolver")
                    ? "Set its defaultStatusCode to 500"
                    : ERROR_STATUS;
            return new Cause(
                    "The application answers errors with " + successes.get(0).status() + ", in place of "
                            + wanted(successes) + ": " + handler + " takes them",
                    !catchAll && isMethod
                            ? "Return the error's own status from the handler, or remove the handler, so that the framework responds"
                            : status + (overrides && isMethod ? ". Then: " + leaveAlone : ""));
        }
        if (!wrongStatus.isEmpty()
                && !overrides
                && wrongStatus.stream().anyMatch(one -> !Resolution.CARRIED.contains(one.wanted()))) {
            return new Cause(
                    turns(wrongStatus) + ": an exception that has no status is thrown on the way, and " + handler
                            + " takes it",
                    "Find that exception in the application's log, and fix the filter, interceptor, advice or error page that throws it");
        }
        if (!wrongStatus.isEmpty()) {
            return new Cause(
                    turns(wrongStatus) + ": " + (catchAll ? "the catch-all " : "") + handler
                            + " takes exceptions that have a status of their own",
                    leaveAlone);
        }
        return new Cause(
                handler + " answers in the framework's place, and lacks "
                        + failures.get(0).result().mismatches().get(0).expected(),
                leaveAlone);
    }

    private static String turns(List<Failure> failures) {
        List<Integer> wanted = failures.stream()
                .map(Failure::wanted)
                .distinct()
                .sorted(Comparator.comparing((Integer status) -> status != 404).thenComparing(status -> status))
                .toList();
        return "The application turns " + wanted.get(0) + " into "
                + failures.stream()
                        .filter(one -> one.wanted() == wanted.get(0))
                        .findFirst()
                        .orElseThrow()
                        .status()
                + (wanted.size() == 1
                        ? ""
                        : wanted.stream().skip(1).map(String::valueOf).collect(joining(", ", " (also ", ")")));
    }

    private static String wanted(List<Failure> failures) {
        return failures.stream()
                .map(Failure::wanted)
                .distinct()
                .sorted()
                .map(String::valueOf)
                .collect(joining(", "));
    }
}
