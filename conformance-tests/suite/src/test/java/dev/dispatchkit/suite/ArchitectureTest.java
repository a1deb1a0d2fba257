package dev.dispatchkit.suite;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.result.CaseResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses SUITE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.dispatchkit.suite");

    @Test
    void theSuiteKnowsAServerOnlyThroughHttp() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.dispatchkit.runtime..",
                        "dev.dispatchkit.fixture..",
                        "dev.dispatchkit.inspector.core..",
                        "dev.dispatchkit.inspector.spring..",
                        "org.springframework..",
                        "jakarta.servlet..",
                        "javax.servlet..")
                .check(SUITE);
    }

    @Test
    void noPackagesFormACycle() {
        SlicesRuleDefinition.slices()
                .matching("dev.dispatchkit.(**)")
                .should()
                .beFreeOfCycles()
                .check(SUITE);
    }

    @ParameterizedTest
    @CsvSource({
        "core.text, core.io core.http core.client core.result core.baseline core.report check probe app run",
        "core.io, core.http core.client core.result core.baseline core.report check probe app run",
        "core.client, check core.result core.baseline core.report app run",
        "core.result, check.runner core.client core.baseline core.report app.compare app.collect run",
        "core.baseline, check.runner core.client core.report run",
        "core.report, check.runner core.client core.baseline app.collect app.compare app.send app.launch run",
        "check.rule, check.catalog check.runner core.client core.result core.baseline core.report",
        "check.catalog, check.runner core.client core.result core.baseline core.report",
        "check.runner, check.catalog core.baseline core.report",
        "check.bugs, check.catalog check.runner core.client core.baseline core.report",
        "check.cause, check.runner core.baseline core.report",
        "check.contract, check.catalog check.runner core.baseline core.report",
        "check, app run",
        "app, core.report core.baseline check.runner run",
        "app.launch, check core.client core.result app.collect app.lock",
        "app.pattern, check core.http core.result app.collect app.lock",
        "app.snapshot, core.io core.http core.client core.result core.baseline core.report check probe",
        "app.snapshot, app.send app.collect app.compare app.lock app.json app.rules",
        "app.compare, core.client core.http app.send app.collect app.lock",
        "app.lock, core.client core.result app.send app.collect app.compare",
        "app.rules, core.client core.http app.send app.collect app.compare app.lock",
        "app.send, check.catalog app.collect app.httpfile app.rules app.lock app.compare",
        "app.httpfile, check.catalog app.collect app.rules app.lock",
        "app.collect, app.lock app.launch"
    })
    void dataFlowsOneWay(String stage, String unknown) {
        noClasses()
                .that()
                .resideInAPackage("..suite." + stage + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.of(unknown.split(" "))
                        .map(name -> "dev.dispatchkit.suite." + name + "..")
                        .toArray(String[]::new))
                .check(SUITE);
    }

    @Test
    void onlyTheEdgesReadWordsThatAreStored() {
        noClasses()
                .that()
                .doNotHaveSimpleName("JsonReport")
                .and()
                .doNotHaveSimpleName("StoredCases")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("StoredCases")
                .check(SUITE);
        noClasses()
                .that()
                .resideOutsideOfPackage("..app.lock..")
                .and()
                .doNotHaveSimpleName("RouteJson")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..lock.legacy..")
                .check(SUITE);
    }

    @Test
    void whatDecidesAnOutcomeNeverSeesItsWords() {
        noClasses()
                .that()
                .resideInAnyPackage("..check.bugs..", "..check.contract..", "..suite.probe..", "..suite.app..")
                .should()
                .callMethod(CaseResult.class, "note")
                .orShould()
                .callMethod(CaseResult.class, "message")
                .orShould()
                .callMethod(Mismatch.class, "actual")
                .check(SUITE);
    }

    @Test
    void whatFindsAChangeNeverPutsItIntoWords() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.(Comparison|RoutePairs|Renames|AnswerKinds|\\w+Changes|Abridgement)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Phrases|\\w+Sentences)")
                .check(SUITE);
    }

    @Test
    void theModelKnowsNothingOfStorage() {
        noClasses()
                .that()
                .resideInAPackage("..app.snapshot..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml..", "org.yaml..", "java.io..", "java.nio..", "java.net..")
                .check(SUITE);
    }
}
