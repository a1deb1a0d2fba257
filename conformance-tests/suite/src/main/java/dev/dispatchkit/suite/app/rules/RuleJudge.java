package dev.dispatchkit.suite.app.rules;

import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Phrases;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.app.snapshot.RuleEvidence;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.app.snapshot.Trial;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Judges one of the team's rules on the evidence in a snapshot, whether that comes from dry runs or real requests. */
public final class RuleJudge {
    private final RouteRule rule;
    private final Demand demand;
    private final RuleEvidence evidence;

    private RuleJudge(RouteRule rule, RuleEvidence evidence) {
        this.rule = rule;
        this.demand = rule.demand();
        this.evidence = evidence;
    }

    /** One case for each route or request that a rule covers. A rule that covers nothing has one case, which fails. */
    public static List<CaseResult> judge(List<RouteRule> rules, Snapshot snapshot) {
        return rules.stream()
                .map(rule -> new RuleJudge(rule, snapshot.evidence().getOrDefault(rule.text(), RuleEvidence.NONE)))
                .flatMap(judge -> judge.cases().stream())
                .toList();
    }

    private List<CaseResult> cases() {
        List<CaseResult> cases = new ArrayList<>();
        for (RuleEvidence.Covered covered : evidence.covered()) {
            List<Trial> trials =
                    covered.trials().stream().filter(this::bearsOnDemand).toList();
            if (covered.key().isRoute()) {
                cases.add(judge(covered.key().title(), trials, some -> breachOfRoute(covered, some)));
            } else if (!trials.isEmpty()) {
                cases.add(judge(covered.key().spelling(), trials, some -> firstBreach(some, covered)));
            }
        }
        return cases.isEmpty()
                ? List.of(result("", Optional.of("'" + rule.text() + "' " + whyNothingIsJudged())))
                : cases;
    }

    /** A flaky answer says nothing about the application. So it leaves no verdict, unless a reliable answer breaks the rule. */
    private CaseResult judge(String subject, List<Trial> trials, Function<List<Trial>, Optional<String>> breachIn) {
        List<Trial> reliable = trials.stream()
                .filter(trial -> !(trial.answer() instanceof Observation.Flaky))
                .toList();
        Optional<String> certain =
                reliable.isEmpty() && !trials.isEmpty() ? Optional.empty() : breachIn.apply(reliable);
        return certain.isPresent() || reliable.size() == trials.size()
                ? result(subject, certain)
                : result(
                        subject,
                        breachIn.apply(trials)
                                .map(what -> Reason.Kind.LOST_SIGHT.with(subject, what + " (" + rule.place() + ")"))
                                .orElse(Reason.NONE));
    }

    /** Without the inspector, a request is judged only if its answer is of the sort that the demand is about. */
    private boolean bearsOnDemand(Trial trial) {
        int status = trial.answer() instanceof Observation.Answer answer ? answer.status() : 0;
        boolean outside = evidence.basis() == RuleEvidence.Basis.REAL_REQUESTS;
        if (demand instanceof Demand.ErrorsAre) {
            return !trial.isReal() || status >= 400;
        }
        if (demand instanceof Demand.Revalidates) {
            return trial.purpose() == Trial.Purpose.REAL_GET && (!outside || status == 200);
        }
        return !(outside && demand instanceof Demand.Passes);
    }

    private String whyNothingIsJudged() {
        if (evidence.basis() != RuleEvidence.Basis.REAL_REQUESTS) {
            return evidence.basis() == RuleEvidence.Basis.NOTHING
                    ? "cannot be judged without dry runs"
                    : "matches no route";
        }
        if (evidence.covered().isEmpty()) {
            return "matches no request that was sent";
        }
        if (demand instanceof Demand.Passes) {
            return "cannot be judged without the fixture, since no response shows a filter";
        }
        String lack =
                demand instanceof Demand.ErrorsAre ? "none of its requests gets an error" : "no GET of it gives 200";
        return "cannot be judged: "
                + demand.callerName()
                        .map(name -> "none of its requests is sent as " + name)
                        .orElse(lack);
    }

    private Optional<String> breachOfRoute(RuleEvidence.Covered route, List<Trial> trials) {
        if (!route.reachable()) {
            return unjudged("no request is known to reach it");
        }
        if (!(demand instanceof Demand.Revalidates)) {
            return firstBreach(trials, route);
        }
        if (trials.isEmpty() && !route.staticFiles()) {
            return unjudged("it has no real response. Give --fetch, or a request for it in --requests");
        }
        // A route may also be sent a request that is meant to fail, so only its successes count where it has any.
        List<Trial> successes = trials.stream()
                .filter(trial -> trial.answer() instanceof Observation.Answer answer && answer.status() == 200)
                .toList();
        return firstBreach(successes.isEmpty() ? trials : successes, route);
    }

    private Optional<String> firstBreach(List<Trial> trials, RuleEvidence.Covered covered) {
        return trials.stream().flatMap(trial -> breach(trial, covered).stream()).findFirst();
    }

