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
        "..inspector.core.., org.springframework.. org.apache.. dev.dispatchkit.runtime.. ..inspector.spring.. ..inspector.runtime.. ..inspector.rest.. ..inspector.host..",
        "..inspector.spring.., dev.dispatchkit.runtime.. ..inspector.runtime..",
        "..inspector.runtime.., org.springframework.. ..inspector.spring..",
        "..inspector.rest.., org.springframework.. dev.dispatchkit.runtime.. ..inspector.spring.. ..inspector.runtime..",
        "..read.., ..join..",
        "..reflect.., ..core.servlet.. ..read.. ..join.."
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

    /** The shortlist writes to copies of its own. */
    @Test
    void aReaderChangesNothing() {
        noClasses()
                .that()
                .resideInAPackage("..read..")
                .and()
                .doNotHaveSimpleName("Shortlist")
                .should()
                .callMethod(Reflected.class, "set", String.class, Object.class)
                .check(INSPECTOR);
    }
}
