package dev.dispatchkit.suite.catalog;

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
import java.util.List;
import java.util.stream.Stream;

/** Every rule that needs the fixture, topic by topic. A new class of rules is added here. */
public final class Catalog {
    private static final List<Case> CASES = Stream.of(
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
            .flatMap(draft -> draft.cases().stream())
            .toList();

    private Catalog() {}

    public static List<Case> cases() {
        return CASES;
    }
}