    private Optional<String> breach(Trial trial, RuleEvidence.Covered covered) {
        if (demand instanceof Demand.Passes passes) {
            return breachOfOrder(trial, passes.names());
        }
        if (demand instanceof Demand.Revalidates) {
            return breachOfValidators(trial);
        }
        boolean holds;
        if (demand instanceof Demand.ErrorsAre errors) {
            holds = hasErrorType(trial, errors.type());
        } else {
            holds = demand instanceof Demand.Admits ? isAdmitted(trial, covered) : isKeptOut(trial);
        }
        return holds ? Optional.empty() : shownBy(trial);
    }

    private static boolean isKeptOut(Trial trial) {
        return trial.purpose() == Trial.Purpose.DETOUR
                ? !trial.answer().reachesHandler()
                : Refusal.of(trial.answer(), trial.passage()) == Refusal.REFUSED;
    }

    private static boolean isAdmitted(Trial trial, RuleEvidence.Covered covered) {
        if (!trial.isReal()) {
            return covered.staticFiles()
                    ? trial.passage() == Passage.PASSED
                    : trial.answer().equals(Observation.Reached.ALLOWED);
        }
        return trial.answer() instanceof Observation.Answer answer
                && Refusal.of(answer, trial.passage()) != Refusal.REFUSED
                && answer.status() < 500
                && answer.status() != 404
                && answer.status() != 405;
    }

    /** An exception must give the type whatever its status is. Any other error must give it only if it has a body. */
    private static boolean hasErrorType(Trial trial, String type) {
        boolean exception = trial.purpose() == Trial.Purpose.EXCEPTION;
        if (!(trial.answer() instanceof Observation.Answer answer)) {
            return !exception && trial.answer().isKnown();
        }
        return answer.type().equals(type)
                || (!exception && (answer.status() < 400 || answer.type().isEmpty()));
    }

    private Optional<String> breachOfOrder(Trial trial, List<String> names) {
        if (trial.passage() != Passage.PASSED) {
            return unjudged("no dry run of " + trial.request() + " gets through");
        }
        List<String> met = trial.trail().stream().filter(names::contains).toList();
        if (met.equals(names)) {
            return Optional.empty();
        }
        List<String> missed = names.stream().filter(name -> !met.contains(name)).toList();
        return broken(
                trial,
                missed.isEmpty()
                        ? "passes them in the order " + String.join(", ", met)
                        : "does not pass " + String.join(", ", missed));
    }

    private Optional<String> breachOfValidators(Trial trial) {
        if (!trial.answer().isKnown()) {
            return shownBy(trial);
        }
        if (!(trial.answer() instanceof Observation.Answer answer) || answer.status() != 200) {
            return unjudged(trial.request() + " " + Phrases.present(trial.answer()) + ", and no 200 to revalidate");
        }
        // A client that has an ETag sends that, so the date counts only where there is none.
        Optional<Details.Validator> used = answer.details().etag().or(answer.details()::lastModified);
        if (used.isEmpty()) {
            return broken(trial, "has no ETag and no Last-Modified");
        }
        return used.get() == Details.Validator.REVALIDATES
                ? Optional.empty()
                : broken(trial, "gives no 304 for its own validator");
    }

    /** The trial got an answer that the rule forbids, or one that cannot tell. */
    private Optional<String> shownBy(Trial trial) {
        Observation answer = trial.answer();
        if (!answer.isKnown()) {
            return unjudged("the response to " + trial.request() + " is " + Phrases.of(answer));
        }
        if (demand instanceof Demand.Refuses && trial.passage() == Passage.STOPPED_LIKE_ALL) {
            return unjudged(trial.request() + " " + Phrases.present(answer) + ", as it does for every caller");
        }
        return answer.reachesHandler() && !answer.hasOutcomeOf(Observation.Reached.ALLOWED)
                ? unjudged(trial.request() + " " + Phrases.present(answer) + ", which a dry run does not run")
                : broken(trial, Phrases.present(answer));
    }

    private Optional<String> broken(Trial trial, String what) {
        return Optional.of("breaks '" + rule.text() + "': " + trial.request() + " " + what);
    }

    private Optional<String> unjudged(String why) {
        return Optional.of("cannot be judged by '" + rule.text() + "': " + why);
    }

    /** @param subject the route or request, or empty for the rule as a whole */
    private CaseResult result(String subject, Optional<String> breach) {
        return result(
                subject,
                breach.map(what -> Reason.Kind.MISTAKE.with(
                                (subject.isEmpty() ? "The rule" : subject) + " " + what + " (" + rule.place() + ")"))
                        .orElse(Reason.NONE));
    }

    private CaseResult result(String subject, Reason reason) {
        String id = OwnRoutes.RULE.id() + "/" + Text.slug(rule.text().replace(":", ""))
                + (subject.isEmpty() ? "" : "/" + Text.slug(subject));
        return new CaseResult(id, OwnRoutes.RULE, List.of(), reason, List.of());
    }
}
