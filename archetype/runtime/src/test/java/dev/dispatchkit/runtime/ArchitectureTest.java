package dev.dispatchkit.runtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses RUNTIME = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.dispatchkit.runtime");

    @Test
    void knowsNeitherSpringNorTheSuite() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "dev.dispatchkit.suite..", "dev.dispatchkit.fixture..")
                .check(RUNTIME);
    }

    @Test
    void onlyTheServerPackageKnowsContainers() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache..", "org.eclipse.jetty..", "io.undertow..")
                .check(RUNTIME);
    }

    @Test
    void hasNoPackageCycle() {
        slices().matching("dev.dispatchkit.(**)").should().beFreeOfCycles().check(RUNTIME);
    }
}
