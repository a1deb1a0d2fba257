package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.Declaration;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gives the changes that have one cause the same key, so that a report can tell of them once. A lost filter, for example,
 * also takes its headers and its refusals with it. The key decides only how changes are grouped, and never a colour.
 */
final class ChangeCauses {
    private static final Set<ChangeKind> OF_HEADERS = EnumSet.of(
            ChangeKind.HEADER_REMOVED,
            ChangeKind.SECURITY_HEADER_REMOVED,
            ChangeKind.CACHING_CHANGED,
            ChangeKind.CACHING_MADE_PUBLIC,
            ChangeKind.VALIDATOR_BROKEN);

    private static final Set<ChangeKind> OF_CORS = EnumSet.of(
            ChangeKind.CORS_GRANTED,
            ChangeKind.CORS_GRANT_CHANGED,
            ChangeKind.CORS_HEADER_ADDED,
            ChangeKind.CORS_SETTINGS_CHANGED,
            ChangeKind.CORS_SETTINGS_REMOVED);

    private static final Set<ChangeKind> ONE_CAUSE_EACH =
            EnumSet.of(ChangeKind.HANDLER_RENAMED, ChangeKind.WEBJAR_UPGRADED, ChangeKind.DETAIL_CHANGED);

    private static final String CORS = "cors";

    private final List<String> changedSteps = new ArrayList<>();
    private final List<String> lostSteps = new ArrayList<>();

    /** The list has the changes of one block. */
    ChangeCauses(List<Change> changes) {
        for (Change change : changes) {
            stepsOf(change).ifPresent(steps -> {
                lostSteps.addAll(steps.removed());
                changedSteps.addAll(steps.removed());
                changedSteps.addAll(steps.added());
            });
        }
    }

    private static Optional<Change.OfNames> stepsOf(Change change) {
        boolean ofSteps = change.kind() == ChangeKind.STEP_REMOVED
                || change.kind() == ChangeKind.STEP_ADDED
                || change.kind() == ChangeKind.UNTESTED_STEP_ADDED;
        return ofSteps ? Optional.of((Change.OfNames) change.arguments()) : Optional.empty();
    }

    /** The key of the change's cause. It is empty if the change stands for itself. */
    String of(Change change, RouteKey key) {
        Optional<Change.OfNames> steps = stepsOf(change);
        if (steps.isPresent()) {
            return step((steps.get().removed().isEmpty()
                            ? steps.get().added()
                            : steps.get().removed())
                    .get(0));
        }
        if (change.arguments() instanceof Change.OfAnswer answer) {
            return byStep(change.kind(), answer).orElseGet(() -> ofAnswer(change.kind(), answer, key));
        }
        if (change.arguments() instanceof Change.OfInput input && input.aspect() == Change.OfInput.Aspect.REJECTS) {
            return ofRejections(
                    input.before().orElseThrow().rejects(),
                    input.after().orElseThrow().rejects());
        }
        if (change.arguments() instanceof Change.OfDeclaration endpoint
                && endpoint.kind() == Declaration.Kind.FILTER_ENDPOINT) {
            // One filter answers several methods, and its path may have moved.
            return "endpoints of "
                    + endpoint.after()
                            .getOrDefault("filter", endpoint.before().getOrDefault("filter", endpoint.name()));
        }
        if (ONE_CAUSE_EACH.contains(change.kind())) {
            return change.kind().id();
        }
        return OF_CORS.contains(change.kind()) ? CORS : "";
    }

    private static String step(String name) {
        return "step " + name;
    }

    private Optional<String> byStep(ChangeKind kind, Change.OfAnswer answer) {
        Optional<String> writer = Stream.concat(answer.before().stream(), answer.after().stream())
                .flatMap(side -> side instanceof Observation.Answer sent ? Stream.of(sent.by()) : Stream.of())
                .filter(changedSteps::contains)
                .findFirst();
        boolean mayFollowFromLoss =
                OF_HEADERS.contains(kind) || (hasGrant(answer.before()) && !hasGrant(answer.after()));
        return writer.or(() -> mayFollowFromLoss ? lostSteps.stream().findFirst() : Optional.empty())
                .map(ChangeCauses::step);
    }

    private static boolean hasGrant(Optional<Observation> answer) {
        return answer.flatMap(known -> known.details().cors()).isPresent();
    }

    private static boolean isOfCors(ChangeKind kind, Scenario scenario) {
        return OF_CORS.contains(kind)
                || scenario.kind() == Scenario.Kind.PREFLIGHT
                || scenario.kind() == Scenario.Kind.FROM_ORIGIN;
    }

    private static String ofAnswer(ChangeKind kind, Change.OfAnswer answer, RouteKey key) {
        if (isOfCors(kind, answer.scenario())) {
            return CORS;
        }
        if (OF_HEADERS.contains(kind)
                || kind == ChangeKind.HEADER_ADDED
                || answer.detail().isPresent()) {
            return kind.id();
        }
        int was = statusOf(answer.before());
        int is = statusOf(answer.after());
        if (was == is && answer.after().orElse(null) instanceof Observation.Answer now) {
            // Once the error page is closed, the refusals of a login have no body either.
            return isOfLogin(is) && now.type().isEmpty() ? ofErrorStatus(0, is) : "answers in " + now.type();
        }
        return isOfError(answer.scenario(), key) ? ofErrorStatus(was, is) : "";
    }

    private static boolean isOfError(Scenario scenario, RouteKey key) {
        return scenario.isException()
                || scenario.isNearMiss()
                || key.equals(RouteKey.UNKNOWN_PATH)
                || key.pattern().endsWith("/error");
    }

    /** The result is 0 where there is no answer on the wire to tell of. */
    private static int statusOf(Optional<Observation> answer) {
        return answer.orElse(null) instanceof Observation.Answer sent ? sent.status() : 0;
    }

    private static String ofRejections(Map<Mistake, Integer> before, Map<Mistake, Integer> after) {
        Set<String> causes = new HashSet<>();
        for (Mistake mistake : Mistake.values()) {
            Integer was = before.get(mistake);
            Integer is = after.get(mistake);
            if (!Objects.equals(was, is)) {
                causes.add(was == null || is == null ? "" : ofErrorStatus(was, is));
            }
        }
        return causes.size() == 1 ? causes.iterator().next() : "";
    }

    /** A login or a catch-all gives all errors one status. Once it is gone, they have only their old status in common. */
    private static String ofErrorStatus(int before, int after) {
        boolean wasLogin = isOfLogin(before) && !isOfLogin(after);
        boolean wasCatchAll = (before == 500 || before == 200) && !isOfLogin(after) && after != 500 && after != 200;
        return wasLogin || wasCatchAll ? "errors gave " + before : "errors give " + after;
    }

    private static boolean isOfLogin(int status) {
        return status == 401 || status == 403 || status == 302;
    }
}
