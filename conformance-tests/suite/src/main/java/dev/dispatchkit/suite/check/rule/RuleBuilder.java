package dev.dispatchkit.suite.check.rule;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.http.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A rule as it is written. Each request becomes a case, with the sources and conditions that were named before it. Each {@code
 * expect} covers the requests since the one before it.
 */
public final class RuleBuilder {
    private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*(/[a-z0-9]+(-[a-z0-9]+)*)+");

    private record Sent(Case blank, Request request, List<Citation> citations) {}

    private final String id;
    private final Level level;
    private final String statement;
    private final Set<Feature> needs = EnumSet.noneOf(Feature.class);
    private final List<Sent> unjudged = new ArrayList<>();
    private final List<Map<Authority, Case>> cases = new ArrayList<>();
    private List<Citation> citations = List.of();
    private Optional<Step> setUp = Optional.empty();
    private Optional<String> control = Optional.empty();
    private Case.Timing timing = Case.Timing.ANY_TIME;
    private Case.Origin origin = Case.Origin.WRITTEN;
    private boolean together;
    private int lastExpected;

    private RuleBuilder(String id, Level level, String statement) {
        this.id = id;
        this.level = level;
        this.statement = statement;
    }

    public static RuleBuilder must(String id, String statement) {
        return new RuleBuilder(id, Level.MUST, statement);
    }

    public static RuleBuilder should(String id, String statement) {
        return new RuleBuilder(id, Level.SHOULD, statement);
    }

    /** Who says so, for the cases from here on: one source for each authority at the most. */
    public RuleBuilder source(Citation... sources) {
        citations = List.of(sources);
        return this;
    }

    /** Features that the cases from here on need, beyond those that own their paths. */
    public RuleBuilder needs(Feature... features) {
        needs.addAll(List.of(features));
        return this;
    }

    /** For the cases from here on, which expect that something does not happen: the rule or case which shows that it can. */
    public RuleBuilder given(String controlId) {
        control = Optional.of(controlId);
        return this;
    }

    /** A request that goes before each of the cases from here on. It must pass the given checks, and get 200 unless they name a status. */
    public RuleBuilder after(Request request, Check... checks) {
        setUp = Optional.of(new Step(request, Check.all(checks).withStatus(), List.of()));
        return this;
    }

    /** Marks the cases from here on as a table of combinations, which are not respelt. */
    public RuleBuilder tabled() {
        origin = Case.Origin.TABLED;
        return this;
    }

    public RuleBuilder at(Case.Timing when) {
        timing = when;
        return this;
    }

    /** Makes one case of all the rule's requests, which are sent at the same time. */
    public RuleBuilder together() {
        together = true;
        return this;
    }

    public RuleBuilder send(Request request) {
        return send("", request);
    }

    public RuleBuilder send(String variant, Request request) {
        return send(List.of(new Input(variant, request)));
    }

    public RuleBuilder send(List<Input> inputs) {
        require(!citations.isEmpty(), "a request needs a source before it");
        Rule rule = rule(citations.get(0), statement);
        for (Input input : inputs) {
            Set<Feature> features = EnumSet.copyOf(needs);
            features.addAll(Feature.owning(input.request().target()));
            unjudged.add(new Sent(
                    new Case(
                            Case.idOf(rule, input.variant()),
                            rule,
                            features,
                            timing,
                            setUp,
                            List.of(),
                            control,
                            origin),
                    input.request(),
                    citations));
        }
        return this;
    }

    /** Where no check speaks of the status, it must be 200. */
    public RuleBuilder expect(Check... checks) {
        require(!unjudged.isEmpty() && checks.length > 0, "expect needs a request before it, and a check");
        lastExpected = cases.size();
        for (Sent sent : unjudged) {
            List<Step> steps = List.of(step(sent.request(), checks));
            Map<Authority, Case> readings = new LinkedHashMap<>();
            sent.citations()
                    .forEach(citation ->
                            readings.put(citation.authority(), sent.blank().with(rule(citation, statement), steps)));
            require(readings.size() == sent.citations().size(), "two sources are of one authority");
            cases.add(readings);
        }
        unjudged.clear();
        return this;
    }

    /** What another authority asks of the requests that the last expectation covers, under the same statement. */
    public RuleBuilder but(Citation citation, Check... checks) {
        return but(citation, statement, checks);
    }

    /** The same, where that authority says something else. */
    public RuleBuilder but(Citation citation, String itsStatement, Check... checks) {
        for (Map<Authority, Case> readings : lastCases(checks)) {
            Case first = readings.values().iterator().next();
            Case other = first.with(
                    rule(citation, itsStatement),
                    List.of(step(first.steps().get(0).request(), checks)));
            require(readings.put(citation.authority(), other) == null, "two sources are of one authority");
        }
        return this;
    }

    /** The one other answer to the last expectation that a profile with this deviation takes with a warning. */
    public RuleBuilder tolerate(Deviation deviation, Check... checks) {
        return tolerateIn(Profile.having(deviation), deviation, checks);
    }

    /** For an answer that comes from several deviations together, and so differs between the profiles that have one. */
    public RuleBuilder tolerateIn(List<Profile> profiles, Deviation deviation, Check... checks) {
        Step.Tolerance tolerance = new Step.Tolerance(
                deviation,
                profiles.stream().map(Profile::name).toList(),
                Check.all(checks).withStatus());
        lastCases(checks)
                .forEach(readings -> readings.replaceAll((authority, one) ->
                        one.with(one.rule(), List.of(one.steps().get(0).tolerating(tolerance)))));
        return this;
    }

    public List<Readings> readings() {
        require(unjudged.isEmpty() && !cases.isEmpty(), "every request needs an expectation");
        List<Readings> all = (together ? List.of(asOne()) : cases)
                .stream().map(Readings::new).toList();
        all.forEach(one ->
                require(ID.matcher(one.first().id()).matches(), one.first().id() + " is not in kebab case"));
        return all;
    }

    /** Each case as its first source has it. */
    public List<Case> cases() {
        return readings().stream().map(Readings::first).toList();
    }

    private Map<Authority, Case> asOne() {
        Map<Authority, Case> readings = new LinkedHashMap<>(cases.get(0));
        readings.replaceAll((authority, one) -> one.with(
                one.rule(),
                cases.stream()
                        .flatMap(part -> requireNonNull(part.get(authority)).steps().stream())
                        .toList()));
        return readings;
    }

    private List<Map<Authority, Case>> lastCases(Check... checks) {
        require(
                unjudged.isEmpty() && !cases.isEmpty() && checks.length > 0,
                "but and tolerate follow expect, and need a check");
        return cases.subList(lastExpected, cases.size());
    }

    private Rule rule(Citation citation, String text) {
        return new Rule(id, citation.level().orElse(level), text, citation.source());
    }

    private static Step step(Request request, Check... checks) {
        return new Step(request, Check.all(checks).withStatus(), List.of());
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException("Rule " + id + ": " + problem);
        }
    }
}
