package dev.dispatchkit.suite.catalog;

import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.catalog.binding.Arguments;
import dev.dispatchkit.suite.catalog.conditional.Dates;
import dev.dispatchkit.suite.catalog.conditional.EntityTags;
import dev.dispatchkit.suite.catalog.conditional.NotModified;
import dev.dispatchkit.suite.catalog.conditional.PreconditionTable;
import dev.dispatchkit.suite.catalog.conditional.Preconditions;
import dev.dispatchkit.suite.catalog.cors.CrossOrigin;
import dev.dispatchkit.suite.catalog.exceptions.CloseChoices;
import dev.dispatchkit.suite.catalog.exceptions.Fallbacks;
import dev.dispatchkit.suite.catalog.exceptions.Handlers;
import dev.dispatchkit.suite.catalog.interceptors.AsyncDispatches;
import dev.dispatchkit.suite.catalog.interceptors.Chains;
import dev.dispatchkit.suite.catalog.interceptors.Scopes;
import dev.dispatchkit.suite.catalog.lifecycle.StartAndStop;
import dev.dispatchkit.suite.catalog.matching.MatchDetails;
import dev.dispatchkit.suite.catalog.matching.MediaTypes;
import dev.dispatchkit.suite.catalog.matching.Methods;
import dev.dispatchkit.suite.catalog.matching.Patterns;
import dev.dispatchkit.suite.catalog.matching.Ranking;
import dev.dispatchkit.suite.catalog.matching.RequestConditions;
import dev.dispatchkit.suite.catalog.matching.RouteTable;
import dev.dispatchkit.suite.catalog.matching.Specificity;
import dev.dispatchkit.suite.catalog.notfound.Refusals;
import dev.dispatchkit.suite.catalog.registration.Registrations;
import dev.dispatchkit.suite.catalog.resources.StaticFiles;
import dev.dispatchkit.suite.catalog.views.ReturnValues;
import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Profile;
import dev.dispatchkit.suite.rule.Readings;
import dev.dispatchkit.suite.rule.Step;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every rule that needs the fixture, topic by topic. A new class of rules is added here. */
public final class Catalog {
    private static final List<Readings> ALL = Stream.of(
                    EntityTags.rules(),
                    Dates.rules(),
                    Preconditions.rules(),
                    NotModified.rules(),
                    PreconditionTable.rules(),
                    Chains.rules(),
                    Scopes.rules(),
                    AsyncDispatches.rules(),
                    Patterns.rules(),
                    Specificity.rules(),
                    Ranking.rules(),
                    RequestConditions.rules(),
                    MediaTypes.rules(),
                    Methods.rules(),
                    MatchDetails.rules(),
                    RouteTable.rules(),
                    Refusals.rules(),
                    Handlers.rules(),
                    CloseChoices.rules(),
                    Fallbacks.rules(),
                    Registrations.rules(),
                    Arguments.rules(),
                    ReturnValues.rules(),
                    StaticFiles.rules(),
                    CrossOrigin.rules(),
                    StartAndStop.rules())
            .flatMap(List::stream)
            .flatMap(draft -> draft.readings().stream())
            .toList();

    private static final List<Case> CASES = ALL.stream().map(Readings::first).toList();
    private static final Map<String, Readings> BY_ID =
            ALL.stream().collect(toMap(one -> one.first().id(), one -> one));

    private Catalog() {}

    /** Each case as its first source has it. */
    public static List<Case> cases() {
        return CASES;
    }

    /** The cases that bind a profile, as its authority has them. */
    public static List<Case> under(Profile profile) {
        return ALL.stream().flatMap(one -> one.under(profile).stream()).toList();
    }

    /** Whether the named profile expects something else of a case than the Spring profiles, by which every port was once judged. */
    public static boolean asksOtherThanSpring(String id, String profile) {
        Function<String, Optional<String>> expected = name -> Profile.named(name)
                .flatMap(known -> readings(id).flatMap(one -> one.under(known)))
                .map(one -> one.steps().stream().map(Step::expected).toList().toString());
        return expected.apply(profile)
                .filter(own -> !expected.apply("spring-7").equals(Optional.of(own)))
                .isPresent();
    }

    /** Empty for an id that is not of this catalog. */
    public static Optional<Readings> readings(String id) {
        return Optional.ofNullable(BY_ID.get(id));
    }
}
