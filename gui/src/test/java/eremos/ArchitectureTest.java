package eremos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("eremos");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("eremos.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyTheWindowAndItsWidgetsKnowOfSwing() {
        noClasses()
                .that()
                .resideInAnyPackage("eremos.playback", "eremos.drawing", "eremos.lesson")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..", "eremos.widgets")
                .check(CLASSES);
    }

    @Test
    void widgetsKnowNothingOfRuns() {
        noClasses()
                .that()
                .resideInAPackage("eremos.widgets")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("eremos.playback", "eremos.lesson", "eremos.simulation")
                .check(CLASSES);
    }

    @Test
    void agentsKnowNothingOfFilesOrWindows() {
        noClasses()
                .that()
                .resideInAnyPackage("eremos.simulation", "eremos.people", "eremos.events", "eremos.weather")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.awt..", "javax.swing..")
                .check(CLASSES);
    }
}
