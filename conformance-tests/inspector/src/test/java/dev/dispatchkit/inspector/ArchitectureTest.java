package dev.dispatchkit.inspector;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses INSPECTOR = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.dispatchkit.inspector");

    @Test
    void noPackagesFormACycle() {
        SlicesRuleDefinition.slices()
                .matching("dev.dispatchkit.(**)")
                .should()
                .beFreeOfCycles()
                .check(INSPECTOR);
    }

    @ParameterizedTest
    @CsvSource({
        "..inspector.., dev.dispatchkit.fixture.. dev.dispatchkit.suite..",
        "..inspector.core.., org.springframework.. org.apache.. dev.dispatchkit.runtime.. ..inspector.runtime.. ..inspector.host..",
        "..inspector.protocol.., jakarta.. ..inspector.core..",
        "..inspector.spring.., dev.dispatchkit.runtime.. ..inspector.runtime..",
        "..inspector.runtime.., org.springframework.. ..inspector.spring..",
        "..inspector.rest.., org.springframework.. dev.dispatchkit.runtime.. ..inspector.spring.. ..inspector.runtime..",
        "..read.., ..instrument..",
        "..reflect.., ..core.servlet.. ..read.. ..instrument.."
    })
    void arrowsPointOneWay(String part, String unknown) {
        noClasses()
                .that()
                .resideInAPackage(part)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(unknown.split(" "))
                .check(INSPECTOR);
    }

    @Test
    void onlyTheListOfFrameworksKnowsTheProviders() {
        noClasses()
                .that()
                .resideInAPackage("..inspector.core..")
                .and()
                .resideOutsideOfPackage("..core.frameworks")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..inspector.spring..", "..inspector.rest..")
                .check(INSPECTOR);
    }

    /** The index is exempt, because it writes only to its own copies of a mapping. */
    @Test
    void aReaderChangesNothing() {
        noClasses()
                .that()
                .resideInAPackage("..read..")
                .and()
                .doNotHaveSimpleName("MappingIndex")
                .should()
                .callMethod(Reflected.class, "set", String.class, Object.class)
                .check(INSPECTOR);
    }
}
