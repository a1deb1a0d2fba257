package dev.dispatchkit.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.contract.Contract;
import dev.dispatchkit.suite.check.contract.Core;
import dev.dispatchkit.suite.check.contract.FixtureRoute;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.check.rule.Trait;
import dev.dispatchkit.suite.core.io.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/contract.json agrees with the suite and its own page. */
class ContractTest {
    private static final Path PAGE = Path.of("../../docs/contract.md");

    private static JsonNode contract() throws IOException {
        return Json.parse(Files.readString(PAGE.resolveSibling("contract.json")));
    }

    private static List<String> names(String list) throws IOException {
        return contract().path(list).findValuesAsText("name");
    }

    private static void assertCurrent(String name, UnaryOperator<String> made) throws IOException {
        Path file = PAGE.resolveSibling(name);
        String text = made.apply(Files.readString(file));
        if (Boolean.getBoolean("docs.write")) {
            Files.writeString(file, text);
        }
        assertThat(text.equals(Files.readString(file)))
                .as("%s: run this test with -Ddocs.write=true", name)
                .isTrue();
    }

    @Test
    void theCoreIsOnePageWithRulesInEachTopic() throws IOException {
        assertThat(Files.readAllLines(PAGE.resolveSibling("core.md"))).hasSizeLessThanOrEqualTo(150);
        assertThat(Contract.routes()).filteredOn(FixtureRoute::isCore).hasSizeLessThanOrEqualTo(60);
        for (Profile profile : Profile.ALL) {
            Map<String, Set<String>> rules = Core.of(Catalog.under(profile)).stream()
                    .map(Case::rule)
                    .collect(groupingBy(Rule::topic, Collectors.mapping(Rule::id, toSet())));
            assertThat(Rule.CORE_TOPICS)
                    .allSatisfy(topic -> assertThat(rules.get(topic))
                            .as(profile.name() + " " + topic)
                            .hasSizeGreaterThanOrEqualTo(profile.name().startsWith("spring") ? 10 : 5));
        }
    }

    @Test
    void thePagesAreMadeFromIt() throws IOException {
        ContractPage tables = new ContractPage(contract());
        assertCurrent("contract.json", tables::withAudiences);
        assertCurrent("contract.md", tables::filled);
        assertCurrent("core.md", tables::filled);
        String page = Files.readString(PAGE);
        assertThat(page)
                .contains(contract().path("routes").findValuesAsText("table").stream()
                        .map(table -> "<!-- table " + table + " -->")
                        .toList());
    }

    @Test
    void itHasTheSuitesProfilesFeaturesAndTraits() throws IOException {
        assertThat(names("profiles"))
                .isEqualTo(Profile.ALL.stream().map(Profile::name).toList());
        assertThat(names("traits"))
                .isEqualTo(Stream.of(Trait.values()).map(Trait::toString).toList());
        assertThat(Json.elements(contract().path("features"))
                        .map(feature -> feature.path("name").asText() + " of "
                                + feature.path("partOf")
                                        .asText(feature.path("name").asText())))
                .isEqualTo(Stream.of(Feature.values())
                        .map(feature -> feature + " of " + feature.whole())
                        .toList());
    }

    @Test
    void eachRouteNeedsTheFeaturesThatOwnItsPath() {
        assertThat(Contract.routes())
                .allSatisfy(route -> assertThat(route.needs())
                        .as("%s", route)
                        .containsAll(Feature.owning(route.sample().target())));
    }

    @Test
    void eachRequestThatIsToSucceedHasARoute() {
        assertThat(Catalog.cases().stream()
                        .filter(one -> one.steps().get(0).expected().toString().startsWith("status 200"))
                        .map(Catalog::stated)
                        .map(Contract::pathOf)
                        .distinct()
                        .filter(path -> !path.matches(".*([%;]|/$).*|/annex"))
                        .filter(path -> Contract.routes().stream().noneMatch(route -> route.covers(path))))
                .isEmpty();
    }
}
