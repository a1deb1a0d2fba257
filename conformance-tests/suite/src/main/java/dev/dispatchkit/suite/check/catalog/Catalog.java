package dev.dispatchkit.suite.check.catalog;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.check.catalog.binding.Arguments;
import dev.dispatchkit.suite.check.catalog.binding.FormObjects;
import dev.dispatchkit.suite.check.catalog.conditional.Dates;
import dev.dispatchkit.suite.check.catalog.conditional.EntityTags;
import dev.dispatchkit.suite.check.catalog.conditional.NotModified;
import dev.dispatchkit.suite.check.catalog.conditional.PreconditionTable;
import dev.dispatchkit.suite.check.catalog.conditional.Preconditions;
import dev.dispatchkit.suite.check.catalog.container.PlainServlet;
import dev.dispatchkit.suite.check.catalog.cors.CrossOrigin;
import dev.dispatchkit.suite.check.catalog.errors.BrokenRequests;
import dev.dispatchkit.suite.check.catalog.errors.ErrorAnswers;
import dev.dispatchkit.suite.check.catalog.errors.Limits;
import dev.dispatchkit.suite.check.catalog.exceptions.CloseChoices;
import dev.dispatchkit.suite.check.catalog.exceptions.Fallbacks;
import dev.dispatchkit.suite.check.catalog.exceptions.Handlers;
import dev.dispatchkit.suite.check.catalog.exceptions.StandardStatuses;
import dev.dispatchkit.suite.check.catalog.filters.FrameworkFilters;
import dev.dispatchkit.suite.check.catalog.flash.Flash;
import dev.dispatchkit.suite.check.catalog.interceptors.AsyncDispatches;
import dev.dispatchkit.suite.check.catalog.interceptors.Chains;
import dev.dispatchkit.suite.check.catalog.interceptors.Scopes;
import dev.dispatchkit.suite.check.catalog.lifecycle.StartAndStop;
import dev.dispatchkit.suite.check.catalog.locales.Locales;
import dev.dispatchkit.suite.check.catalog.mappings.Functions;
import dev.dispatchkit.suite.check.catalog.mappings.Registry;
import dev.dispatchkit.suite.check.catalog.mappings.Strategies;
import dev.dispatchkit.suite.check.catalog.mappings.UrlMappings;
import dev.dispatchkit.suite.check.catalog.matching.Controllers;
import dev.dispatchkit.suite.check.catalog.matching.MatchDetails;
import dev.dispatchkit.suite.check.catalog.matching.MediaTypes;
import dev.dispatchkit.suite.check.catalog.matching.Methods;
import dev.dispatchkit.suite.check.catalog.matching.Patterns;
import dev.dispatchkit.suite.check.catalog.matching.Ranking;
import dev.dispatchkit.suite.check.catalog.matching.RequestConditions;
import dev.dispatchkit.suite.check.catalog.matching.RouteTable;
import dev.dispatchkit.suite.check.catalog.matching.Specificity;
import dev.dispatchkit.suite.check.catalog.notfound.Refusals;
import dev.dispatchkit.suite.check.catalog.problems.Problems;
import dev.dispatchkit.suite.check.catalog.registration.Registrations;
import dev.dispatchkit.suite.check.catalog.resources.ResourceChains;
import dev.dispatchkit.suite.check.catalog.resources.StaticFiles;
import dev.dispatchkit.suite.check.catalog.settings.ServerSettings;
import dev.dispatchkit.suite.check.catalog.streaming.Streams;
import dev.dispatchkit.suite.check.catalog.versions.ApiVersions;
import dev.dispatchkit.suite.check.catalog.views.CommonUses;
import dev.dispatchkit.suite.check.catalog.views.ReturnValues;
import dev.dispatchkit.suite.check.catalog.welcome.WelcomePage;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Readings;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every rule that needs the fixture, topic by topic. A new class of rules is added here. */
public final class Catalog {
    private static final Supplier<List<RuleBuilder>> PRECONDITION_TABLE = PreconditionTable::rules;
    private static final Supplier<List<RuleBuilder>> ROUTE_TABLE = RouteTable::rules;
    private static final List<Supplier<List<RuleBuilder>>> SOURCES = List.of(
            EntityTags::rules,
            Dates::rules,
            Preconditions::rules,
            NotModified::rules,
            PRECONDITION_TABLE,
            Chains::rules,
            Scopes::rules,
            AsyncDispatches::rules,
            Patterns::rules,
            Specificity::rules,
            Controllers::rules,
            Ranking::rules,
            RequestConditions::rules,
            MediaTypes::rules,
            Methods::rules,
            MatchDetails::rules,
            ROUTE_TABLE,
            Refusals::rules,
            Handlers::rules,
            CloseChoices::rules,
            Fallbacks::rules,
            StandardStatuses::rules,
            ErrorAnswers::rules,
            Limits::rules,
            BrokenRequests::rules,
            Problems::rules,
            Registrations::rules,
            PlainServlet::rules,
            Arguments::rules,
            FormObjects::rules,
            ReturnValues::rules,
            CommonUses::rules,
            StaticFiles::rules,
            ResourceChains::rules,
            CrossOrigin::rules,
            UrlMappings::rules,
            Functions::rules,
            Registry::rules,
            Strategies::rules,
            FrameworkFilters::rules,
            Streams::rules,
            Flash::rules,
            Locales::rules,
            ApiVersions::rules,
            WelcomePage::rules,
            ServerSettings::rules,
            StartAndStop::rules);

