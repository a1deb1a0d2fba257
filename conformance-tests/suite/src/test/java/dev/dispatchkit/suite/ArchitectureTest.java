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
        "rule, catalog runner client result baseline report",
        "catalog, runner client result baseline report",
        "client, rule runner result baseline report",
        "runner, catalog baseline report",
        "result, runner client baseline report",
        "baseline, runner client report",
        "report, runner client baseline routes lock launch",
        "launch, rule catalog runner client result routes lock report gate",
        "bugs, catalog runner client baseline report routes gate",
        "facts, rule http catalog client runner result routes lock report gate",
        "cause, runner baseline report routes gate",
        "contract, catalog runner baseline report routes gate",
        "pattern, rule http result routes lock",
        "answers, catalog routes requests policy lock report gate",
        "requests, catalog routes policy lock report gate",
        "policy, client answers routes lock report gate",
        "routes, runner baseline lock launch report gate",
        "lock, runner client baseline routes launch report gate"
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
                .haveNameNotMatching(".*\\.(Stored|LockFile|LockReader|RouteJson|Dispatch)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Stored")
                .check(SUITE);
    }

    @Test
    void whatDecidesAnOutcomeNeverSeesItsWords() {
        noClasses()
                .that()
                .resideInAnyPackage("..suite.bugs..", "..suite.contract..", "..suite.probe..", "..suite.lock..")
                .should()
                .callMethod(CaseResult.class, "note")
                .orShould()
                .callMethod(CaseResult.class, "message")
                .orShould()
                .callMethod(Mismatch.class, "actual")
                .check(SUITE);
    }
}
