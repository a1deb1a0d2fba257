package dev.dispatchkit.suite.probe;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.probe.discovery.Target;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the probe's rules on resources. A case fails only if it fails twice on a resource that has stayed the same. */
public final class Probe {

    /** A probe of many resources keeps little of the answers that were right. */
    private static final int KEPT_OF_PASSED = 200;

    /** So many cases without an answer end a resource's turn, since each may take two time-outs. */
    private static final int MAX_UNANSWERED = 2;

    /** Beyond so many resources, it keeps only the plain GET of those. */
    private static final int FEW = 200;

    /** One case that is to be run. */
    public static final class Planned {
        private final Target target;
        private final Template template;
        private final String id;

        private Planned(Target target, Template template, String id) {
            this.target = target;
            this.template = template;
            this.id = id;
        }

        public String id() {
            return id;
        }

        private boolean isForOrigin() {
            return id.equals(template.blank().id());
        }

        private boolean is(String rule) {
            return template.blank().rule().id().equals(rule);
        }

        private CaseResult unjudged(Reason.Kind kind, String why, List<Exchange> exchanges) {
            return new CaseResult(id, template.blank().rule(), List.of(), kind.with(why), exchanges);
        }

        private CaseResult skipped(String why) {
            return unjudged(Reason.Kind.NOT_APPLICABLE, why, List.of());
        }
    }

    private final Client client;
    private final Runner runner;
    private final Function<Target, Secrets> secrets;
    private final Reach reach = new Reach();

    public Probe(Client client, Runner runner, Function<Target, Secrets> secrets) {
        this.client = client;
        this.runner = runner;
        this.secrets = secrets;
    }

    public static List<Planned> plan(Targets targets) {
        Target root = new Target(
                Request.get(targets.root()),
                "",
                0,
                "",
                List.of(),
                targets.all().stream()
                        .flatMap(target -> target.secrets().stream())
                        .distinct()
                        .toList());
        return Stream.concat(
                        targets.bySlug().entrySet().stream()
                                .flatMap(named -> ProbeRules.FOR_EACH_RESOURCE.stream()
                                        .map(template -> new Planned(
                                                named.getValue(),
                                                template,
                                                template.blank().id() + "/" + named.getKey()))),
                        ProbeRules.FOR_THE_ORIGIN.stream()
                                .map(template -> new Planned(
                                        root, template, template.blank().id())))
                .toList();
    }

    public List<CaseResult> run(List<Planned> plan, Runnable onEach) throws InterruptedException {
        Map<Target, List<Planned>> byTarget = plan.stream()
                .filter(one -> !one.isForOrigin())
                .collect(groupingBy(one -> one.target, LinkedHashMap::new, Collectors.toList()));
        List<CaseResult> results = new ArrayList<>();
        runner.inParallel(List.copyOf(byTarget.values()), cases -> onResource(cases, byTarget.size() <= FEW, onEach))
                .forEach(results::addAll);
        // A 404 alone must not make a run green in which none of the user's resources could be judged.
        boolean anyJudged = results.isEmpty()
                || results.stream().anyMatch(result -> result.outcome().isJudged());
        for (Planned one : plan.stream().filter(Planned::isForOrigin).toList()) {
            results.add(
                    anyJudged
                            ? secrets.apply(one.target).scrubWithQueries(onOrigin(one))
                            : one.skipped("no resource could be judged"));
        }
        return results;
    }

    /** How far the run got with an OpenAPI document, if it had one. */
    public List<String> notices() {
        return reach.sentences();
    }

    private CaseResult onOrigin(Planned one) throws InterruptedException {
        CaseResult result = judge(one, one.template.below(one.target.request().target()), client, () -> true);
        Optional<Response> untelling = answers(result)
                .findFirst()
                .filter(seen -> result.outcome() == Outcome.FAILED
                        && seen.status() >= 300
                        && seen.status() < 500
                        && seen.status() != 404
                        && seen.status() != 410);
        return untelling
                .map(seen -> one.unjudged(Reason.Kind.NOT_APPLICABLE, Resource.obstacle(seen), result.exchanges()))
                .orElse(result);
    }

    private List<CaseResult> onResource(List<Planned> cases, boolean few, Runnable onEach) throws InterruptedException {
        Target target = cases.get(0).target;
        Secrets hidden = secrets.apply(target);
        List<CaseResult> results = new ArrayList<>();
        try {
            Optional<Resource> found = meet(target);
            found.ifPresentOrElse(reach::add, () -> reach.addMissed(target));
            int unanswered = 0;
            for (Planned one : cases) {
                CaseResult result = runner.givenUp().isPresent()
                        ? notRun(one)
                        : found.isEmpty()
                                ? one.skipped(target.obstacle())
                                : unanswered == MAX_UNANSWERED
                                        ? one.skipped("it has left other requests without a response")
                                        : onCase(one, found.get());
                unanswered += result.mismatches().stream()
                                .anyMatch(mismatch -> mismatch.aspects().contains(new Aspect.NoAnswer()))
                        ? 1
                        : 0;
                results.add(kept(hidden.scrubWithQueries(result), few || one.is(ProbeRules.PLAIN)));
                onEach.run();
            }
            return results;
        } catch (NoAnswerException e) {
            reach.addMissed(target);
            Planned blamed = cases.stream()
                    .filter(one -> one.is(ProbeRules.PLAIN))
                    .findFirst()
                    .or(() -> cases.stream()
                            .filter(one -> one.is(ProbeRules.LISTED))
                            .findFirst())
                    .orElse(null);
            return cases.stream()
                    .map(one -> one.equals(blamed) || runner.givenUp().isPresent()
                            ? unanswered(one, e)
                            : one.skipped("it gives no response: " + e.getMessage()))
                    .map(hidden::scrubWithQueries)
                    .toList();
        }
    }