    private static final Map<Supplier<List<RuleBuilder>>, List<Readings>> READ = new ConcurrentHashMap<>();
    private static final List<Readings> WRITTEN = read(SOURCES.stream()
            .filter(source -> !List.of(PRECONDITION_TABLE, ROUTE_TABLE).contains(source)));
    private static final Map<String, Readings> WRITTEN_BY_ID = byId(WRITTEN);

    /** With the large tables and the spellings, which a gate has no time to make unless it asks them. */
    private static final class Whole {
        static final List<Readings> ALL = withVariants(read(SOURCES.stream()));
        static final List<Case> CASES = ALL.stream().map(Readings::first).toList();
        static final Map<String, Readings> BY_ID = byId(ALL);
    }

    private Catalog() {}

    private static List<Readings> read(Stream<Supplier<List<RuleBuilder>>> sources) {
        return sources.flatMap(source -> READ
                        .computeIfAbsent(
                                source,
                                any -> source.get().stream()
                                        .flatMap(draft -> draft.readings().stream())
                                        .toList())
                        .stream())
                .toList();
    }

    private static Map<String, Readings> byId(List<Readings> cases) {
        return cases.stream().collect(toMap(one -> one.first().id(), one -> one));
    }

    /** Each case, followed by its variants. */
    private static List<Readings> withVariants(List<Readings> stated) {
        List<Readings> written = stated.stream()
                .filter(one -> one.first().origin() == Case.Origin.WRITTEN
                        && one.first().timing() == Case.Timing.ANY_TIME
                        && one.first().steps().size() == 1)
                .toList();
        Map<String, List<Readings>> asVariant = Stream.concat(
                        Stream.of(HandlerVariant.values()).flatMap(variant -> variant.of(written)),
                        Stream.of(RequestVariant.values()).flatMap(variant -> variant.of(written)))
                .map(one -> one.map(VariantDeviations::addedTo))
                .collect(groupingBy(one -> one.first().statedId()));
        return stated.stream()
                .flatMap(one -> Stream.concat(
                        Stream.of(one), asVariant.getOrDefault(one.first().id(), List.of()).stream()))
                .toList();
    }

    /** One case of each kind. */
    static Stream<Readings> sample(List<Readings> cases, Function<Case, Object> kind, String variant) {
        return cases.stream()
                .collect(groupingBy(one -> kind.apply(one.first()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> Additions.ALL.pick(alike, one -> one.first().id(), variant));
    }

    /** Each case as its first source has it. */
    public static List<Case> cases() {
        return Whole.CASES;
    }

    /** The same, less the large tables and the variants. */
    public static List<Case> written() {
        return WRITTEN.stream().map(Readings::first).toList();
    }

    /** The cases that bind a profile, as its authority has them. */
    public static List<Case> under(Profile profile) {
        return Whole.ALL.stream().flatMap(one -> one.under(profile).stream()).toList();
    }

    /** Whether the named profile expects something else of a case than the Spring profiles, which a port's stored baseline may go by. */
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
        return Optional.ofNullable(WRITTEN_BY_ID.get(id)).or(() -> Optional.ofNullable(Whole.BY_ID.get(id)));
    }

    /** The case of which this is another spelling, or else itself. */
    public static Case stated(Case one) {
        return readings(one.statedId()).orElseThrow().first();
    }
}
