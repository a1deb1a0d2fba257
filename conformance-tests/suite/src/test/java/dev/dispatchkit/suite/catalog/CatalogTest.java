package dev.dispatchkit.suite.catalog;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.rule.Case;
import dev.dispatchkit.suite.rule.Feature;
import dev.dispatchkit.suite.rule.Level;
import dev.dispatchkit.suite.rule.Rule;
import dev.dispatchkit.suite.rule.Step;
import dev.dispatchkit.suite.rule.Trait;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final List<Case> CASES = Catalog.cases();

    @Test
    void idsAreUniqueAndNoneIsBelowAnother() {
        Set<String> ids = CASES.stream().map(Case::id).collect(toSet());
        assertThat(ids).hasSameSizeAs(CASES).noneMatch(id -> ids.contains(id.substring(0, id.lastIndexOf('/'))));
    }

    @Test
    void eachRuleHasASentenceOfItsOwnAndASource() {
        List<Rule> rules = CASES.stream().map(Case::rule).distinct().toList();
        assertThat(rules.stream().map(Rule::id)).doesNotHaveDuplicates();
        assertThat(rules.stream().map(Rule::statement)).doesNotHaveDuplicates();
        assertThat(rules)
                .allMatch(rule -> rule.source().url().startsWith("https://")
                        && !rule.source().title().isBlank());
    }

    /** For those that a choice does touch, the RFC says SHOULD or MAY, or the request is refused outright. */
    @Test
    void noChoiceTouchesAMustOfHttp() {
        assertThat(CASES.stream()
                        .filter(one -> one.rule().level() == Level.MUST
                                && one.rule().source().title().startsWith("RFC"))
                        .filter(one ->
                                Adjustments.of(one, Set.of(Trait.values())).isPresent())
                        .map(one -> one.rule().id()))
                .containsOnly(
                        "matching/extension-method",
                        "matching/options-keeps-types-apart",
                        "matching/query-method",
                        "not-found/any-method",
                        "not-found/options",
                        "not-found/unknown-method",
                        "binding/unsupported-body",
                        "resources/stays-in-folder",
                        "cors/varies-by-origin",
                        "cors/vary-joined");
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
}
