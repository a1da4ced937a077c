package dev.shipcast.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.shipcast");

    @Test
    void modelsUseOnlyCommonsMathAndNoInputOrClock() {
        classes()
                .that()
                .resideInAPackage("dev.shipcast.models..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.shipcast.models..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "java.lang..",
                        "java.util..",
                        "java.math..")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAPackage("dev.shipcast.models..")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(MAIN);
    }

    @Test
    void modulesDependOnlyDownwards() {
        noClasses()
                .that()
                .resideInAPackage("dev.shipcast.schemas..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.shipcast.models..", "dev.shipcast.connectors..", "dev.shipcast.app..")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAPackage("dev.shipcast.connectors..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.shipcast.models..", "dev.shipcast.app..")
                .check(MAIN);
    }

    @Test
    void theEngineRunsWithoutKafka() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.engine..",
                        "..internal.ledger..",
                        "..internal.ci..",
                        "..internal.tally..",
                        "..internal.estimate..",
                        "..internal.verdict..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "..internal.kafka..")
                .check(MAIN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.shipcast.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void everyPackageIsCheckedForNull() {
        assertThat(MAIN.stream().map(type -> type.getPackage()).distinct())
                .allSatisfy(each -> assertThat(each.isAnnotatedWith("org.jspecify.annotations.NullMarked"))
                        .as(each.getName())
                        .isTrue());
    }
}
