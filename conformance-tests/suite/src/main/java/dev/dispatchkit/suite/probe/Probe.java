package dev.dispatchkit.suite.probe;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.client.NoAnswerException;
import dev.dispatchkit.suite.discovery.Target;
import dev.dispatchkit.suite.discovery.Targets;
import dev.dispatchkit.suite.http.Exchange;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.http.Response;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Step;
import dev.dispatchkit.suite.runner.Runner;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the probe's rules on resources. A case fails only if it fails twice on a resource that has stayed the same. */
public final class Probe {
    /** A probe of many resources keeps little of the answers that were right. */
    private static final int KEPT_OF_PASSED = 200;

    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    /** One case that is to be run. */
    public static final class Planned {
        private final Target target;
        private final ProbeRules.Template template;

        private Planned(Target target, ProbeRules.Template template) {
            this.target = target;
            this.template = template;
        }

        public String id() {
            return template.blank().id() + (isForOrigin() ? "" : "/" + target.slug());
        }

        private boolean isForOrigin() {
            return template.blank().equals(ProbeRules.UNKNOWN_PATH);
        }

        private CaseResult unjudged(Outcome outcome, String note, List<Exchange> exchanges) {
            return new CaseResult(id(), template.blank().rule(), outcome, note, List.of(), exchanges);
        }
    }

    private final Client client;
    private final Runner runner;

    public Probe(Client client, Runner runner) {
        this.client = client;
        this.runner = runner;
    }

    public static List<Planned> plan(Targets targets) {
        Planned unknown = new Planned(
                new Target(Request.get(targets.root()), ""),
                new ProbeRules.Template(Need.ANSWER, ProbeRules.UNKNOWN_PATH));
        return Stream.concat(
                        targets.all().stream()
                                .flatMap(target -> ProbeRules.FOR_EACH_RESOURCE.stream()
                                        .map(template -> new Planned(target, template))),
                        Stream.of(unknown))
                .toList();
    }

    public List<CaseResult> run(List<Planned> plan, Runnable onEach) throws InterruptedException {
        Map<Target, List<Planned>> byTarget = plan.stream()
                .filter(one -> !one.isForOrigin())
                .collect(groupingBy(one -> one.target, LinkedHashMap::new, Collectors.toList()));
        List<CaseResult> results = new ArrayList<>();
        runner.inParallel(List.copyOf(byTarget.values()), cases -> onResource(cases, onEach))
                .forEach(results::addAll);
        // A 404 alone must not make a run green in which none of the user's resources could be judged.
        boolean anyJudged = results.isEmpty()
                || results.stream().anyMatch(result -> result.outcome().isJudged());
        for (Planned one : plan.stream().filter(Planned::isForOrigin).toList()) {
            results.add(
                    anyJudged
                            ? onOrigin(one)
                            : one.unjudged(Outcome.SKIPPED, "no resource could be judged", List.of()));
        }
        return results;
    }

    private CaseResult onOrigin(Planned one) throws InterruptedException {
        CaseResult result = runner.run(rewrite(
                one,
                request ->
                        new Request("GET", one.target.request().target() + request.target(), request.headers(), "")));
        Optional<Response> answer = answers(result).findFirst();
        boolean untelling = result.outcome() == Outcome.FAILED
                && answer.filter(seen -> seen.status() >= 300
                                && seen.status() < 500
                                && seen.status() != 404
                                && seen.status() != 410)
                        .isPresent();
        return untelling
                ? one.unjudged(Outcome.SKIPPED, Resource.obstacle(answer.orElseThrow()), result.exchanges())
                : result;
    }

