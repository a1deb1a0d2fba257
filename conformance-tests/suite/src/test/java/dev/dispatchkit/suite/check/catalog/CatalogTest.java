package dev.dispatchkit.suite.check.catalog;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.check.rule.Trait;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.Release;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogTest {
    private static final List<Case> CASES = Catalog.cases();

    @Test
    void idsAreUniqueAndOnlyASpellingIsBelowAnother() {
        Set<String> ids = CASES.stream().map(Case::id).collect(toSet());
        assertThat(ids).hasSameSizeAs(CASES);
        assertThat(CASES)
                .allMatch(one -> ids.contains(one.id().substring(0, one.id().lastIndexOf('/')))
                        == (one.origin() == Case.Origin.VARIANT));
    }

    @Test
    void eachSpellingHasCasesAndEachOfThemAsksOtherwiseThanItsFirst() {
        List<Case> asVariant = CASES.stream()
                .filter(one -> one.origin() == Case.Origin.VARIANT)
                .toList();
        assertThat(asVariant.stream()
                        .map(one -> one.id().substring(one.statedId().length() + 1))
                        .distinct())
                .hasSize(HandlerVariant.values().length + RequestVariant.values().length);
        assertThat(asVariant)
                .noneMatch(one -> one.requests().equals(Catalog.stated(one).requests()));
    }

    @Test
    void eachRuleHasASentenceOfItsOwnAndASource() {
        List<Rule> rules = CASES.stream().map(Case::rule).distinct().toList();
        List<List<String>> sentences = rules.stream()
                .map(rule -> List.of(rule.id(), rule.statement()))
                .distinct()
                .toList();
        assertThat(sentences).extracting(pair -> pair.get(0)).doesNotHaveDuplicates();
        assertThat(sentences).extracting(pair -> pair.get(1)).doesNotHaveDuplicates();
        assertThat(rules)
                .allMatch(rule -> rule.source().url().matches("https://.*|verdicts.md#.*")
                        && !rule.source().title().isBlank());
    }

    /** In those that a choice does touch, a firewall refuses the request outright, or there is no JSON to read. */
    @Test
    void noChoiceTouchesAMustOfHttp() {
        assertThat(CASES.stream()
                        .filter(one -> one.rule().level() == Level.MUST
                                && one.rule().source().title().startsWith("RFC"))
                        .filter(one -> Adjustments.of(one, EnumSet.complementOf(EnumSet.of(Trait.REFUSES_TABS)))
                                .isPresent())
                        .map(one -> one.rule().id()))
                .containsOnly("matching/query-method", "errors/well-formed", "binding/unsupported-body");
    }

    @Test
    void aControlNamesCasesThatBindWheneverItsRuleDoes() {
        for (Profile profile : Profile.ALL) {
            List<Case> bound = Catalog.under(profile);
            assertThat(bound.stream()
                            .flatMap(one -> one.control().stream())
                            .distinct()
                            .filter(control ->
                                    bound.stream().noneMatch(one -> (one.id() + "/").startsWith(control + "/"))))
                    .as(profile.name())
                    .isEmpty();
        }
    }

    @Test
    void whatIsOnlyObservedBindsSpringAloneAndNamesItsReleases() {
        assertThat(Profile.ALL)
                .allSatisfy(profile -> assertThat(Catalog.under(profile).stream()
                                .map(one -> one.rule().source().title())
                                .filter(title -> title.startsWith("observed")))
                        .allMatch(title -> profile.name().startsWith("spring-")
                                && title.matches(".* \\d\\.\\d+\\.\\d+, in \\w+")));
    }

    @ParameterizedTest
    @CsvSource({
        "table-get/tag-im-current-inm-star, spring-7, star-ignored-on-read",
        "table-get/both-im-stale-inm-current, spring-7, if-match-ignored-on-read",
        "table-put/tag-im-current-inm-current, spring-7, first-precondition-decides",
        "table-put/date-ims-same, spring-5, modified-since-on-write",
        "table-put/tag-im-star-inm-star, spring-7, first-precondition-decides",
        "table-put/tag-im-star-inm-star, spring-5, if-match-ignored-on-write"
    })
    void aToleratedAnswerNamesTheDepartureThatApplies(String id, String profile, String deviation) {
        assertThat(Catalog.readings("conditional/" + id)
                        .orElseThrow()
                        .first()
                        .steps()
                        .get(0)
                        .tolerances())
                .filteredOn(tolerance -> tolerance.profiles().contains(profile))
                .extracting(tolerance -> tolerance.deviation().toString())
                .containsExactly(deviation);
    }

    @Test
    void aServerThatClaimsNothingPassesNothing() {
        assertThat(CASES.stream().filter(one -> one.needs().isEmpty()).map(Case::id))
                .isEmpty();
    }

    @Test
    void aCaseReadsATraceOnlyFromAFixtureThatTheContractAsksToKeepOne() {
        Set<Feature> traced = Set.of(
                Feature.INTERCEPTORS,
                Feature.REGISTRATION,
                Feature.CUSTOM_HANDLER,
                Feature.CORS,
                Feature.ANNEX,
                Feature.LIFECYCLE,
                Feature.VIEWS);
        assertThat(CASES.stream()
                        .filter(one -> one.steps().stream().anyMatch(Step::readsTrace)
                                && Collections.disjoint(one.needs(), traced))
                        .map(Case::id))
                .isEmpty();
    }

    @Test
    void theThinnedTablesHaveEveryPairAndTheOtherCasesAllStay() {
        List<Case> thinned = Pairs.covering(CASES);
        Function<List<Case>, Set<List<String>>> pairs = cases ->
                cases.stream().flatMap(one -> Pairs.pairsOf(one).stream()).collect(toSet());
        assertThat(pairs.apply(thinned).equals(pairs.apply(CASES))).isTrue();
        assertThat(thinned.size()).isLessThan(CASES.size() - 1500);
        assertThat(thinned.stream().filter(one -> !one.id().contains("/table-")).count())
                .isEqualTo(CASES.stream()
                        .filter(one -> !one.id().contains("/table-"))
                        .count());
    }

    @Test
    void aFirewallThatRefusesTabsLeavesEachRuleACase() {
        assertThat(CASES.stream()
                        .filter(one ->
                                Adjustments.of(one, Set.of(Trait.REFUSES_TABS)).isEmpty())
                        .map(Case::rule)
                        .distinct())
                .hasSameSizeAs(CASES.stream().map(Case::rule).distinct().toList());
    }

    @Test
    void aVariantStaysWithItsCaseWhenTheRuleGainsOne() {
        Additions later = new Additions(Map.of(new Release(0, 3, 0), List.of(new Glob("t/a/new"))));

        assertThat(HandlerVariant.values())
                .allSatisfy(variant -> assertThat(
                                later.pick(List.of("t/a/new", "t/a/1", "t/a/2"), id -> id, variant.name()))
                        .isEqualTo(Additions.ALL.pick(List.of("t/a/1", "t/a/2"), id -> id, variant.name())));
    }
}