    private Optional<Resource> meet(Target target) throws NoAnswerException {
        if (!target.obstacle().isEmpty() || runner.givenUp().isPresent()) {
            return Optional.empty();
        }
        Resource resource;
        try {
            resource = new Resource(client, target);
        } catch (NoAnswerException e) {
            if (!runner.isServed()) {
                throw e;
            }
            resource = new Resource(client, target);
        }
        if (resource.plain.status() == 429) {
            runner.isServed();
        }
        return Optional.of(resource);
    }

    private CaseResult onCase(Planned one, Resource resource) throws InterruptedException {
        Optional<String> lack = one.template.need().lackIn(resource);
        CaseResult result = lack.isPresent()
                ? one.skipped(lack.get())
                : judge(
                        one,
                        one.template.fittedTo(resource, one.id),
                        resource.remembering,
                        () -> one.is(ProbeRules.LISTED) || resource.isUnchanged());
        // Judged or not, it keeps what a diff compares.
        return one.is(ProbeRules.LISTED) && result.outcome() != Outcome.ERROR
                ? result.with(List.of(resource.summary()))
                : result;
    }

    /** The first try may use answers that are known. The second, which confirms a failure, asks afresh. */
    private CaseResult judge(Planned one, Case fitted, Client first, BooleanSupplier unchanged)
            throws InterruptedException {
        CaseResult result = attempt(one, fitted, first);
        if (result.outcome() != Outcome.FAILED && result.outcome() != Outcome.WARNED) {
            return result;
        }
        CaseResult again = attempt(one, fitted, client);
        if (!again.outcome().isJudged()) {
            return again;
        }
        return again.outcome() == result.outcome() && unchanged.getAsBoolean()
                ? again
                : one.unjudged(Reason.Kind.NOT_APPLICABLE, Resource.CHANGES, result.exchanges());
    }

    private CaseResult attempt(Planned one, Case fitted, Client through) throws InterruptedException {
        try {
            CaseResult result = runner.givenUp().isPresent() ? notRun(one) : runner.attempt(fitted, through);
            if (answers(result).anyMatch(answer -> answer.status() == 429)) {
                return runner.isServed()
                        ? one.unjudged(Reason.Kind.NOT_APPLICABLE, "it answers 429", result.exchanges())
                        : notRun(one);
            }
            return answers(result)
                    .filter(answer -> result.outcome() != Outcome.PASSED
                            && answer.status() != one.target.status()
                            && !one.is(ProbeRules.LISTED)
                            && List.of(401, 403, 407).contains(answer.status()))
                    .findFirst()
                    .map(wall -> one.unjudged(Reason.Kind.NOT_APPLICABLE, Resource.obstacle(wall), result.exchanges()))
                    .orElse(result);
        } catch (NoAnswerException e) {
            runner.isServed();
            return unanswered(one, e);
        }
    }

    /** While the server answers other requests, a missing answer is this one's fault. */
    private CaseResult unanswered(Planned one, NoAnswerException e) {
        String cause = String.valueOf(e.getMessage());
        if (runner.givenUp().isPresent() || e.kind() == NoAnswerException.Kind.TOO_LARGE) {
            return one.unjudged(
                    runner.givenUp().isPresent() ? Reason.Kind.NO_ANSWER : Reason.Kind.NOT_APPLICABLE,
                    cause,
                    List.of(e.attempt()));
        }
        return new CaseResult(
                one.id,
                one.template.blank().rule(),
                List.of(new Mismatch("a response", cause, List.of(new Aspect.NoAnswer()))),
                Reason.NONE,
                List.of(e.attempt()));
    }

    private CaseResult notRun(Planned one) {
        return one.unjudged(
                Reason.Kind.NO_ANSWER, "not run: " + runner.givenUp().orElseThrow(), List.of());
    }

    private CaseResult kept(CaseResult result, boolean withAnswer) {
        if (result.rule().id().equals(ProbeRules.LISTED)) {
            return result;
        }
        if (result.outcome() != Outcome.PASSED) {
            return runner.bounded(result);
        }
        Optional<Exchange> kept = withAnswer ? result.exchange() : Optional.empty();
        return runner.bounded(result.with(Reason.NONE)
                .with(kept.stream()
                        .map(exchange -> exchange.answered(
                                requireNonNull(exchange.response()).cutTo(KEPT_OF_PASSED)))
                        .toList()));
    }

    private static Stream<Response> answers(CaseResult result) {
        return result.exchanges().stream().map(Exchange::response).filter(Objects::nonNull);
    }
}
