package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.cause.HandlerCauses;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.core.io.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The docs say what the code does. */
class DocsTest {
    private static final Path ROOT = Path.of("../..");

    private static String read(String file) throws IOException {
        return Files.readString(ROOT.resolve(file));
    }

    private static List<String> found(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    @Test
    void theRuleReferenceIsCurrent() throws IOException {
        assertThat(read("docs/rules.md").equals(run("list", "--markdown").ends(0)))
                .as("Run: ./dispatchkit list --markdown > docs/rules.md")
                .isTrue();
    }

    @Test
    void theContractNamesEveryFeatureAndEveryHandlerThatARuleExpects() throws IOException {
        String expectations = Catalog.cases().stream()
                .flatMap(one -> one.steps().stream())
                .map(step -> step.expected().toString())
                .collect(joining(" "));
        List<String> names = new ArrayList<>(
                found("handler (?!post:|after:|resolve|leave:|render)(?:servlet-)?([a-z][\\w-]*)", expectations));
        Stream.of(Feature.values()).map(Feature::toString).forEach(names::add);
        assertThat(found(
                        "`([\\w-]+)`",
                        read("docs/contract.md")
                                + found("`/([\\w-]+)", read("docs/contract.md")).stream()
                                        .collect(joining("` `", "`", "`"))))
                .containsAll(names);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"gate", "routes", "check", "probe", "serve", "list", "explain", "diff", "report", "completion"})
    void eachCommandHasExamplesAndEachOptionIsInTheManual(String command) throws IOException {
        String help = run(command, "--help").ends(0);
        assertThat(help).containsPattern("Examples:\n.*dispatchkit " + command);
        assertThat(read("docs/commands.md")).contains(found("(--[a-z-]+)", help.replaceAll(" -- .*", "")));
    }

    @Test
    void theDropInIsShownAsItIsTested() throws IOException {
        for (String file :
                List.of("src/test/java/shop/ConformanceTest.java", "src/test/java/shop/LetFixtureThrough.java")) {
            assertThat(read("docs/junit.md"))
                    .contains(read("archetype/template/src/test/drop-in/" + file)
                            .replaceAll("(?m)^(package|import) .*", "")
                            .strip());
        }
    }

    @Test
    void theRemedyForACatchAllIsShownAsItIsTested() throws IOException {
        assertThat(read("docs/defects.md")).contains(HandlerCauses.PASS_ON);
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            assertThat(found("]\\((?!https:|#)([^)#]+)", Files.readString(page)))
                    .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
        }
    }

    @Test
    void everyLinkLeadsToAHeading() throws IOException {
        for (Path page : pages()) {
            for (String link : found("]\\(([\\w./-]*#[^)]+)\\)", Files.readString(page))) {
                Path target = link.startsWith("#") ? page : page.resolveSibling(link.split("#")[0]);
                assertThat(found("(?m)^#+ (.*)", Files.readString(target)))
                        .as(page + ": " + link)
                        .map(title -> title.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(link.split("#")[1]);
            }
        }
    }

    @Test
    void theVersionInEachCommandIsThisOne() throws IOException {
        for (Path page : pages()) {
            assertThat(found("(?:archetypeVersion=|dispatchkit-archetype:|<version>)([\\d.]+)", Files.readString(page)))
                    .as("%s", page)
                    .allMatch(Release.CURRENT.toString()::equals);
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @Test
    void explainShowsARuleOfEitherCommand() {
        assertThat(run("explain", "conditional/tag-outranks-date").ends(0))
                .contains("RFC 9110, section 13.1.3", "If-None-Match: \"other\"", "expected  status 200");
        assertThat(run("explain", "probe/tag-list/:app.js").ends(0)).contains("<ETag as received>");
        run("explain", "nothing").refuses("No rule or case matches");
    }
}
