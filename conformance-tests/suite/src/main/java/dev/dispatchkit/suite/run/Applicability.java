package dev.dispatchkit.suite.run;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.catalog.Adjustments;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.contract.Core;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.runner.Fixture;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.text.Text;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What one fixture is asked: each case as its authority and its choices have it, or the reason why not. */
final class Applicability {
    /** The reason tells why it is not asked, or what choice has had a say. */
    record Item(Case asked, Reason reason) {
        boolean runs() {
            return reason.kind().ground() == Reason.Ground.EXPECTED;
        }
    }

    private final Fixture fixture;
    private final Profile profile;
    private final boolean canStop;

    Applicability(Fixture fixture, Profile profile, boolean canStop) {
        this.fixture = fixture;
        this.profile = profile;
        this.canStop = canStop;
    }

    Item of(Case listed) {
        Optional<Case> bound = Catalog.readings(listed.id()).orElseThrow().under(profile);
        if (bound.isEmpty()) {
            return new Item(listed, Reason.Kind.NOT_BOUND.with(profile.name()));
        }
        Case one = bound.get();
        Optional<Feature> lacking = fixture.lacking(one.needs());
        if (lacking.isPresent()) {
            return new Item(one, Reason.Kind.UNCLAIMED.with(lacking.get()));
        }
        if (one.timing() != Case.Timing.ANY_TIME && !canStop) {
            return new Item(one, Reason.Kind.NOT_APPLICABLE.with("needs --start, since it stops the server"));
        }
        return Adjustments.of(one, fixture.traits())
                .map(chosen -> chosen.apply(one)
                        .map(other -> new Item(other, Reason.Kind.CHOICE.with(chosen.choice())))
                        .orElse(new Item(one, Reason.Kind.RULED_OUT.with(chosen.choice()))))
                .orElse(new Item(one, Reason.NONE));
    }

    /** For a port that is half done. Of the features that would bring a core topic, those that bring most rules come first. */
    Optional<String> next(List<Feature> unfinished, boolean core) {
        if (!unfinished.isEmpty()) {
            return Optional.of("Port next: the missing routes of " + unfinished.get(0));
        }
        Map<String, List<Case>> byTopic = Catalog.under(profile).stream()
                .filter(one -> one.origin() == Case.Origin.WRITTEN && (!core || Core.has(one)))
                .collect(groupingBy(one -> one.rule().topic()));
        for (String topic : Rule.CORE_TOPICS) {
            Map<Set<Feature>, Set<String>> rules = new LinkedHashMap<>();
            byTopic.getOrDefault(topic, List.of())
                    .forEach(one -> rules.computeIfAbsent(
                                    one.needs().stream()
                                            .flatMap(need -> fixture.lacking(Set.of(need)).stream())
                                            .collect(Collectors.toCollection(TreeSet::new)),
                                    any -> new HashSet<>())
                            .add(one.rule().id()));
            if (!rules.containsKey(Set.<Feature>of())) {
                return rules.entrySet().stream()
                        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
                        .map(best -> "Port next: the feature "
                                + best.getKey().stream().map(Feature::toString).collect(joining(" with ")) + ", for "
                                + Text.count(best.getValue().size(), "rule") + " of the core topic " + topic);
            }
        }
        return Optional.empty();
    }
}
