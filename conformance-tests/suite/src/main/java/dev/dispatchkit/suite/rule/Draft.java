package dev.dispatchkit.suite.rule;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.http.Request;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule as it is written. Each {@code expect} covers the requests since the one before it, and each request becomes
 * a case.
 */
public final class Draft {
    private static final Pattern ID = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*(/[a-z0-9]+(-[a-z0-9]+)*)+");

    private final String id;
    private final Level level;
    private final String statement;
    private final Set<Feature> needs = EnumSet.noneOf(Feature.class);
    private final List<Input> unjudged = new ArrayList<>();
    private final List<Case> cases = new ArrayList<>();
    private @Nullable Source source;
    private Optional<Step> setUp = Optional.empty();
    private Case.Timing timing = Case.Timing.ANY_TIME;
    private boolean together;
    private int lastExpected;

    private Draft(String id, Level level, String statement) {
        this.id = id;
        this.level = level;
        this.statement = statement;
    }

    public static Draft must(String id, String statement) {
        return new Draft(id, Level.MUST, statement);
    }

    public static Draft should(String id, String statement) {
        return new Draft(id, Level.SHOULD, statement);
    }

    public Draft source(Source origin) {
        source = origin;
        return this;
    }

    /** Features that the cases from here on need, beyond those that own their paths. */
    public Draft needs(Feature... features) {
        needs.addAll(List.of(features));
        return this;
    }

    /** A request that goes before each of the cases from here on. It must get 200, and pass the given checks. */
    public Draft after(Request request, Check... checks) {
        setUp = Optional.of(new Step(request, Check.all(Answers.status(200), Check.all(checks)), List.of()));
        return this;
    }

    public Draft at(Case.Timing when) {
        timing = when;
        return this;
    }

    /** Makes one case of all the rule's requests, which are sent at the same time. */
    public Draft together() {
        together = true;
        return this;
    }

    public Draft send(Request request) {
        return send("", request);
    }

    public Draft send(String variant, Request request) {
        return send(List.of(new Input(variant, request)));
    }

    public Draft send(List<Input> inputs) {
        unjudged.addAll(inputs);
        return this;
    }

    /** Where no check speaks of the status, it must be 200. */
    public Draft expect(Check... checks) {
        require(!unjudged.isEmpty() && checks.length > 0, "expect needs a request before it, and a check");
        Rule rule = rule();
        lastExpected = cases.size();
        for (Input input : unjudged) {
            Set<Feature> features = EnumSet.copyOf(needs);
            features.addAll(Feature.owning(input.request().target()));
            Step step = new Step(input.request(), Check.all(checks).withStatus(), List.of());
            cases.add(new Case(Case.idOf(rule, input.variant()), rule, features, timing, setUp, List.of(step)));
        }
        unjudged.clear();
        return this;
    }

    /** The one other answer to the last expectation that a profile with this quirk takes with a warning. */
    public Draft tolerate(Quirk quirk, Check... checks) {
        return tolerateIn(
                Stream.concat(Profile.ALL.stream(), Stream.of(Profile.PROBE))
                        .filter(profile -> profile.quirks().contains(quirk))
                        .toList(),
                quirk,
                checks);
    }

    /** For an answer that comes from several quirks together, and so differs between the profiles that have one. */
    public Draft tolerateIn(List<Profile> profiles, Quirk quirk, Check... checks) {
        require(
                unjudged.isEmpty() && !cases.isEmpty() && checks.length > 0,
                "tolerate follows expect, and needs a check");
        cases.subList(lastExpected, cases.size()).replaceAll(one -> {
            Step step = one.steps().get(0);
            List<Step.Tolerance> tolerances = new ArrayList<>(step.tolerances());
            tolerances.add(new Step.Tolerance(
                    quirk,
                    profiles.stream().map(Profile::name).toList(),
                    Check.all(checks).withStatus()));
            return withSteps(one, List.of(new Step(step.request(), step.expected(), List.copyOf(tolerances))));
        });
        return this;
    }

    public Rule rule() {
        return new Rule(id, level, statement, requireNonNull(source, () -> id + " has no source"));
    }

    public List<Case> cases() {
        require(unjudged.isEmpty() && !cases.isEmpty(), "every request needs an expectation");
        cases.forEach(one -> require(ID.matcher(one.id()).matches(), one.id() + " is not in kebab case"));
        return together
                ? List.of(withSteps(
                        cases.get(0),
                        cases.stream().flatMap(one -> one.steps().stream()).toList()))
                : List.copyOf(cases);
    }

    private static Case withSteps(Case one, List<Step> steps) {
        return new Case(one.id(), one.rule(), one.needs(), one.timing(), one.setUp(), steps);
    }

    private void require(boolean condition, String problem) {
        if (!condition) {
            throw new IllegalStateException("Rule " + id + ": " + problem);
        }
    }
}