    private List<CaseResult> onResource(List<Planned> cases, Runnable onEach) throws InterruptedException {
        Target target = cases.get(0).target;
        if (!target.obstacle().isEmpty() || runner.givenUp().isPresent()) {
            Outcome outcome = target.obstacle().isEmpty() ? Outcome.ERROR : Outcome.SKIPPED;
            return cases.stream()
                    .map(one -> one.unjudged(
                            outcome,
                            outcome == Outcome.SKIPPED
                                    ? target.obstacle()
                                    : "not run: " + runner.givenUp().orElseThrow(),
                            List.of()))
                    .toList();
        }
        List<CaseResult> results = new ArrayList<>();
        try {
            Resource resource = Resource.learn(client, target.request());
            for (Planned one : cases) {
                Optional<String> lack = one.template.need().lackIn(resource);
                results.add(
                        lack.isPresent()
                                ? one.unjudged(Outcome.SKIPPED, lack.get(), List.of())
                                : runner.bounded(judge(one, resource)));
                onEach.run();
            }
        } catch (NoAnswerException e) {
            runner.considerGivingUp(e);
            cases.stream()
                    .skip(results.size())
                    .toList()
                    .forEach(one -> results.add(
                            one.unjudged(Outcome.ERROR, String.valueOf(e.getMessage()), List.of(e.attempt()))));
        }
        return results;
    }

    private CaseResult judge(Planned one, Resource resource) throws InterruptedException, NoAnswerException {
        Case fitted = rewrite(one, request -> fit(request, resource));
        CaseResult result = runner.runInFull(fitted);
        if (result.outcome() == Outcome.PASSED) {
            return new CaseResult(
                    result.id(),
                    result.rule(),
                    result.outcome(),
                    "",
                    List.of(),
                    result.exchanges().stream()
                            .map(exchange -> exchange.answered(
                                    requireNonNull(exchange.response()).cutTo(KEPT_OF_PASSED)))
                            .toList());
        }
        if (result.outcome() == Outcome.ERROR) {
            return result;
        }
        Optional<Response> wall = answers(result)
                .filter(answer -> List.of(401, 403, 407, 429).contains(answer.status()))
                .findFirst();
        if (wall.isPresent()) {
            return one.unjudged(Outcome.SKIPPED, Resource.obstacle(wall.get()), result.exchanges());
        }
        boolean steady = runner.runInFull(fitted).outcome() == result.outcome() && resource.isUnchanged(client);
        return steady ? result : one.unjudged(Outcome.SKIPPED, Resource.CHANGES, result.exchanges());
    }

    private static Stream<Response> answers(CaseResult result) {
        return result.exchanges().stream().map(Exchange::response).filter(Objects::nonNull);
    }

    private static Case rewrite(Planned one, UnaryOperator<Request> change) {
        Case blank = one.template.blank();
        UnaryOperator<Step> step = old -> new Step(change.apply(old.request()), old.expected(), old.tolerances());
        return new Case(
                one.id(),
                blank.rule(),
                blank.needs(),
                blank.timing(),
                blank.setUp().map(step),
                blank.steps().stream().map(step).toList());
    }

    private static Request fit(Request blank, Resource resource) {
        String own = resource.request().target();
        String query = blank.target().substring(ProbeRules.RESOURCE.length());
        Stream<Headers.Line> given = resource.request().headers().lines().stream()
                .filter(line -> !blank.headers().has(line.name()));
        return new Request(
                blank.method().equals(ProbeRules.REFUSED) ? resource.refusedMethod() : blank.method(),
                own + (own.contains("?") ? query.replace('?', '&') : query),
                new Headers(Stream.concat(
                                given, blank.headers().lines().stream().map(line -> fit(line, resource)))
                        .toList()),
                "");
    }

    private static Headers.Line fit(Headers.Line line, Resource resource) {
        if (line.name().equals(ProbeRules.REVALIDATION)) {
            return resource.revalidation().orElseThrow();
        }
        return new Headers.Line(
                line.name(),
                switch (line.value()) {
                    case ProbeRules.OTHER_STRENGTH ->
                        resource.tag().startsWith("W/") ? resource.tag().substring(2) : "W/" + resource.tag();
                    case ProbeRules.DAY_BEFORE ->
                        HTTP_DATE.format(resource.modified().orElseThrow().minusDays(1));
                    default -> line.value();
                });
    }
}
